package org.eventtemplates.settings.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Settings that belong together, in the order of their declaration. */
public final class Topic {
  /** The step of the pipeline that a topic belongs to. */
  public enum Step {
    INPUT,
    PREPARATION,
    MODEL,
    NOISE,
    METHOD,
    OUTPUT
  }

  private final Step step;
  private final String title;
  private final List<Setting<?>> settings = new ArrayList<>();

  /** An empty topic, with a title for a group of fields in a dialog. */
  public Topic(Step step, String title) {
    this.step = step;
    this.title = title;
  }

  /**
   * Declares a setting.
   *
   * @param key its key in macros, ops and reports; its flag is this after two dashes
   * @param label a short name for a dialog
   * @param description what it does, and what happens when it is left empty
   */
  public <T> Setting<T> add(String key, Syntax<T> syntax, String label, String description) {
    Setting<T> setting = new Setting<>(this, key, syntax, label, description);
    settings.add(setting);
    return setting;
  }

  /** The step that it belongs to. */
  public Step step() {
    return step;
  }

  /** The title for a group of fields in a dialog. */
  public String title() {
    return title;
  }

  /** Its settings. */
  public List<Setting<?>> settings() {
    return Collections.unmodifiableList(settings);
  }
}
