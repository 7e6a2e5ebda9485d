package org.eventtemplates.settings.internal;

import java.util.Arrays;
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

  public static final Setting<String> DRIFT =
      TOPIC
          .add(
              "drift",
              Syntax.textOf(ModelSettings::drift),
              "Drift",
              "Slow terms fitted in each run: none, constant, linear, or the cut-off period in"
                  + " seconds of a cosine basis. Default: constant; none after a high-pass.")
          .shownAs("DRIFT", "");

  private ModelSettings() {}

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
