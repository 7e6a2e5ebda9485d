package org.eventtemplates.fitting.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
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

  private final Values settings;
  private final double rate;

  /** For the windows of these settings, fitted at this rate in Hz. */
  public WindowUnits(Values settings, double rate) {
    this.settings = settings;
    this.rate = rate;
  }

  /** Stops at such a window if it is longer than the recording. */
  public void check(Recording recording) {
    double duration = recording.signal().samples() / recording.rate();
    hint(Math.max(SHORTEST, duration))
        .ifPresent(
            hint -> {
              throw new InputException(hint + " As it is, it is longer than the recording.");
            });
  }

  /**
   * Runs a step that such a window makes fail for its size, where the message would not say why.
   */
  public <T> T explaining(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw hint(SHORTEST)
          .map(hint -> new InputException(hint + " As it is: " + e.getMessage(), e))
          .orElse(e);
    }
  }

  /** The hint for the first window over so many seconds that would hold lags as milliseconds. */
  private Optional<String> hint(double seconds) {
    Map<Bounds, Setting<?>> windows = new LinkedHashMap<>();
    settings.get(ModelSettings.WINDOW).ifPresent(span -> windows.put(span, ModelSettings.WINDOW));
    settings
        .get(ModelSettings.TYPE_WINDOW)
        .ifPresent(
            own ->
                own.values().forEach(span -> windows.putIfAbsent(span, ModelSettings.TYPE_WINDOW)));
    return windows.keySet().stream()
        .filter(span -> span.end() - span.start() > Math.max(seconds, 1000 / rate))
        .findFirst()
        .map(
            span ->
                settings.mention(windows.get(span))
                    + " is in seconds. If you meant milliseconds, give "
                    + new Bounds(span.start() / 1000, span.end() / 1000)
                    + ".");
  }
}
