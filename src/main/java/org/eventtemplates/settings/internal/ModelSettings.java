package org.eventtemplates.settings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;

/** The terms of the model. */
public final class ModelSettings {
  static final Topic TOPIC = new Topic(Topic.Step.MODEL, "Model");

  public static final Setting<Bounds> WINDOW =
      TOPIC
          .add(
              "window",
              Syntax.SPAN,
              "Window",
              "Start and end of the templates, in seconds from each event, as in -0.2,0.8.")
          .shownAs("A,B", "s");

  public static final Setting<List<String>> TYPES =
      TOPIC
          .add(
              "types",
              Syntax.NAMES,
              "Event types",
              "The event types to fit. Default: all (for WFDB, all beat types).")
          .shownAs("NAMES", "");

  public static final Setting<Map<String, Bounds>> TYPE_WINDOW =
      TOPIC
          .add(
              "type-window",
              Syntax.NAMED_WINDOWS,
              "Window by type",
              "Types with a window of their own, in seconds, as in V,-0.2,0.6.")
          .shownAs("TYPE,A,B", "s");

  public static final Setting<List<String>> COVARIATES =
      TOPIC
          .add(
              "covariates",
              Syntax.NAMES,
              "Covariates",
              "Numeric columns of the events table; each adds a template of slopes, named"
                  + " type:covariate, to every type that has values in it.")
          .shownAs("NAMES", "")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<List<String>> SPLINES =
      TOPIC
          .add(
              "splines",
              Syntax.NAMES,
              "Spline covariates",
              "Numeric columns of the events table whose effect is a smooth curve; each adds the"
                  + " template at up to five of its values, named type:covariate=value.")
          .describedAs(
              names ->
                  "Responses varied with "
                      + Words.quoted(names)
                      + " along natural cubic splines with up to five knots, at quantiles of the"
                      + " values that occurred.")
          .shownAs("NAMES", "")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<List<Assignment>> SPLINE_VALUES =
      TOPIC
          .add(
              "spline-values",
              Assignment.several("Give a spline and its values, as in contrast=0,0.5,1."),
              "Spline values",
              "The values at which a spline's templates are given, so that the recordings of a study share them. Repeat it for more splines. Default: the knots.")
          .shownAs("NAME=VALUE,...", "")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<Boolean> DURATIONS =
      TOPIC
          .add(
              "durations",
              Syntax.FLAG,
              "Model durations",
              "Keep each event on for its duration, so that its template is the response to one"
                  + " sample of stimulus.")
          .describedAs(
              on ->
                  "Each event was on for its duration, so a template is the response to one lag's"
                      + " worth of stimulus.")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<Integer> OVERSAMPLE =
      TOPIC
          .add(
              "oversample",
              Syntax.COUNT.where(factor -> factor <= 1000, "Give 1000 or less."),
              "Oversample by",
              "Lags N times finer than the samples, for slow frames with precise onsets. Default:"
                  + " off.")
          .describedAs(
              factor ->
                  "Templates had "
                      + Words.count(factor, "lag")
                      + " in each sample, and each event was placed at the nearest of them.")
          .shownAs("N", "")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<List<String>> REGRESSORS =
      TOPIC
          .add(
              "regressors",
              Syntax.NAMES,
              "Regressors",
              "Continuous signals, each with a template of its name: channels, which are then not"
                  + " fitted, or columns of the regressor table. No events are needed.")
          .describedAs(
              names -> "Each continuous regressor was centred in its run, and zero outside it.")
          .shownAs("NAMES", "")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  public static final Setting<List<String>> CONFOUNDS =
      TOPIC
          .add(
              "confounds",
              Syntax.NAMES,
              "Confounds",
              "Continuous signals, such as motion, that are fitted at lag 0 and have no template:"
                  + " channels, which are then not fitted, or columns of the regressor table.")
          .describedAs(
              names ->
                  Words.quoted(names)
                      + (names.size() == 1 ? " was" : " were")
                      + " regressed out in the same fit: at lag 0, in each run, filtered like the"
                      + " signal, and without a penalty.")
          .shownAs("NAMES", "");

  public static final Setting<List<Path>> REGRESSOR_TABLE =
      TOPIC
          .add(
              "regressor-table",
              Syntax.FILES,
              "Regressor table",
              "A table with a row for each sample, whose columns may be named as regressors or"
                  + " confounds. Give one for each recording.")
          .shownAs("FILE", "");

  public static final Setting<String> DRIFT =
      TOPIC
          .add(
              "drift",
              Syntax.textOf(ModelSettings::drift),
              "Drift",
              "Slow terms fitted in each run: none, constant, linear, or the cut-off period in"
                  + " seconds of a cosine basis. Default: constant; none after a high-pass.")
          .shownAs("DRIFT", "");

  public static final Setting<Boolean> SINGLE_EVENTS =
      TOPIC
          .add(
              "single-events",
              Syntax.FLAG,
              "Single events",
              "Also give each event's size as a multiple of its template, with its standard error.")
          .describedAs(
              on ->
                  "The size of each event was estimated as a multiple of its template, for all"
                      + " events at once under autoregressive noise, and shrunk towards 1 by"
                      + " empirical Bayes in each type and channel.")
          .marked(Setting.Trait.NOT_IN_COMPARE);

  private ModelSettings() {}

  /** The names that a setting lists, each once; none if it is not given. */
  public static List<String> names(Values values, Setting<List<String>> setting) {
    return new ArrayList<>(
        new LinkedHashSet<>(values.get(setting).orElse(Collections.emptyList())));
  }

  /** The numeric columns of the events table that the model needs. */
  public static List<String> eventColumns(Values values) {
    List<String> columns = names(values, COVARIATES);
    columns.addAll(names(values, SPLINES));
    return columns;
  }

  private static String drift(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (Arrays.asList("none", "constant", "linear").contains(word)) {
      return word;
    }
    if (Syntax.isNumber(word) && Syntax.number(word) > 0) {
      return Words.exact(Syntax.number(word));
    }
    throw new InputException("Give none, constant, linear, or a period in seconds such as 128.");
  }
}
