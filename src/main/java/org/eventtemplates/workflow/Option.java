package org.eventtemplates.workflow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Topic;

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

  private final Setting<T> setting;

  Option(Setting<T> setting) {
    this.setting = setting;
  }

  /** An option for each setting of a topic. */
  static List<Option<?>> of(Topic topic) {
    List<Option<?>> options = new ArrayList<>();
    topic.settings().forEach(setting -> options.add(new Option<>(setting)));
    return Collections.unmodifiableList(options);
  }

  static List<Setting<?>> settings(List<Option<?>> options) {
    return options.stream().map(Option::setting).collect(Collectors.toList());
  }

  /** The declaration behind it. */
  @Internal
  public Setting<T> setting() {
    return setting;
  }

  /** The step that it belongs to. */
  public Section section() {
    return Section.valueOf(setting.topic().step().name());
  }

  /** The key in macros and reports; on the command line it follows two dashes. */
  public String key() {
    return setting.key();
  }

  /** A short name for a dialog. */
  public String label() {
    return setting.label();
  }

  /** What it does, and what happens when it is left empty. */
  public String description() {
    return setting.description();
  }

  /** What stands for the value in help, such as {@code LOW,HIGH}; empty for a flag. */
  public String placeholder() {
    return setting.placeholder();
  }

  /** The unit of the value, or an empty string. */
  public String unit() {
    return setting.unit();
  }

  /** The default as text; empty if there is none or it depends on the recording. */
  public String defaultText() {
    return setting.defaultText();
  }

  /** The kind of field that suits it. */
  public Kind kind() {
    return Kind.valueOf(setting.syntax().form().name());
  }

  /** The texts that a {@link Kind#CHOICE} takes; otherwise empty. */
  public List<String> choices() {
    return setting.syntax().choices();
  }

  /** The option as messages name it: its key after two dashes. */
  @Override
  public String toString() {
    return setting.toString();
  }
}
