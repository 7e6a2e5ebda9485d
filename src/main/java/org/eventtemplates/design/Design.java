package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;

/**
 * The T × P design matrix D, which is never stored. It has a column for each lag of each term.
 * Events add, a window keeps the part that is inside its event's run, and the rows of excluded
 * samples are zero. A covariate enters with mean 0 and variance 1, so D multiplies
 * <em>coefficients</em>; {@link #toValues} turns those into templates per unit of the covariate.
 */
public final class Design {
  /** Samples handled at a time, few enough to stay in the fastest cache. */
  static final int CHUNK = 4096;

  final List<Train> trains;
  final BitSet mask;
  private final Runs runs;
  private final Drift drift;
  private final EventSelection selection;
  private DriftTerms driftTerms;

  private Design(Events events, Runs runs, BitSet excluded, List<Term> terms, Drift drift) {
    this.mask = excluded.get(0, runs.samples());
    this.selection = new EventSelection(events, runs, mask, terms);
    this.trains = selection.trains;
    this.runs = runs;
    this.drift = drift;
  }

  /** The design for a recording's events, runs and excluded samples. */
  public static Design of(Recording recording, List<Term> terms, Drift drift) {
    return of(recording.events(), recording.runs(), recording.excluded(), terms, drift);
  }

  /**
   * The design for some events. A term with no usable event is left out with a warning, so take the
   * terms of a result from {@link #terms()}.
   *
   * @throws InputException if no event is usable, most lie outside the recording, a type does not
   *     exist, or a covariate is constant or missing
   */
  public static Design of(
      Events events, Runs runs, BitSet excluded, List<Term> terms, Drift drift) {
    return new Design(events, runs, excluded, terms, drift);
  }

  /** The terms that have events, in the order of their columns. */
  public List<Term> terms() {
    return trains.stream().map(train -> train.term).collect(Collectors.toList());
  }

  /** The number of columns (P). */
  public int unknowns() {
    Train last = trains.get(trains.size() - 1);
    return last.offset + last.length;
  }

  /** The number of rows (T). */
  public int samples() {
    return runs.samples();
  }

  /** The number of samples that are not excluded. */
  public int usedSamples() {
    return samples() - mask.cardinality();
  }

  /** The runs. */
  public Runs runs() {
    return runs;
  }

  /** A copy of the set of excluded samples. */
  public BitSet excluded() {
    return (BitSet) mask.clone();
  }

  /** The first column of a term. */
  public int offset(int term) {
    return trains.get(term).offset;
  }

  /** The number of lags of each term. */
  public int[] lengths() {
    return trains.stream().mapToInt(train -> train.length).toArray();
  }

  /** The number of lags of the term that has most. */
  public int longestWindow() {
    return trains.stream().mapToInt(train -> train.length).max().orElse(0);
  }

  /** The samples of a term's events, ascending. */
  public int[] onsets(int term) {
    Train train = trains.get(term);
    return Arrays.stream(train.starts).map(start -> start - train.term.window().first()).toArray();
  }

  /** What became of the events of a term's type. */
  public EventCount count(int term) {
    return selection.counts.get(trains.get(term).term.type());
  }

  /** What became of the events of each type asked for, those with no template included. */
  public Map<String, EventCount> counts() {
    return Collections.unmodifiableMap(selection.counts);
  }

  /** What the user should know about dropped and repeated events. */
  public List<String> warnings() {
    return Collections.unmodifiableList(selection.warnings);
  }

  /** The stretches that windows cover, in order, as {from, to}; none crosses into another run. */
  public List<int[]> coveredStretches() {
    BitSet covered = new BitSet(samples());
    for (Train train : trains) {
      for (int start : train.starts) {
        int run = runs.indexOf(start - train.term.window().first());
        covered.set(
            Math.max(runs.start(run), start), Math.min(runs.end(run), start + train.length));
      }
    }
    List<int[]> stretches = new ArrayList<>();
    for (int from = covered.nextSetBit(0), clear = 0; from >= 0; ) {
      clear = clear > from ? clear : covered.nextClearBit(from);
      int to = Math.min(clear, runs.end(runs.indexOf(from)));
      stretches.add(new int[] {from, to});
      from = covered.nextSetBit(to);
    }
    return stretches;
  }

