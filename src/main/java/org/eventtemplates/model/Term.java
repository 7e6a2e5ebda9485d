package org.eventtemplates.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One template of the model, such as the response to an event type or to a continuous signal. Its
 * {@link Kind} says what drives it.
 */
public final class Term {
  /** What drives a template. */
  public enum Kind {
    /** The events of a type. */
    RESPONSE(""),
    /** The events of a type, weighted by a covariate: the change for each unit of it. */
    SLOPE("Slopes are per unit of the covariate."),
    /** The events of a type, weighted by smooth curves of a covariate, each with a template. */
    SPLINE(""),
    /** The response to a type at one value of a spline's covariate. It is derived, not fitted. */
    AT_VALUE(""),
    /** A continuous signal. */
    REGRESSOR("A regressor's template is the response to one unit of it for one sample.");

    private final String note;

    Kind(String note) {
      this.note = note;
    }

    /** A sentence that says how to read such a template; empty if it needs none. */
    public String note() {
      return note;
    }
  }

  private final Kind kind;
  private final String type;
  private final String covariate;

  /** What tells apart the terms of one spline. */
  private final String suffix;

  private final Window window;
  private List<BigDecimal> values = Collections.emptyList();
  private boolean lasting;
  private int oversampling = 1;

  private Term(Kind kind, String type, String covariate, String suffix, Window window) {
    this.kind = kind;
    this.type = Objects.requireNonNull(type);
    this.covariate = covariate;
    this.suffix = suffix;
    this.window = Objects.requireNonNull(window);
  }

  /** The response to a type. */
  public static Term of(String type, Window window) {
    return new Term(Kind.RESPONSE, type, null, "", window);
  }

  /** The slope of a type's response on a covariate, which is centred on its mean in that type. */
  public static Term of(String type, String covariate, Window window) {
    return of(type, window).slope(covariate);
  }

  /**
   * The response to one of a recording's {@linkplain Recording#sideSignals side signals}, which is
   * centred in each run and zero outside it.
   */
  public static Term regressor(String name, Window window) {
    return new Term(Kind.REGRESSOR, name, null, "", window);
  }

  /**
   * The term that {@link #attributes} described.
   *
   * @param attributes gives the value of a key, or null
   */
  public static Term restored(UnaryOperator<String> attributes, Window window) {
    String covariate = attributes.apply("covariate");
    Kind kind = covariate == null ? Kind.RESPONSE : Kind.SLOPE;
    for (Kind other : Kind.values()) {
      kind = other.name().equalsIgnoreCase(attributes.apply("kind")) ? other : kind;
    }
    String suffix = Optional.ofNullable(attributes.apply("suffix")).orElse("");
    String type = Optional.ofNullable(attributes.apply("type")).orElse("");
    return new Term(kind, type, covariate, suffix, window);
  }

  /** What a file must hold, beside the window, to name this template and say what it is. */
  public Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("type", type);
    covariate().ifPresent(name -> attributes.put("covariate", name));
    if (kind != Kind.RESPONSE && kind != Kind.SLOPE) {
      attributes.put("kind", kind.name().toLowerCase(Locale.ROOT));
    }
    if (!suffix.isEmpty()) {
      attributes.put("suffix", suffix);
    }
    return attributes;
  }

  /** The slope of this response on a covariate, over the same lags. */
  public Term slope(String name) {
    return copy(Kind.SLOPE, Objects.requireNonNull(name), "", window);
  }

  /** The change in this response along a smooth curve of a covariate, over the same lags. */
  public Term spline(String name) {
    return copy(Kind.SPLINE, Objects.requireNonNull(name), "", window);
  }

  /** This spline with its response given at these values of the covariate, not at its knots. */
  public Term givenAt(List<BigDecimal> places) {
    Term copy = withWindow(window);
    copy.values =
        Collections.unmodifiableList(
            places.stream()
                .map(BigDecimal::stripTrailingZeros)
                .distinct()
                .sorted()
                .collect(Collectors.toList()));
    return copy;
  }

  /** The values of {@link #givenAt}, ascending; none if that was not called. */
  public List<BigDecimal> values() {
    return values;
  }

  /** One of the curves, counted from 1, into which a design expands this spline. */
  public Term curve(int number) {
    return copy(Kind.SPLINE, covariate, "~" + number, window);
  }

  /** The response at one value of this spline's covariate. */
  public Term at(BigDecimal value) {
    return copy(Kind.AT_VALUE, covariate, "=" + value.stripTrailingZeros().toPlainString(), window);
  }

  /** This term over other lags. */
  public Term withWindow(Window lags) {
    return copy(kind, covariate, suffix, lags);
  }

  /**
   * This term with each event on for its duration, rounded to whole lags and at least one. The
   * template is then the response to one lag's worth of stimulus.
   */
  public Term withDurations() {
    Term copy = withWindow(window);
    copy.lasting = true;
    return copy;
  }

  /** This term with the lags of its window counted in steps of 1 / {@code factor} samples. */
  public Term oversampled(int factor) {
    if (factor < 1) {
      throw new InputException(
          "The oversampling is " + factor + ". Give a whole number from 1 up.");
    }
    Term copy = withWindow(window);
    copy.oversampling = factor;
    return copy;
  }

  private Term copy(Kind newKind, String newCovariate, String newSuffix, Window lags) {
    Term copy = new Term(newKind, type, newCovariate, newSuffix, lags);
    copy.values = values;
    copy.lasting = lasting;
    copy.oversampling = oversampling;
    return copy;
  }

  /**
   * The name in results: the type or regressor, {@code type:covariate} for a slope, or {@code
   * type:covariate=value}.
   */
  public String name() {
    return covariate == null ? type : type + ":" + covariate + suffix;
  }

  /** What drives the template. */
  public Kind kind() {
    return kind;
  }

  /** Whether this is the response to an event type, and not its change with a covariate. */
  public boolean isResponse() {
    return kind == Kind.RESPONSE;
  }

  /** Whether this is a response to impulses on the samples, the paper's only kind of term. */
  public boolean isPlain() {
    return isResponse() && !lasting && oversampling == 1;
  }

  /** Whether events drive the template. */
  public boolean hasEvents() {
    return kind != Kind.REGRESSOR;
  }

  /** What the template's values are. Terms of one quantity can share an axis. */
  public String quantity() {
    if (kind == Kind.SLOPE) {
      return "Slope on " + covariate;
    }
    return kind == Kind.REGRESSOR ? "Response to " + type : "Amplitude";
  }

  /** The event type, or the name of the regressor. */
  public String type() {
    return type;
  }

  /** The covariate, if this term is a slope or belongs to a spline. */
  public Optional<String> covariate() {
    return Optional.ofNullable(covariate);
  }

  /** The lags of the template. */
  public Window window() {
    return window;
  }

  /** Whether events are on for their durations. */
  public boolean hasDurations() {
    return lasting;
  }

  /** The lags in each sample of the recording; 1 unless {@linkplain #oversampled oversampled}. */
  public int oversampling() {
    return oversampling;
  }

  @Override
  public String toString() {
    return name() + ", " + window;
  }
}
