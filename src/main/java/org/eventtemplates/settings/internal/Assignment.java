package org.eventtemplates.settings.internal;

import java.util.List;

/** A name and what it is set to, as in {@code side=left}. */
public final class Assignment {
  private final String name;
  private final String value;

  private Assignment(String name, String value) {
    this.name = name;
    this.value = value;
  }

  /** The syntax of one or more, with the cure for a text that is none. */
  static Syntax<List<Assignment>> several(String cure) {
    return Syntax.TEXT
        .where(text -> text.matches("(?s)\\s*[^=\\s][^=]*=.*\\S.*"), cure)
        .map(
            text -> new Assignment(text.split("=", 2)[0].trim(), text.split("=", 2)[1].trim()),
            Assignment::toString)
        .repeated();
  }

  /** What stands before the first equals sign. */
  public String name() {
    return name;
  }

  /** What follows it. */
  public String value() {
    return value;
  }

  /** The same as a list with commas. */
  public List<String> values() {
    return Lists.split(value, ',');
  }

  @Override
  public String toString() {
    return name + "=" + value;
  }
}
