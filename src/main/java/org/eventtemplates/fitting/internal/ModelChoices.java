package org.eventtemplates.fitting.internal;

import org.eventtemplates.design.Drift;
import org.eventtemplates.prepare.Preparation;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.PreparationSettings;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.Values;

/** The preparation and drift that settings stand for. */
public final class ModelChoices {
  private ModelChoices() {}

  /** Stops before any reading if no type can have a window. */
  public static void requireWindow(Values settings) {
    if (!settings.has(ModelSettings.TYPE_WINDOW)) {
      settings.require(ModelSettings.WINDOW);
    }
  }

  public static Preparation preparation(Values settings) {
    Bounds band = band(settings);
    Preparation preparation =
        Preparation.NONE
            .withBand(band.start(), band.end())
            .withDecimation(settings.require(PreparationSettings.DECIMATE))
            .withConfounds(ModelSettings.names(settings, ModelSettings.CONFOUNDS));
    if (settings.has(PreparationSettings.REREFERENCE)) {
      preparation = preparation.withReference(PreparationSettings.referenceChannels(settings));
    }
    preparation =
        settings.get(PreparationSettings.NOTCH).map(preparation::withNotch).orElse(preparation);
    return settings
        .get(PreparationSettings.REJECT)
        .map(preparation::withRejection)
        .orElse(preparation);
  }

  static Bounds band(Values settings) {
    return settings.get(PreparationSettings.BAND).orElse(new Bounds(0, 0));
  }

  static String driftName(Values settings) {
    return settings
        .get(ModelSettings.DRIFT)
        .orElse(band(settings).start() > 0 ? "none" : "constant");
  }

  /** The drift terms and confounds, for a prepared recording at this rate in Hz. */
  public static Drift drift(Values settings, double rate) {
    return slowTerms(settings, rate)
        .withConfounds(ModelSettings.names(settings, ModelSettings.CONFOUNDS));
  }

  private static Drift slowTerms(Values settings, double rate) {
    String name = driftName(settings);
    switch (name) {
      case "none":
        return Drift.NONE;
      case "constant":
        return Drift.CONSTANT;
      case "linear":
        return Drift.LINEAR;
      default:
        return Drift.cosine(Syntax.number(name) * rate);
    }
  }
}
