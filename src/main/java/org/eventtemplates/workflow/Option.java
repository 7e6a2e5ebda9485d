package org.eventtemplates.workflow;

import java.util.List;
import org.eventtemplates.model.InputException;

/**
 * One setting: its key, default, check and description. {@link Options} holds them all.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  /** The kind of field that suits an option. */
  public enum Kind {
    /** On or off. */
    FLAG,
    /** One of {@link Option#choices()}. */
    CHOICE,
    /** One number. */
    NUMBER,
    /** Other text. */
    TEXT,
    /** A list in the syntax of {@link TextLists}. */
    LIST,
    /** One file, or such a list of files. */
    FILES,
    /** A folder. */
    FOLDER
  }

  /** The step of the pipeline that an option belongs to. */
  public enum Section {
    /** Which files are read, and how. */
    INPUT,
    /** Filtering, decimation and rejection. */
    PREPARATION,
    /** The terms of the design. */
    MODEL,
    /** The noise model. */
    NOISE,
    /** The estimator. */
    METHOD,
    /** What is reported, and where. */
    OUTPUT
  }

  private final Section section;
  private final String key;
  private final Syntax<T> syntax;
  private final String label;
  private final String description;
  private String placeholder = "";
  private String unit = "";
  private String defaultText = "";

  Option(Section section, String key, Syntax<T> syntax, String label, String description) {
    this.section = section;
    this.key = key;
    this.syntax = syntax;
    this.label = label;
    this.description = description;
    if (syntax.kind == Kind.FLAG) {
      defaultText = "false";
    }
  }

  Option<T> shownAs(String valuePlaceholder, String valueUnit) {
    placeholder = valuePlaceholder;
    unit = valueUnit;
    return this;
  }

  Option<T> byDefault(String text) {
    defaultText = text;
    return this;
  }

  /** The step that it belongs to. */
  public Section section() {
    return section;
  }

  /** The key in macros and reports; on the command line it follows two dashes. */
  public String key() {
    return key;
  }

  /** A short name for a dialog. */
  public String label() {
    return label;
  }

  /** What it does, and what happens when it is left empty. */
  public String description() {
    return description;
  }

  /** What stands for the value in help, such as {@code LOW,HIGH}; empty for a flag. */
  public String placeholder() {
    return placeholder;
  }

  /** The unit of the value, or an empty string. */
  public String unit() {
    return unit;
  }

  /** The default as text; empty if there is none or it depends on the recording. */
  public String defaultText() {
    return defaultText;
  }

  /** The kind of field that suits it. */
  public Kind kind() {
    return syntax.kind;
  }

  /** The texts that a {@link Kind#CHOICE} takes; otherwise empty. */
  public List<String> choices() {
    return syntax.choices;
  }

  T parse(String text) {
    try {
      return syntax.reader.apply(text);
    } catch (InputException e) {
      throw new InputException(this + " cannot be \"" + text + "\". " + e.getMessage(), e);
    }
  }

  String format(T value) {
    return syntax.writer.apply(value);
  }

  /** The option as messages name it: its key after two dashes. */
  @Override
  public String toString() {
    return "--" + key;
  }
}
