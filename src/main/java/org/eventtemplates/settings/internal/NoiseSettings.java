package org.eventtemplates.settings.internal;

/** The noise model. */
public final class NoiseSettings {
  /** What the noise is estimated from, and as what. */
  public enum Estimate {
    RESIDUAL,
    AR1,
    PAIRWISE,
    WHITE
  }

  static final Topic TOPIC = new Topic(Topic.Step.NOISE, "Noise");

  public static final Setting<Estimate> NOISE =
      TOPIC
          .add(
              "noise",
              Syntax.choice(Estimate.values()),
              "Noise model",
              "How the noise is estimated.")
          .shownAs("MODEL", "")
          .byDefault("residual");

  public static final Setting<Bounds> BASELINE =
      TOPIC
          .add(
              "baseline",
              Syntax.SPAN,
              "Noise baseline",
              "For the noise models ar1 and white: seconds from each event that hold only noise. It subtracts nothing."
                  + " Default: the window's part before 0, else a quarter window before each event.")
          .shownAs("A,B", "s");

  public static final Setting<Double> NOISE_VARIANCE =
      TOPIC
          .add(
              "noise-variance",
              Syntax.NOT_NEGATIVE,
              "Noise variance",
              "A known noise variance, in place of the estimated one.")
          .shownAs("V", "signal units squared");

  public static final Setting<Double> NOISE_PHI =
      TOPIC
          .add(
              "noise-phi",
              Syntax.NUMBER.where(phi -> Math.abs(phi) < 1, "Give a value between -1 and 1."),
              "Noise phi",
              "A known lag-1 correlation of AR(1) noise, in place of the estimated one.")
          .shownAs("F", "");

  private NoiseSettings() {}
}
