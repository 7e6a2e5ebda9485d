package org.eventtemplates.settings.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eventtemplates.model.InputException;

/** Immutable values of {@link Setting}s. Each is checked as it is set. */
public final class Values {
  /** Every setting at its default. */
  public static final Values DEFAULTS = new Values(Collections.emptyMap());

  /** The values that differ from their defaults, by key, in their one canonical spelling. */
  private final Map<String, String> changed;

  private Values(Map<String, String> changed) {
    this.changed = changed;
  }

  /** The values of a fit's settings among some texts by key; other keys are passed over. */
  public static Values among(Map<String, String> texts) {
    Values values = DEFAULTS;
    for (Setting<?> setting : Catalog.FIT) {
      values = values.withText(setting, texts.get(setting.key()));
    }
    return values;
  }

  /** These values with a typed one. */
  public <T> Values with(Setting<T> setting, T value) {
    return withText(setting, setting.syntax().write(value));
  }

  /** These values with a setting back at its default. */
  public Values without(Setting<?> setting) {
    return withText(setting, "");
  }

  /** These values with one as the user types it; blank text or null restores the default. */
  public <T> Values withText(Setting<T> setting, String text) {
    Map<String, String> copy = new TreeMap<>(changed);
    boolean blank = text == null || text.trim().isEmpty();
    copy.put(
        setting.key(), blank ? setting.defaultText() : setting.syntax().write(setting.parse(text)));
    copy.remove(setting.key(), setting.defaultText());
    return new Values(copy);
  }

  /** The value or its default; empty if neither exists. */
  public <T> Optional<T> get(Setting<T> setting) {
    String text = text(setting);
    return text.isEmpty() ? Optional.empty() : Optional.of(setting.parse(text));
  }

  /** The value or its default; stops and asks for it if neither exists. */
  public <T> T require(Setting<T> setting) {
    return get(setting)
        .orElseThrow(() -> new InputException(setting + " is required. " + setting.description()));
  }

  /** Whether a setting has a value other than its default; for a flag, whether it is on. */
  public boolean has(Setting<?> setting) {
    return changed.containsKey(setting.key());
  }

  /** The value or its default as text; empty if neither exists. */
  public String text(Setting<?> setting) {
    return changed.getOrDefault(setting.key(), setting.defaultText());
  }

  /** A setting with its present value, as a message names it. */
  public String mention(Setting<?> setting) {
    return setting + " " + text(setting);
  }

  /** A fit's values and defaults by key, less the flags that are off, then any other values. */
  public Map<String, String> toMap() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Setting<?> setting : Catalog.FIT) {
      if (setting.syntax().form() == Syntax.Form.FLAG ? has(setting) : !text(setting).isEmpty()) {
        texts.put(setting.key(), text(setting));
      }
    }
    texts.putAll(changed);
    return texts;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Values && ((Values) other).changed.equals(changed);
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
