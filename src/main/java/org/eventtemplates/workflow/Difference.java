package org.eventtemplates.workflow;

import org.eventtemplates.answers.internal.Differences;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;

/** One template minus another. */
public final class Difference {
  private Difference() {}

  /**
   * The one term {@code "first - second"}, over the lags that both have.
   *
   * @throws InputException if a name is unknown, or the windows do not overlap
   */
  public static Templates of(Templates templates, String first, String second) {
    return Differences.of(templates, first, second);
  }
}
