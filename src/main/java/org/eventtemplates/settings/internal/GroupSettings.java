package org.eventtemplates.settings.internal;

import java.util.List;

/** The test over the recordings of a study. */
public final class GroupSettings {
  /** Which channels can join in a cluster. */
  public enum Neighbours {
    AUTO,
    NONE,
    ALL
  }

  public static final Topic TOPIC = new Topic(Topic.Step.OUTPUT, "Cluster test");

  public static final Setting<List<String>> TEST =
      TOPIC
          .add(
              "test",
              Syntax.NAMES.where(
                  names -> names.size() <= 2, "Give one type, or two as in target,standard."),
              "Test",
              "Test a type against zero, or the paired difference of two, by a cluster permutation"
                  + " test over recordings.")
          .shownAs("TYPE[,TYPE2]", "");

  public static final Setting<Bounds> WINDOW =
      TOPIC
          .add(
              "test-window",
              Syntax.SPAN,
              "Test window",
              "Test these seconds only. Default: the whole template.")
          .shownAs("A,B", "s");

  public static final Setting<List<String>> CHANNELS =
      TOPIC
          .add(
              "test-channels",
              Syntax.NAMES,
              "Test channels",
              "Test these channels only. Default: all but those named as EOG, ECG or EMG among EEG.")
          .shownAs("NAMES", "");

  public static final Setting<Neighbours> NEIGHBOURS =
      TOPIC
          .add(
              "neighbours",
              Syntax.choice(Neighbours.values()),
              "Neighbours",
              "Which channels can join in a cluster. With auto, these are adjacent pixels and"
                  + " adjacent sensors on the scalp.")
          .shownAs("WHICH", "")
          .byDefault("auto");

  public static final Setting<Double> THRESHOLD =
      TOPIC
          .add(
              "cluster-threshold",
              Syntax.NUMBER.where(
                  p -> p >= 1e-9 && p <= 0.5, "Give a p-value of at most 0.5, as in 0.01."),
              "Cluster threshold",
              "The two-sided p-value of a t-test below which a point joins a cluster.")
          .shownAs("P", "")
          .byDefault("0.05");

  public static final Setting<Integer> PERMUTATIONS =
      TOPIC
          .add(
              "permutations",
              Syntax.WHOLE.where(n -> n >= 100 && n <= 1_000_000, "Give from 100 to a million."),
              "Permutations",
              "The number of random sign flips. If there are no more than this, all are used.")
          .shownAs("N", "")
          .byDefault("5000");

  public static final Setting<Integer> SEED =
      TOPIC
          .add("seed", Syntax.WHOLE, "Seed", "The same seed gives the same sign flips.")
          .shownAs("N", "")
          .byDefault("0");

  private GroupSettings() {}
}
