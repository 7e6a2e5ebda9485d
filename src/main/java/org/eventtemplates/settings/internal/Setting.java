package org.eventtemplates.settings.internal;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eventtemplates.model.InputException;

/**
 * One setting: its key, syntax, default and description. Join it to a message to name it there, as
 * in {@code "Give the rate with " + RATE + "."}; see {@link Mentions}.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  /** What sets a setting apart from the usual. */
  public enum Trait {
    /** It acts while a file is read, so it has no effect on a recording that is open already. */
    FILES_ONLY,
    /** A comparison of estimators has no use for it. */
    NOT_IN_COMPARE,
    /** It does not change the numbers, so reports and fingerprints leave it out. */
    INCIDENTAL
  }

  private final Topic topic;
  private final String key;
  private final Syntax<T> syntax;
  private final String label;
  private final String description;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private String placeholder = "";
  private String unit = "";
  private String defaultText;
  private Function<T, String> sentence;

  Setting(Topic topic, String key, Syntax<T> syntax, String label, String description) {
    this.topic = topic;
    this.key = key;
    this.syntax = syntax;
    this.label = label;
    this.description = description;
    this.defaultText = syntax.form() == Syntax.Form.FLAG ? "false" : "";
  }

  /** Completes the declaration with what stands for the value in help, and the value's unit. */
  public Setting<T> shownAs(String valuePlaceholder, String valueUnit) {
    placeholder = valuePlaceholder;
    unit = valueUnit;
    return this;
  }

  /** Completes the declaration with a default, in its canonical spelling. */
  public Setting<T> byDefault(String text) {
    defaultText = text;
    return this;
  }

  /** Completes the declaration with its sentence in a methods section, for when it is given. */
  public Setting<T> describedAs(Function<T, String> words) {
    sentence = words;
    return this;
  }

  /** Its sentence in a methods section, if it has one and is given. */
  public Optional<String> describe(Values values) {
    return sentence == null || !values.has(this)
        ? Optional.empty()
        : values.get(this).map(sentence);
  }

  /** Completes the declaration with traits. */
  public Setting<T> marked(Trait... marks) {
    Collections.addAll(traits, marks);
    return this;
  }

  /** The same setting, read as a type of a higher layer. */
  public <U> Setting<U> as(Syntax<U> other) {
    return new Setting<>(topic, key, other, label, description)
        .shownAs(placeholder, unit)
        .byDefault(defaultText)
        .marked(traits.toArray(new Trait[0]));
  }

  /** The topic that declares it. */
  public Topic topic() {
    return topic;
  }

  /** The key in macros, ops and reports. */
  public String key() {
    return key;
  }

  /** How its values are written. */
  public Syntax<T> syntax() {
    return syntax;
  }

  /** A short name for a dialog. */
  public String label() {
    return label;
  }

  /** What it does, and what happens when it is left empty. */
  public String description() {
    return description;
  }

  /** What stands for the value in help; empty for a flag. */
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

  /** Whether it has a trait. */
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The value that a text stands for; a refusal names this setting. */
  public T parse(String text) {
    try {
      return syntax.read(text);
    } catch (InputException e) {
      throw new InputException(this + " cannot be \"" + text + "\". " + e.getMessage(), e);
    }
  }

  /** This setting with a value, as a message names it. */
  public String set(T value) {
    return this + " " + syntax.write(value);
  }

  /** This setting as a message names it. */
  @Override
  public String toString() {
    return Mentions.of(key);
  }
}