  /** The number of samples from {@code from} up to {@code to} that are not excluded. */
  public int usedSamples(int from, int to) {
    return to - from - (from >= mask.length() ? 0 : mask.get(from, to).cardinality());
  }

  /** Whether samples {@code from} up to {@code to} lie in the run of an onset. */
  public boolean isInside(int onset, int from, int to) {
    int run = runs.indexOf(onset);
    return from >= runs.start(run) && to <= runs.end(run);
  }

  /** The product D·Φ for coefficients {@code [P][C]}, computed as it is read. */
  public Signal apply(double[][] coefficients) {
    requireAllLags(coefficients);
    return ModelSignal.responses(this, coefficients);
  }

  /** The product Dᵀ·X, as {@code [P][C]}, in one pass over the signal. Drift plays no part. */
  public double[][] transpose(Signal signal, Monitor monitor) {
    return Sums.of(this, DriftTerms.none(this), signal, monitor).moments;
  }

  /** D as a read-only image, with columns along x and samples along y. */
  public RandomAccessibleInterval<DoubleType> asImage() {
    return DesignImage.of(this);
  }

  /** Dᵀ·Σ·D with the drift projected out of D, for noise that is uncorrelated between runs. */
  public double[][] gram(Stationary covariance) {
    double[][] gram = new WeightedGram(this, covariance).matrix();
    driftTerms().projectOut(gram, covariance);
    return gram;
  }

  /** Coefficients {@code [P][C]} as templates per unit of each covariate; rows may be shared. */
  public double[][] toValues(double[][] coefficients) {
    return rescaled(coefficients, -1);
  }

  /** The inverse of {@link #toValues}. */
  public double[][] toCoefficients(double[][] values) {
    return rescaled(values, 1);
  }

  private void requireAllLags(double[][] coefficients) {
    if (coefficients.length != unknowns()) {
      throw new InputException(
          "The templates have "
              + coefficients.length
              + " lags in all, but the design has "
              + unknowns()
              + ". Use the design that they were fitted with.");
    }
  }

  private double[][] rescaled(double[][] rows, int power) {
    requireAllLags(rows);
    double[][] out = rows.clone();
    for (Train train : trains) {
      for (int i = train.offset; train.unit != 1 && i < train.offset + train.length; i++) {
        out[i] = rows[i].clone();
        Vectors.scale(out[i], Math.pow(train.unit, power), 0, out[i].length);
      }
    }
    return out;
  }

  synchronized DriftTerms driftTerms() {
    if (driftTerms == null) {
      driftTerms = new DriftTerms(this, drift);
    }
    return driftTerms;
  }

  /** The runs, cut into pieces of at most {@code size} samples, as {run, from, to}. */
  List<int[]> chunks(int size) {
    List<int[]> chunks = new ArrayList<>();
    for (int run = 0; run < runs.count(); run++) {
      for (long from = runs.start(run); from < runs.end(run); from += size) {
        chunks.add(new int[] {run, (int) from, (int) Math.min(runs.end(run), from + size)});
      }
    }
    return chunks;
  }

  /** Zeroes the excluded samples in x, which holds {@code from} up to {@code to} at {@code at}. */
  void blank(int from, int to, double[] x, int at) {
    if (from >= mask.length()) {
      return;
    }
    BitSet part = mask.get(from, to);
    for (int start = part.nextSetBit(0); start >= 0; ) {
      int end = part.nextClearBit(start);
      Arrays.fill(x, at + start, at + end, 0);
      start = part.nextSetBit(end);
    }
  }
}
