package org.eventtemplates.settings.internal;

/** The estimator. */
public final class MethodSettings {
  static final Topic TOPIC = new Topic(Topic.Step.METHOD, "Method");

  /** The method; its choices are those of {@code estimate.Method}. */
  public static final Setting<String> METHOD =
      TOPIC
          .add("method", Syntax.TEXT, "Method", "The estimator.")
          .shownAs("METHOD", "")
          .byDefault("sure-kernel")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<Integer> KERNEL_LENGTH =
      TOPIC
          .add(
              "kernel-length",
              Syntax.WHOLE.where(taps -> taps >= 1 && taps <= 9, "Give a length from 1 to 9."),
              "Kernel length",
              "For sure-kernel: the number of taps to learn, 1 (ridge) to 9.")
          .shownAs("Q", "taps")
          .byDefault("3");

  public static final Setting<Boolean> ASYMMETRIC =
      TOPIC.add(
          "asymmetric",
          Syntax.FLAG,
          "Asymmetric kernel",
          "For sure-kernel: do not force the kernel to be symmetric.");

  public static final Setting<double[]> KERNEL =
      TOPIC
          .add(
              "kernel",
              Syntax.NUMBERS,
              "Kernel",
              "For tikhonov: the taps of the kernel, as in 10,-20,10.")
          .shownAs("TAPS", "");

  public static final Setting<Double> LAMBDA =
      TOPIC
          .add(
              "lambda",
              Syntax.NOT_NEGATIVE,
              "Lambda",
              "For tikhonov: the weight of the second-difference penalty.")
          .shownAs("LAMBDA", "");

  public static final Setting<Boolean> PER_CHANNEL =
      TOPIC.add(
          "per-channel",
          Syntax.FLAG,
          "Regularizer per channel",
          "Learn a regularizer for each channel instead of one for all.");

  private MethodSettings() {}
}
