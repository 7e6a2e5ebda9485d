package org.eventtemplates.imagej.actions.internal;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The windows that the input {@code show} can name. */
public enum ViewKind {
  WINDOW("Result window"),
  TEMPLATES("Template plot or stack"),
  OVERVIEW("Overview figure"),
  TABLE("Template table"),
  ERRORS("Standard errors"),
  RESPONSES("Tests of response"),
  MEASUREMENTS("Measurements"),
  KERNEL("Kernel"),
  METHODS("Methods paragraph"),
  DESIGN("Design matrix"),
  FITTED("Fitted signal"),
  RESIDUAL("Residual");

  /** Those of any result, saved or fresh. */
  public static final Set<ViewKind> SAVED =
      Collections.unmodifiableSet(EnumSet.range(WINDOW, METHODS));

  /** Those of a result whose recording is at hand. */
  public static final Set<ViewKind> FRESH =
      Collections.unmodifiableSet(EnumSet.allOf(ViewKind.class));

  final String caption;

  ViewKind(String caption) {
    this.caption = caption;
  }

  /** Its name in a macro. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
