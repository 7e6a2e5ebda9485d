package org.eventtemplates.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Measure;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.Topic;

/** The options of a comparison. {@link Settings} carries them like those of a fit. */
public final class CompareOptions {
  private static final Topic TOPIC = new Topic(Topic.Step.METHOD, "Comparison");
  private static final Syntax<Method> METHOD = Syntax.choice(Method.values());

  /** {@code --methods}. */
  public static final Option<List<String>> METHODS =
      new Option<>(
          TOPIC
              .add(
                  "methods",
                  Syntax.NAMES.where(
                      names -> names.stream().allMatch(CompareOptions::isMethod),
                      "Choose from " + String.join(", ", METHOD.choices()) + "."),
                  "Methods",
                  "The estimators to compare, from "
                      + String.join(", ", METHOD.choices())
                      + ". The zero template is always added. Default: all but gls; tikhonov only if its"
                      + " kernel or lambda is given.")
              .shownAs("NAMES", ""));

  /** {@code --counts}. */
  public static final Option<double[]> COUNTS =
      new Option<>(
          TOPIC
              .add(
                  "counts",
                  Syntax.NUMBERS.where(
                      counts ->
                          Arrays.stream(counts).allMatch(k -> k >= 1 && k <= 1e6 && k == (int) k),
                      "Give whole numbers from 1 to a million, as in 5,10,20."),
                  "Events per type",
                  "The numbers of events of each type that a draw keeps. The default is lowered for a recording with too few.")
              .shownAs("K,...", "")
              .byDefault("5,10,20,50"));

  /** {@code --draws}. */
  public static final Option<Integer> DRAWS =
      new Option<>(
          TOPIC
              .add(
                  "draws",
                  Syntax.WHOLE.where(n -> n >= 2 && n <= 10_000, "Give from 2 to 10000."),
                  "Draws",
                  "The number of random draws for each number of events; a test needs 6 or more.")
              .shownAs("N", "")
              .byDefault("20"));

  /** {@code --measure}. */
  public static final Option<Measure> MEASURE =
      new Option<>(
          TOPIC
              .add(
                  "measure",
                  Syntax.choice(Measure.values()),
                  "Measure",
                  "The error: against a fit of all events, against the events that were not drawn,"
                      + " or against a known response planted in the recording.")
              .shownAs("MEASURE", "")
              .byDefault("reference"));

  /** {@code --reference}. */
  public static final Option<Method> REFERENCE =
      new Option<>(
          TOPIC
              .add(
                  "reference",
                  METHOD,
                  "Reference",
                  "For the reference measure: the estimator that is fitted to all events.")
              .shownAs("METHOD", "")
              .byDefault("empirical-bayes"));

  /** {@code --seed}. */
  public static final Option<Integer> SEED =
      new Option<>(
          TOPIC
              .add("seed", Syntax.WHOLE, "Seed", "The same seed gives the same draws.")
              .shownAs("N", "")
              .byDefault("0"));

  /** Every option of a comparison, by section: those of a fit that apply to it, and its own. */
  public static final List<Option<?>> ALL = all();

  private CompareOptions() {}

  /** The methods that settings ask for, each once. */
  @Internal
  public static List<Method> methods(Settings settings) {
    if (settings.has(METHODS)) {
      return settings.require(METHODS).stream()
          .filter(name -> !name.equalsIgnoreCase(Comparison.ZERO))
          .map(METHOD::read)
          .distinct()
          .collect(Collectors.toList());
    }

    return Arrays.stream(Method.values())
        .filter(method -> method != Method.GLS)
        .filter(method -> !method.needsSetting() || isAskedFor(method, settings))
        .collect(Collectors.toList());
  }

  /** Whether a setting is given without which a method does not run. */
  static boolean isAskedFor(Method method, Settings settings) {
    return method.needsSetting() && method.ownSettings().stream().anyMatch(settings.values()::has);
  }

  private static boolean isMethod(String name) {
    return name.equalsIgnoreCase(Comparison.ZERO)
        || METHOD.choices().stream().anyMatch(name::equalsIgnoreCase);
  }

  private static List<Option<?>> all() {
    List<Option<?>> options = new ArrayList<>(Options.ALL);
    options.addAll(
        options.indexOf(Options.METHOD),
        Arrays.asList(METHODS, COUNTS, DRAWS, MEASURE, REFERENCE, SEED));
    options.removeIf(option -> option.setting().is(Setting.Trait.NOT_IN_COMPARE));
    return Collections.unmodifiableList(options);
  }
}
