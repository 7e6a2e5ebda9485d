package org.eventtemplates.settings.internal;

import java.nio.charset.Charset;
import org.eventtemplates.model.InputException;

/** How a text table is read. */
public final class TableSettings {
  /** The decimal mark of a table. */
  public enum Mark {
    POINT,
    COMMA
  }

  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Tables");

  public static final Setting<String> TIME_COLUMN =
      TOPIC
          .add(
              "time-column",
              Syntax.TEXT,
              "Time column",
              "A table recording's column of times. Default: found by its name.")
          .shownAs("NAME", "");

  public static final Setting<String> ENCODING =
      TOPIC
          .add(
              "encoding",
              Syntax.textOf(TableSettings::encoding),
              "Text encoding",
              "The character encoding of tables, such as windows-1250. Default: detected.")
          .shownAs("NAME", "");

  public static final Setting<Mark> DECIMAL =
      TOPIC
          .add(
              "decimal",
              Syntax.choice(Mark.values()),
              "Decimal mark",
              "The decimal mark of tables. Default: detected.")
          .shownAs("MARK", "");

  public static final Setting<Boolean> TRANSPOSE =
      TOPIC
          .add(
              "transpose",
              Syntax.FLAG,
              "A row is a channel",
              "Read a table or array that has a row for each channel and a column for each sample.")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<String> SPLIT_ROWS =
      TOPIC
          .add(
              "split-rows",
              Syntax.TEXT,
              "Split rows by",
              "The column whose values say which channel each row of a table belongs to, such as LedState or Label.")
          .shownAs("COLUMN", "");

  private TableSettings() {}

  private static String encoding(String text) {
    try {
      return Charset.forName(text.trim()).name();
    } catch (IllegalArgumentException e) {
      throw new InputException("Name an encoding such as UTF-8, UTF-16 or windows-1252.", e);
    }
  }
}
