package org.eventtemplates.settings.internal;

import java.util.List;

/** What is measured on the templates, and on what scale. */
public final class AnswerSettings {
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

  private AnswerSettings() {}
}
