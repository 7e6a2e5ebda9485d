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
import org.eventtemplates.design.internal.InputSpectra;
import org.eventtemplates.design.internal.SideSignal;
import org.eventtemplates.design.internal.UnseenLags;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Trace;
import org.eventtemplates.model.Window;

/**
 * The T × P design matrix D, which is never stored. It has a column for each lag of each term.
 * Events add, a window keeps the part that is inside its event's run, and the rows of excluded
 * samples are zero. Covariates and regressors enter centred and rescaled, so D multiplies
 * <em>coefficients</em>; {@link #toValues} turns those into templates per unit of each.
 */
public final class Design {
  /** Samples handled at a time, few enough to stay in the fastest cache. */
  static final int CHUNK = 4096;

  /** The entries that a train has in an average row, above which transforms are quicker. */
  private static final int DENSE_ROW = 16;

  final List<Train> trains = new ArrayList<>();

  /** The same trains, by whether a signal meets their inputs one by one or through transforms. */
  final List<Train> sparse = new ArrayList<>();

  final List<Train> dense = new ArrayList<>();

  final BitSet mask;
  private final Runs runs;
  private final Nuisance nuisance;
  private final EventSelection selection;
  private final List<TermColumns> columns = new ArrayList<>();
  private final List<Combination> reported = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final UnseenLags unseen = new UnseenLags();
  private DriftTerms driftTerms;
  private InputSpectra spectra;

  private Design(
      Events events,
      Map<String, Trace> sideSignals,
      Runs runs,
      BitSet excluded,
      List<Term> terms,
      Drift drift) {
    this.mask = excluded.get(0, runs.samples());
    this.runs = runs;
    selection = new EventSelection(events, runs, mask, terms, warnings::add);
    List<SideSignal> confounds = new ArrayList<>();
    for (String name : drift.confounds()) {
      confounds.add(new SideSignal("confound", name, sideSignals, runs, mask, warnings::add));
    }
    nuisance = new Nuisance(drift, runs, confounds);
    TermSources sources =
        new TermSources(
            terms,
            selection,
            name -> new SideSignal("regressor", name, sideSignals, runs, mask, warnings::add),
            nuisance,
            runs,
            warnings::add);
    sources.columns.forEach(this::append);
    reported.addAll(sources.reported);
  }

  private Design(Design whole, int[] terms) {
    mask = whole.mask;
    runs = whole.runs;
    selection = whole.selection;
    nuisance = whole.nuisance;
    for (int term : terms) {
      reported.add(new Combination(whole.columns.get(term).term, columns.size()));
      append(whole.columns.get(term).at(columns.isEmpty() ? 0 : unknowns()));
    }
  }

  private Design(Design whole, double[] taps) {
    runs = whole.runs;
    selection = whole.selection;
    nuisance = whole.nuisance;
    mask = whole.excluded();
    int order = taps.length - 1;
    for (int run = 0; run < runs.count(); run++) {
      for (int t = whole.mask.nextClearBit(runs.start(run)); t < runs.end(run); ) {
        mask.set(t, Math.min(runs.end(run), t + order));
        int gap = whole.mask.nextSetBit(t);
        t = gap < 0 ? runs.end(run) : whole.mask.nextClearBit(gap);
      }
    }
    reported.addAll(whole.reported);
    whole.columns.forEach(block -> append(block.filtered(taps, runs)));
  }

  /**
   * This design with its columns sent through a causal filter, and without the rows that would need
   * a sample that is excluded or in another run. Drift and confounds are left as they are.
   */
  @Internal
  public Design filtered(double[] taps) {
    return new Design(this, taps);
  }

  private void append(TermColumns block) {
    columns.add(block);
    trains.addAll(block.trains);
    unseen.add(block.offset, unknowns(), block.seenColumns());
    for (Train train : block.trains) {
      // The spectra of a dense train take up to four numbers for each sample.
      boolean room = 32.0 * samples() * (dense.size() + 1) < Runtime.getRuntime().maxMemory() / 4.0;
      boolean many = (double) train.starts.length * train.length > DENSE_ROW * (double) samples();
      (room && many ? dense : sparse).add(train);
    }
  }

  /** The design for a recording's events, side signals, runs and excluded samples. */
  public static Design of(Recording recording, List<Term> terms, Drift drift) {
    return new Design(
        recording.events(),
        recording.sideSignals(),
        recording.runs(),
        recording.excluded(),
        terms,
        drift);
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
    return new Design(events, Collections.emptyMap(), runs, excluded, terms, drift);
  }

  /** This design with only some of its terms, in the order given. */
  public Design only(int... terms) {
    return new Design(this, terms);
  }

  /** The terms that have columns, in their order. A spline has a term for each of its curves. */
  public List<Term> terms() {
    return columns.stream().map(block -> block.term).collect(Collectors.toList());
  }

  /**
   * The templates of a result: the terms, with the responses at a spline's knots for its curves.
   */
  public List<Combination> reported() {
    return Collections.unmodifiableList(reported);
  }

