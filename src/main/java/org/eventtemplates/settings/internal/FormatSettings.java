package org.eventtemplates.settings.internal;

/** How a binary file or a stack is read. */
public final class FormatSettings {
  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Files");

  public static final Setting<Boolean> ALLOW_TRUNCATED =
      TOPIC
          .add(
              "allow-truncated",
              Syntax.FLAG,
              "Allow a truncated file",
              "Read what there is of a data file that was cut short, instead of stopping.")
          .marked(Setting.Trait.FILES_ONLY);

  private FormatSettings() {}
}
