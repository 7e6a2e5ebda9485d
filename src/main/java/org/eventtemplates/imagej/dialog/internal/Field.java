package org.eventtemplates.imagej.dialog.internal;

import java.util.List;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.Mentions;

/** One input of a command as dialogs and macros see it: a key, and a value as text. */
public abstract class Field {
  /** The name of the attribute that holds an input's unit. */
  public static final String UNIT = "unit";

  /** The style of an input that takes several names. */
  public static final String LIST = "list";

  /** The style of an input that takes a file or a folder. */
  public static final String FILE_OR_FOLDER = "both";

  /** The control that suits a field that offers no values. */
  enum Control {
    FLAG,
    NUMBER,
    TEXT,
    NAMES,
    FILE,
    NEW_FILE,
    FOLDER,
    FILE_OR_FOLDER
  }

  Field() {}

  /** The macro key. */
  public abstract String key();

  /** Its name in a dialog. */
  public abstract String label();

  /** What it does. */
  public abstract String description();

  /** The value of an input that is no image or table; empty if it is not set. */
  public abstract String text();

  /** Checks text and sets the input from it; empty text restores the default. */
  public abstract void set(String text);

  /** What follows the field in a dialog: its unit, and the order of its parts. */
  abstract String caption();

  abstract Control control();

  /** The values to choose from; empty if any may be typed. */
  abstract List<String> choices();

  /** The default as text; empty if there is none, or for a flag. */
  abstract String defaultText();

  /** Returns the text if it is among the choices, which SciJava does not check. */
  public final String chosen(String text) {
    if (!choices().contains(text)) {
      throw refusal(text, "Choose from " + String.join(", ", choices()) + ".");
    }
    return text;
  }

  /** The error for a value that this input cannot take. */
  public final InputException refusal(String text, String cure) {
    return new InputException(this + " cannot be \"" + text + "\". " + cure);
  }

  /** The field as a message names it. */
  @Override
  public final String toString() {
    return Mentions.of(key());
  }

  /** The field as a message on screen names it. */
  public final String quotedLabel() {
    return "\"" + label() + "\"";
  }

  static String textOf(Object value) {
    return value == null || Boolean.FALSE.equals(value) ? "" : value.toString();
  }
}
