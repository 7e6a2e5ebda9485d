package org.eventtemplates.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.Values;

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
  public static final Settings DEFAULTS = new Settings(Values.DEFAULTS);

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Settings with these values. */
  @Internal
  public static Settings from(Values values) {
    return new Settings(values);
  }

  /** The values, as the lower layers read them. */
  @Internal
  public Values values() {
    return values;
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
    return withText(withKey(key), text);
  }

  /** These settings with a typed value. */
  public <T> Settings with(Option<T> option, T value) {
    return new Settings(values.with(option.setting(), value));
  }

  /** These settings with an option back at its default. */
  public Settings without(Option<?> option) {
    return withText(option, "");
  }

  /** These settings with an option's value as the user types it; blank restores the default. */
  public <T> Settings withText(Option<T> option, String text) {
    return new Settings(values.withText(option.setting(), text));
  }

  /** The value or its default; empty if neither exists. */
  public <T> Optional<T> get(Option<T> option) {
    return values.get(option.setting());
  }

  /** The value or its default; stops and asks for it if neither exists. */
  public <T> T require(Option<T> option) {
    return values.require(option.setting());
  }

  /** Whether an option has a value other than its default. */
  public boolean has(Option<?> option) {
    return values.has(option.setting());
  }

  /** The value or its default as text; empty if neither exists. */
  public String text(Option<?> option) {
    return values.text(option.setting());
  }

  /**
   * By key, as text: a fit's values and defaults, less the flags that are off, and all others set.
   */
  public Map<String, String> toMap() {
    return values.toMap();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings && ((Settings) other).values.equals(values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }

  private static Option<?> withKey(String key) {
    for (Option<?> option : Options.ALL) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    return Stream.of(CompareOptions.ALL, Reproduction.OPTIONS, Group.OPTIONS, PlotOptions.ALL)
        .flatMap(List::stream)
        .filter(option -> option.key().equals(key))
        .findFirst()
        .orElseThrow(() -> unknown(key));
  }

  private static InputException unknown(String key) {
    String keys = Options.ALL.stream().map(Option::key).collect(Collectors.joining(", "));
    return new InputException("There is no option \"" + key + "\". Choose from " + keys + ".");
  }
}
