package org.eventtemplates.settings.internal;

import java.util.List;

/** What is measured on the templates, and on what scale. */
public final class AnswerSettings {
  private static final String ORDER = "Give the earlier time first.";

  static final Topic TOPIC = new Topic(Topic.Step.OUTPUT, "Measurements");

  public static final Setting<List<String>> DIFFERENCE =
      TOPIC
          .add(
              "difference",
              Syntax.NAMES.where(
                  names -> names.size() == 2, "Give two types, as in target,standard."),
              "Difference",
              "Also report the first type minus the second, with its standard error.")
          .shownAs("TYPE1,TYPE2", "")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<Bounds> SUBTRACT_BASELINE =
      TOPIC
          .add(
              "subtract-baseline",
              Syntax.PAIR.where(AnswerSettings::ordered, ORDER),
              "Subtract baseline",
              "Subtract from each template its mean over these seconds, as in -0.2,0. Errors, tests and amplitudes follow. Default: off.")
          .shownAs("A,B", "s")
          .marked(Setting.Trait.NOT_IN_COMPARE)
          .describedAs(
              span ->
                  "From each template its mean over "
                      + span.inSeconds()
                      + " was subtracted; standard errors and tests allow for that.");

  public static final Setting<Boolean> DFF =
      TOPIC
          .add(
              "dff",
              Syntax.FLAG,
              "As dF/F",
              "Give templates as a fraction of each channel's resting level, the mean of its fitted drift.")
          .marked(Setting.Trait.NOT_IN_COMPARE)
          .describedAs(
              on ->
                  "Templates are given as a fraction of each channel's resting level (dF/F), taken as the mean of its fitted drift.");

  public static final Setting<List<Bounds>> AMPLITUDES =
      TOPIC
          .add(
              "amplitudes",
              Syntax.PAIR.where(AnswerSettings::ordered, ORDER).repeated(),
              "Measure amplitudes",
              "Measure each template's mean, with its error and p-value, and its peak in these seconds, as in 0.3,0.5."
                  + " For several windows, write 0.1,0.2;0.3,0.5. Default: none.")
          .shownAs("A,B", "s")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  private AnswerSettings() {}

  /** A single instant is a window too. */
  private static boolean ordered(Bounds span) {
    return span.start() <= span.end();
  }
}
