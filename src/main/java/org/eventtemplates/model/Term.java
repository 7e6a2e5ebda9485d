package org.eventtemplates.model;

import java.util.Objects;
import java.util.Optional;

/**
 * One template of the model: the response to an event type, or the change in that response for each
 * unit of a covariate.
 */
public final class Term {
  private final String type;
  private final String covariate;
  private final Window window;

  private Term(String type, String covariate, Window window) {
    this.type = Objects.requireNonNull(type);
    this.covariate = covariate;
    this.window = Objects.requireNonNull(window);
  }

  /** The response to a type. */
  public static Term of(String type, Window window) {
    return new Term(type, null, window);
  }

  /** The slope of a type's response on a covariate, which is centred on its mean in that type. */
  public static Term of(String type, String covariate, Window window) {
    return new Term(type, Objects.requireNonNull(covariate), window);
  }

  /** The name in results: the type, or {@code type:covariate}. */
  public String name() {
    return covariate == null ? type : type + ":" + covariate;
  }

  /** The event type. */
  public String type() {
    return type;
  }

  /** The covariate, if this term is a slope. */
  public Optional<String> covariate() {
    return Optional.ofNullable(covariate);
  }

  /** The lags of the template. */
  public Window window() {
    return window;
  }

  @Override
  public String toString() {
    return name() + ", " + window;
  }
}
