package org.eventtemplates.workflow;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.model.InputException;

/**
 * Immutable values for {@link Options}. Each value is checked as it is set, and a bad one throws
 * {@link InputException}; the pipeline checks how they go together.
 *
 * <pre>{@code
 * Settings settings = Settings.DEFAULTS.with("window", "-0.2,0.8").with(Options.RATE, 250.0);
 * }</pre>
 */
public final class Settings {
  /** Every option at its default. */
  public static final Settings DEFAULTS = new Settings(Collections.emptyMap());

  /** The values that differ from their defaults, in their one canonical spelling. */
  private final Map<Option<?>, String> changed;

  private Settings(Map<Option<?>, String> changed) {
    this.changed = changed;
  }

  /** Settings from keys and texts, such as those of {@link #toMap} or of a report. */
  public static Settings of(Map<String, String> texts) {
    Settings settings = DEFAULTS;
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      settings = settings.with(entry.getKey(), entry.getValue());
    }
    return settings;
  }

  /** These settings with a value as the user types it; blank text or null restores the default. */
  public Settings with(String key, String text) {
    return withText(Options.withKey(key), text);
  }

  /** These settings with a typed value. */
  public <T> Settings with(Option<T> option, T value) {
    return withText(option, option.format(value));
  }

  /** These settings with an option back at its default. */
  public Settings without(Option<?> option) {
    return withText(option, "");
  }

  /** These settings with an option's value as the user types it; blank restores the default. */
  public <T> Settings withText(Option<T> option, String text) {
    Map<Option<?>, String> copy = new HashMap<>(changed);
    boolean blank = text == null || text.trim().isEmpty();
    copy.put(option, blank ? option.defaultText() : option.format(option.parse(text)));
    copy.remove(option, option.defaultText());
    return new Settings(copy);
  }

  /** The value or its default; empty if neither exists. */
  public <T> Optional<T> get(Option<T> option) {
    String text = text(option);
    return text.isEmpty() ? Optional.empty() : Optional.of(option.parse(text));
  }

  /** The value or its default; stops and asks for it if neither exists. */
  public <T> T require(Option<T> option) {
    if (text(option).isEmpty()) {
      throw new InputException(option + " is required. " + option.description());
    }
    return option.parse(text(option));
  }

  /** Whether an option has a value other than its default. */
  public boolean has(Option<?> option) {
    return changed.containsKey(option);
  }

  /** The value or its default as text; empty if neither exists. */
  public String text(Option<?> option) {
    return changed.getOrDefault(option, option.defaultText());
  }

  /** Every value and default by key, as text, less the flags that are off. */
  public Map<String, String> toMap() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Option<?> option : Options.ALL) {
      if (option.kind() == Option.Kind.FLAG ? has(option) : !text(option).isEmpty()) {
        texts.put(option.key(), text(option));
      }
    }
    return texts;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings && ((Settings) other).changed.equals(changed);
  }

  @Override
  public int hashCode() {
    return changed.hashCode();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }
}
