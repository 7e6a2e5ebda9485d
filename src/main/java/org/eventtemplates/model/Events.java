package org.eventtemplates.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Events in order of time, each with a 0-based sample, a type and any numeric covariates. Repeats
 * are kept, and so are events outside the recording: the design counts and drops those. An event
 * may also have a precise position between samples, and a duration.
 */
public final class Events {
  /** No events. */
  public static final Events NONE = of(new int[0], new String[0]);

  private final int[] samples;
  private final String[] types;
  private final Map<String, double[]> covariates;

  /** Position less sample, and duration in samples. Each is null if no event has one. */
  private final double[] fractions;

  private final double[] durations;

  private Events(
      int[] samples,
      String[] types,
      Map<String, double[]> covariates,
      double[] fractions,
      double[] durations) {
    this.samples = samples;
    this.types = types;
    this.covariates = covariates;
    this.fractions = fractions;
    this.durations = durations;
  }

  /** Events from parallel arrays, in any order. */
  public static Events of(int[] samples, String[] types) {
    return of(samples, types, Collections.emptyMap());
  }

  /** The same, with a column of values for each covariate; NaN marks a missing value. */
  public static Events of(int[] samples, String[] types, Map<String, double[]> covariates) {
    if (types.length != samples.length
        || covariates.values().stream().anyMatch(column -> column.length != samples.length)) {
      throw new InputException(
          "There are "
              + samples.length
              + " event times. Give each one type, and one value of"
              + " each covariate.");
    }
    return new Events(samples, types, covariates, null, null).sorted();
  }

  private Events sorted() {
    Comparator<Integer> byTime = Comparator.comparingInt(i -> samples[i]);
    int[] order =
        IntStream.range(0, samples.length)
            .boxed()
            .sorted(byTime.thenComparing(i -> types[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return pick(order);
  }

  /** All the events of several lists; a covariate that a list lacks is missing there. */
  public static Events merge(List<Events> lists) {
    Builder builder = new Builder();
    for (Events list : lists) {
      for (int i = 0; i < list.size(); i++) {
        builder.add(list, i, list.type(i));
      }
    }
    return builder.build();
  }

  /** The number of events. */
  public int size() {
    return samples.length;
  }

  /** The 0-based sample of an event. */
  public int sample(int event) {
    return samples[event];
  }

  /** The precise onset of an event, in samples from 0; its sample if no more is known. */
  public double position(int event) {
    return samples[event] + (fractions == null ? 0 : fractions[event]);
  }

  /** How long an event lasts, in samples and not rounded; NaN if its source does not say. */
  public double duration(int event) {
    return durations == null ? Double.NaN : durations[event];
  }

  /** The type of an event. */
  public String type(int event) {
    return types[event];
  }

  /** The names of the covariates. */
  public Set<String> covariates() {
    return Collections.unmodifiableSet(covariates.keySet());
  }

  /** An event's value of a covariate; NaN where it is missing. */
  public double covariate(String name, int event) {
    double[] column = covariates.get(name);
    return column == null ? Double.NaN : column[event];
  }

  /** The number of events of each type, sorted by name. */
  public SortedMap<String, Integer> counts() {
    SortedMap<String, Integer> counts = new TreeMap<>();
    for (String type : types) {
      counts.merge(type, 1, Integer::sum);
    }
    return counts;
  }

  /** The events whose index passes a test. */
  public Events filter(IntPredicate keep) {
    return pick(IntStream.range(0, size()).filter(keep).toArray());
  }

  /** These events with each sample replaced by a function of it. Positions move along. */
  public Events moved(IntUnaryOperator newSample) {
    int[] moved = Arrays.stream(samples).map(newSample).toArray();
    return new Events(moved, types, covariates, fractions, durations).sorted();
  }

  private Events pick(int[] indices) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    covariates.forEach((name, column) -> columns.put(name, pick(column, indices)));
    return new Events(
        Arrays.stream(indices).map(i -> samples[i]).toArray(),
        Arrays.stream(indices)
            .mapToObj(i -> Objects.requireNonNull(types[i]))
            .toArray(String[]::new),
        columns,
        pick(fractions, indices),
        pick(durations, indices));
  }

  private static double[] pick(double[] column, int[] indices) {
    return column == null ? null : Arrays.stream(indices).mapToDouble(i -> column[i]).toArray();
  }

  /** Collects events one by one, in any order. */
  public static final class Builder {
    private final List<String> types = new ArrayList<>();
    private final Map<String, double[]> covariates = new LinkedHashMap<>();
    private int[] samples = new int[16];
    private double[] fractions;
    private double[] durations;

    /** An empty builder. */
    public Builder() {}

    /** Adds an event at a 0-based sample. */
    public Builder add(int sample, String type) {
      if (types.size() == samples.length) {
        samples = Arrays.copyOf(samples, 2 * samples.length);
      }
      samples[types.size()] = sample;
      types.add(type);
      return this;
    }

    /** Adds a copy of an event of another list, with all that it carries, under this type. */
    public Builder add(Events source, int event, String type) {
      add(source.sample(event), type);
      position(source.position(event)).duration(source.duration(event));
      source.covariates.forEach((name, column) -> covariate(name, column[event]));
      return this;
    }

    /** Adds an event at a time on a recording's clock, at its nearest sample and its position. */
    public Builder add(Clock clock, double seconds, String type) {
      return add(clock.sampleAt(seconds), type).position(clock.positionAt(seconds));
    }

    /**
     * Sets the precise onset of the event added last, in samples from 0. It is ignored if it lies
     * more than a sample from the event's own, as it does for a time that has no sample.
     */
    public Builder position(double position) {
      double fraction = position - samples[types.size() - 1];
      fraction = Math.abs(fraction) <= 1 ? fraction : 0;
      if (fractions != null || fraction != 0) {
        fractions = resized(fractions, samples.length, 0);
        fractions[types.size() - 1] = fraction;
      }
      return this;
    }

    /** Sets the duration of the event added last, in samples: seconds times the rate. */
    public Builder duration(double inSamples) {
      if (durations != null || !Double.isNaN(inSamples)) {
        durations = resized(durations, samples.length, Double.NaN);
        durations[types.size() - 1] = inSamples;
      }
      return this;
    }

    /** Sets a covariate of the event added last. */
    public Builder covariate(String name, double value) {
      double[] column = resized(covariates.get(name), samples.length, Double.NaN);
      column[types.size() - 1] = value;
      covariates.put(name, column);
      return this;
    }

    /** The events added so far. */
    public Events build() {
      Map<String, double[]> columns = new LinkedHashMap<>();
      int size = types.size();
      covariates.forEach((name, column) -> columns.put(name, resized(column, size, Double.NaN)));
      return new Events(
              Arrays.copyOf(samples, size),
              types.toArray(new String[0]),
              columns,
              fractions == null ? null : resized(fractions, size, 0),
              durations == null ? null : resized(durations, size, Double.NaN))
          .sorted();
    }

    private static double[] resized(double[] column, int length, double absent) {
      double[] known = column == null ? new double[0] : column;
      if (known.length == length) {
        return known;
      }
      double[] out = Arrays.copyOf(known, length);
      Arrays.fill(out, Math.min(known.length, length), length, absent);
      return out;
    }
  }
}
