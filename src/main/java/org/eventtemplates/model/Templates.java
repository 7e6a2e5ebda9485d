package org.eventtemplates.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A value for each term, lag and channel: the paper's P × C matrix Φ with its axes. Standard errors
 * have the same layout. Rows run through the lags of the first term, then those of the next.
 */
public final class Templates {
  private final List<Term> terms;
  private final double rate;
  private final List<Channel> channels;
  private final Grid grid;
  private final double[][] rows;
  private final int[] offsets;

  private Templates(
      List<Term> terms, double rate, List<Channel> channels, Grid grid, double[][] rows) {
    this.terms = Collections.unmodifiableList(new ArrayList<>(terms));
    this.rate = rate;
    this.channels = Channel.frozen(channels);
    this.grid = grid;
    this.rows = rows;
    this.offsets = new int[terms.size() + 1];
    for (int m = 0; m < terms.size(); m++) {
      offsets[m + 1] = offsets[m] + terms.get(m).window().length();
    }
    if (rows.length != offsets[terms.size()]
        || rows.length > 0 && rows[0].length != channels.size()) {
      throw new IllegalArgumentException("the values do not match the terms and channels");
    }
  }

  /** Templates over {@code rows[P][C]}, which is not copied and must not be changed afterwards. */
  public static Templates of(
      List<Term> terms, double rate, List<Channel> channels, double[][] rows) {
    return new Templates(terms, rate, channels, null, rows);
  }

  /** The same, with the rate, channels and grid of a recording. */
  public static Templates of(List<Term> terms, Recording source, double[][] rows) {
    return new Templates(terms, source.rate(), source.channels(), source.grid().orElse(null), rows);
  }

  /** These templates as those of a movie. */
  public Templates withGrid(Grid newGrid) {
    return new Templates(terms, rate, channels, newGrid, rows);
  }

  /** Other terms and values, at the same rate and over the same channels. */
  public Templates withValues(List<Term> newTerms, double[][] newRows) {
    return new Templates(newTerms, rate, channels, grid, newRows);
  }

  /** The terms, in order. */
  public List<Term> terms() {
    return terms;
  }

  /** The sampling rate in Hz. */
  public double rate() {
    return rate;
  }

  /** The channels, in order. */
  public List<Channel> channels() {
    return channels;
  }

  /** Where the channels lie in the frames, if these come from a movie. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /** The index of the term with this name. */
  public int indexOf(String name) {
    List<String> names = terms.stream().map(Term::name).collect(Collectors.toList());
    if (!names.contains(name)) {
      throw new InputException("There is no template \"" + name + "\". Choose from " + names + ".");
    }
    return names.indexOf(name);
  }

  /** One value; {@code index} counts from the first lag of the term's window. */
  public double value(int term, int index, int channel) {
    return rows[offsets[term] + index][channel];
  }

  /** A copy of one term's template in one channel, lag by lag. */
  public double[] waveform(int term, int channel) {
    double[] out = new double[offsets[term + 1] - offsets[term]];
    for (int i = 0; i < out.length; i++) {
      out[i] = value(term, i, channel);
    }
    return out;
  }

  /** The time in seconds of each lag of a term. */
  public double[] times(int term) {
    Window window = terms.get(term).window();
    double[] out = new double[window.length()];
    for (int i = 0; i < out.length; i++) {
      out[i] = (window.first() + i) / rate;
    }
    return out;
  }

  /** A copy of all values, as {@code [P][C]}. */
  public double[][] toArray() {
    double[][] out = new double[rows.length][];
    for (int i = 0; i < out.length; i++) {
      out[i] = rows[i].clone();
    }
    return out;
  }
}
