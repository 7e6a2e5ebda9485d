package org.eventtemplates.model;

/**
 * Bad input or usage. The message is shown to the user as it is, so it names the file, the place,
 * the cause and the cure.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An error with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** An error with a message for the user, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