  /** The {@link #reported} templates, from all terms' values {@code [P][C]} for a recording. */
  public Templates templates(Recording recording, double[][] values) {
    requireAllLags(values);
    double[][] rows =
        reported.stream().flatMap(c -> Arrays.stream(c.of(this, values))).toArray(double[][]::new);
    List<Term> terms = reported.stream().map(Combination::term).collect(Collectors.toList());
    double rate = recording.rate() * terms.get(0).oversampling();
    Templates templates = Templates.of(terms, rate, recording.channels(), rows);
    return recording.grid().map(templates::withGrid).orElse(templates);
  }

  /** All columns, as lagged copies of input sequences. */
  public List<Train> trains() {
    return Collections.unmodifiableList(trains);
  }

  /** The fine lags on whose phase no event falls. */
  @Internal
  public UnseenLags unseenLags() {
    return unseen;
  }

  /** The drift and the confounds, which are fitted beside D. */
  public Nuisance nuisance() {
    return nuisance;
  }

  /** The row of D at a sample, as if that were not excluded. */
  public Row row(int sample) {
    return new Row(trains, runs.indexOf(sample), sample);
  }

  /** The number of columns (P). */
  public int unknowns() {
    TermColumns last = columns.get(columns.size() - 1);
    return last.offset + last.term.window().length();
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
    return columns.get(term).offset;
  }

  /** The number of lags of each term. */
  public int[] lengths() {
    return columns.stream().mapToInt(block -> block.term.window().length()).toArray();
  }

  /** The number of lags of the term that has most. */
  public int longestWindow() {
    return Arrays.stream(lengths()).max().orElse(0);
  }

  /**
   * Whether regressors or durations fill the rows, whose products then cost their length squared.
   */
  @Internal
  public boolean hasFullRows() {
    return terms().stream().anyMatch(term -> term.hasDurations() || !term.hasEvents());
  }

  /** A term's window in samples from an onset. It is the term's own unless that is oversampled. */
  public Window window(int term) {
    return TermColumns.inSamples(columns.get(term).term);
  }

  /** The events that a term uses; none for a regressor. */
  public Events events(int term) {
    return columns.get(term).events;
  }

  /** The samples of a term's events, ascending; for a regressor, of windows that tile the runs. */
  public int[] onsets(int term) {
    return columns.get(term).onsets.clone();
  }

  /**
   * The {@link #onsets} of a plain response, and none for other terms, so each event is met once.
   */
  public int[] epochs(int term) {
    return columns.get(term).term.isResponse() ? onsets(term) : new int[0];
  }

  /** What became of the events of a term's type; for a regressor, the number of its onsets. */
  public EventCount count(int term) {
    TermColumns block = columns.get(term);
    return block.term.hasEvents()
        ? selection.counts.get(block.term.type())
        : new EventCount(block.onsets.length, 0, 0);
  }

  /** What became of the events of each type asked for, those with no template included. */
  public Map<String, EventCount> counts() {
    return Collections.unmodifiableMap(selection.counts);
  }

  /** What the user should know about dropped and repeated events, and missing values. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** The stretches that windows cover, in order, as {from, to}; none crosses into another run. */
  public List<int[]> coveredStretches() {
    BitSet covered = new BitSet(samples());
    for (Train train : trains) {
      for (int run = 0; run < runs.count(); run++) {
        int from = runs.start(run);
        int to = from;
        int end = train.firstFrom(run, runs.end(run));
        for (int e = train.firstFrom(run, from - train.length + 1L); e < end; e++) {
          if (train.starts[e] > to) {
            covered.set(from, to);
            from = train.starts[e];
          }
          to = train.starts[e] + train.length;
        }
        covered.set(from, Math.min(runs.end(run), to));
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

  /** The diagonal of Dᵀ·D. Drift plays no part. */
  public double[] energies() {
    double[] sums = new double[unknowns()];
    for (int[] chunk : chunks(1 << 16)) {
      BitSet gone = mask.get(chunk[1], chunk[2]);
      int size = chunk[2] - chunk[1];
      for (int from = gone.nextClearBit(0), to; from < size; from = gone.nextClearBit(to)) {
        to = gone.nextSetBit(from) < 0 ? size : gone.nextSetBit(from);
        for (Train train : trains) {
          train.addSquares(chunk[0], chunk[1] + from, chunk[1] + to, sums);
        }
      }
    }
    return sums;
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
    for (TermColumns block : columns) {
      int end = block.offset + block.term.window().length();
      for (int i = block.offset; block.unit != 1 && i < end; i++) {
        out[i] = rows[i].clone();
        Vectors.scale(out[i], Math.pow(block.unit, power), 0, out[i].length);
      }
    }
    return out;
  }

  synchronized InputSpectra spectra() {
    if (spectra == null) {
      spectra =
          new InputSpectra(
              (m, run, from, to) -> dense.get(m).firstColumn(run, from, to),
              dense.size(),
              dense.stream().mapToInt(train -> train.length).max().orElse(1),
              runs);
    }
    return spectra;
  }

  synchronized DriftTerms driftTerms() {
    if (driftTerms == null) {
      driftTerms = new DriftTerms(this, nuisance);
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
