package org.eventtemplates.fitting.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eventtemplates.design.Design;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;

/** Catches a window that was typed in milliseconds. */
public final class WindowUnits {
  /** Read as milliseconds, a shorter window would hold no response. */
  private static final double SHORTEST = 20;

  private WindowUnits() {}

  /** Stops at a window that cannot be fitted as seconds, but could as milliseconds. */
  public static void check(Values settings, Recording recording, int types, double rate) {

    double duration = recording.signal().samples() / recording.rate();
    Map<Bounds, Setting<?>> windows = new LinkedHashMap<>();
    settings.get(ModelSettings.WINDOW).ifPresent(span -> windows.put(span, ModelSettings.WINDOW));
    settings
        .get(ModelSettings.TYPE_WINDOW)
        .ifPresent(
            own -> own.values().forEach(span -> windows.put(span, ModelSettings.TYPE_WINDOW)));
    windows.forEach(
        (span, setting) -> {
          double length = span.end() - span.start();
          boolean impossible =
              length > duration
                  || !Design.fitsInMemory(
                      (long) (length * rate * (setting == ModelSettings.WINDOW ? types : 1)));
          if (impossible && length >= SHORTEST && length / 1000 * rate >= 1) {
            throw new InputException(
                setting
                    + " is in seconds, and "
                    + Words.number(length, 6)
                    + " s is "
                    + (length > duration
                        ? "longer than the recording"
                        : "too long to fit at this rate")
                    + ". If you meant milliseconds, give "
                    + Words.number(span.start() / 1000, 6)
                    + ","
                    + Words.number(span.end() / 1000, 6)
                    + ".");
          }
        });
  }
}
