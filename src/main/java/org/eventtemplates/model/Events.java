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
 * are kept, and so are events outside the recording: the design counts and drops those.
 */
public final class Events {
  /** No events. */
  public static final Events NONE = of(new int[0], new String[0]);

  private final int[] samples;
  private final String[] types;
  private final Map<String, double[]> covariates;

  private Events(int[] samples, String[] types, Map<String, double[]> covariates) {
    this.samples = samples;
    this.types = types;
    this.covariates = covariates;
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
    Comparator<Integer> byTime = Comparator.comparingInt(i -> samples[i]);
    int[] order =
        IntStream.range(0, samples.length)
            .boxed()
            .sorted(byTime.thenComparing(i -> types[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Events(samples, types, covariates).pick(order);
  }

  /** All the events of several lists; a covariate that a list lacks is missing there. */
  public static Events merge(List<Events> lists) {
    Builder builder = new Builder();
    for (Events list : lists) {
      for (int i = 0; i < list.size(); i++) {
        builder.add(list.sample(i), list.type(i));
        for (String name : list.covariates()) {
          builder.covariate(name, list.covariate(name, i));
        }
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

  /** These events with each sample replaced by a function of it. */
  public Events moved(IntUnaryOperator newSample) {
    return of(Arrays.stream(samples).map(newSample).toArray(), types, covariates);
  }

  private Events pick(int[] indices) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    covariates.forEach(
        (name, column) ->
            columns.put(name, Arrays.stream(indices).mapToDouble(i -> column[i]).toArray()));
    return new Events(
        Arrays.stream(indices).map(i -> samples[i]).toArray(),
        Arrays.stream(indices)
            .mapToObj(i -> Objects.requireNonNull(types[i]))
            .toArray(String[]::new),
        columns);
  }

  /** Collects events one by one, in any order. */
  public static final class Builder {
    private final List<String> types = new ArrayList<>();
    private final Map<String, double[]> covariates = new LinkedHashMap<>();
    private int[] samples = new int[16];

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

    /** Sets a covariate of the event added last. */
    public Builder covariate(String name, double value) {
      double[] column = resized(covariates.getOrDefault(name, new double[0]), samples.length);
      column[types.size() - 1] = value;
      covariates.put(name, column);
      return this;
    }

    /** The events added so far. */
    public Events build() {
      Map<String, double[]> columns = new LinkedHashMap<>();
      covariates.forEach((name, column) -> columns.put(name, resized(column, types.size())));
      return of(Arrays.copyOf(samples, types.size()), types.toArray(new String[0]), columns);
    }

    private static double[] resized(double[] column, int length) {
      if (column.length == length) {
        return column;
      }
      double[] out = Arrays.copyOf(column, length);
      Arrays.fill(out, Math.min(column.length, length), length, Double.NaN);
      return out;
    }
  }
}
