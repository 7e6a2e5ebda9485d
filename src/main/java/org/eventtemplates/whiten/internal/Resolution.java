package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;

/**
 * Chooses how many nodes describe each template. Long windows are mostly sampled far more finely
 * than their response needs, and a fit costs the cube of the number of nodes.
 */
public final class Resolution {
  /** Nodes that cost too little to be worth saving: in all, and for one term. */
  private static final int FREE_NODES = 192;

  private static final int FREE_NODES_OF_A_TERM = 24;
  private static final double FREE_PRODUCTS = 3e7;

  /** The last cosines are barely above the noise, so they need not be interpolated closely. */
  private static final double NODES_FOR_A_COSINE = 1.4;

  /** The strongest spatial patterns, in which faint detail shows that the sum would drown. */
  private static final int PATTERNS = 4;

  /** The channels, and the windows of their residual, that are looked at. */
  private static final int CHANNELS = 32;

  private static final int WINDOWS = 24;

  /** Excess power counts from this many standard errors, beyond the noise model's own error. */
  private static final double SIGNIFICANT = 4;

  private static final double MODEL_ERROR = 0.15;

  /**
   * The lags at each end that are faded where rows are full. Undoing a slow input makes the errors
   * fast, and cut off sharply those would leak into the slow cosines.
   */
  private static final int TAPERED_LAGS = 8;

  private final NormalEquations equations;
  private final Design design;
  private final int[] channels;
  private final double[] scales;
  private final Map<Integer, double[][]> noiseSpectra = new HashMap<>();

  /** The sampled channels, and then the patterns, as weights on those channels. */
  private final double[][] mixtures;

  private Resolution(NormalEquations equations, int[] channels) {
    this.equations = equations;
    this.design = equations.design();
    this.channels = channels;
    double[] rss = equations.rss();
    scales = Arrays.stream(channels).mapToDouble(c -> 1 / Math.sqrt(rss[c])).toArray();
    double[][] vectors = SymmetricEigen.of(Dense.outer(forPatterns())).rows();
    mixtures =
        Stream.concat(
                Arrays.stream(Dense.identity(channels.length)),
                Arrays.stream(vectors).skip(Math.max(0, vectors.length - PATTERNS)))
            .toArray(double[][]::new);
  }

  /** For each term, nodes for the cosines in which least squares stands above the noise. */
  public static int[] counts(NormalEquations all) {
    Design design = all.design();
    int[] lengths = design.lengths();
    int free = Math.max(FREE_NODES_OF_A_TERM, freeNodes(design) / lengths.length);
    if (Arrays.stream(lengths).allMatch(length -> rounded(free, length) == length)) {
      return lengths;
    }
    int[] channels =
        ChannelSample.strongestFirst(all.sample(), ChannelSample.noisy(all.sample()), CHANNELS);
    if (channels.length == 0) {
      return lengths;
    }
    Resolution resolution = new Resolution(all.sample(), channels);
    double[][] impulses = Dense.zeros(design.unknowns(), lengths.length);
    for (int m = 0; m < lengths.length; m++) {
      impulses[design.offset(m) + lengths[m] / 2][m] = 1;
    }
    double[][] spreads = Dense.transpose(all.system().inverse().times(impulses));
    return IntStream.range(0, lengths.length)
        .map(
            m ->
                rounded(free, lengths[m]) == lengths[m] || design.terms().get(m).oversampling() > 1
                    ? lengths[m]
                    : resolution.nodes(m, spreads[m], free))
        .toArray();
  }

  private static int freeNodes(Design design) {
    return design.hasFullRows()
        ? (int) Math.min(FREE_NODES, Math.sqrt(FREE_PRODUCTS / design.usedSamples()))
        : FREE_NODES;
  }

  private int nodes(int term, double[] spread, int least) {
    int needed = (int) (NODES_FOR_A_COSINE * cosines(term, spread, least / 2));
    return rounded(Math.max(least, needed), design.lengths()[term]);
  }

  /** The count itself, or the length where that is hardly more. */
  static int rounded(int nodes, int length) {
    return nodes > 0.75 * length ? length : nodes;
  }

  private double[][] waveforms(int from, int to) {
    double[][] out = Dense.zeros(channels.length, to - from);
    for (int k = 0; k < channels.length; k++) {
      for (int i = from; i < to; i++) {
        out[k][i - from] = equations.ols()[i][channels[k]] * scales[k];
      }
    }
    return out;
  }

  /**
   * The waveforms whose strongest patterns are looked at. Where errors are fast, only the slow part
   * has a say, or the patterns would be chosen for the very noise that is then taken for detail.
   */
  private double[][] forPatterns() {
    double[][] waveforms = waveforms(0, design.unknowns());
    int[] lengths = design.lengths();
    int[] fewest = Arrays.stream(lengths).map(n -> rounded(FREE_NODES_OF_A_TERM, n)).toArray();
    return design.hasFullRows()
        ? Dense.transpose(new LagNodes(lengths, fewest).gather(Dense.transpose(waveforms)))
        : waveforms;
  }

  /**
   * The cosines that a term needs.
   *
   * @param spread the column of A⁻¹ for the term's middle lag, whose spectrum is the design's gain
   */
  private int cosines(int term, double[] spread, int least) {
    int length = design.lengths()[term];
    int offset = design.offset(term);
    double[][] power = spectra(waveforms(offset, offset + length));
    double[][] noise = noiseSpectra.computeIfAbsent(length, this::noiseSpectra);
    double[] gain = spectrum(Arrays.copyOfRange(spread, offset, offset + length), length);
    double[] pooled = new double[length];
    double[] pooledNoise = new double[length];
    int needed = least;
    for (int k = 0; k < mixtures.length; k++) {
      double[] own = noise[k];
      double[] expected =
          IntStream.range(0, length).mapToDouble(f -> own[f] * Math.sqrt(gain[f])).toArray();
      if (k < channels.length) {
        Vectors.add(pooled, 1, power[k], 0, length);
        Vectors.add(pooledNoise, 1, expected, 0, length);
      } else {
        needed = reach(power[k], expected, 1, needed);
      }
    }
    return reach(pooled, pooledNoise, channels.length, needed);
  }

  private double[][] noiseSpectra(int length) {
    List<int[]> stretches = design.coveredStretches();
    double covered = stretches.stream().mapToInt(s -> design.usedSamples(s[0], s[1])).sum();
    int[] starts =
        stretches.stream()
            .flatMapToInt(
                s ->
                    IntStream.range(0, (s[1] - s[0] + length - 1) / length)
                        .map(i -> Math.max(s[0], Math.min(s[0] + i * length, s[1] - length))))
            .filter(start -> start + length <= design.samples())
            .toArray();
    Signal residual = equations.olsResidual();
    int[] chosen = new int[Math.min(WINDOWS, starts.length)];
    Arrays.setAll(chosen, i -> starts[(int) ((i + 0.5) * starts.length / chosen.length)]);
    double[][][] parts = new double[chosen.length][channels.length][];
    // A residual is quickest to read one channel after another.
    Parallel.forEach(
        channels.length,
        k -> {
          for (int i = 0; i < chosen.length; i++) {
            parts[i][k] = new double[length];
            residual.read(channels[k], chosen[i], length, parts[i][k], 0);
            Vectors.scale(parts[i][k], scales[k], 0, length);
          }
        });
    Parallel.forEach(parts.length, i -> parts[i] = spectra(parts[i]));
    int used = Arrays.stream(chosen).map(start -> design.usedSamples(start, start + length)).sum();
    double free = Math.max(0.1, 1 - equations.rank() / covered);
    double[][] sum = Dense.zeros(mixtures.length, length);
    for (double[][] part : parts) {
      Dense.add(sum, length / free / Math.max(1, used), part);
    }
    return sum;
  }

  /** The power of each mixture's steps from lag to lag, which have no jump at the ends to leak. */
  private double[][] spectra(double[][] waveforms) {
    double[][] mixed = Dense.multiply(mixtures, waveforms);
    int tapered = design.hasFullRows() ? TAPERED_LAGS : 0;
    for (int k = 0; k < mixed.length; k++) {
      double[] x = mixed[k];
      double[] steps = IntStream.range(1, x.length).mapToDouble(i -> x[i] - x[i - 1]).toArray();
      for (int i = 0; i < tapered; i++) {
        double share = Math.pow(Math.sin(Math.PI / 2 * (i + 1) / (tapered + 1)), 2);
        steps[i] *= share;
        steps[steps.length - 1 - i] *= share;
      }
      mixed[k] = spectrum(steps, x.length);
    }
    return mixed;
  }

  /** The power at the frequency of each of a window's cosines. */
  private static double[] spectrum(double[] x, int length) {
    int size = Fourier.size(length);
    double[][] data = {Arrays.copyOf(x, size), new double[size]};
    Fourier.forward(data);
    double[] power = new double[length];
    for (int k = 0; k < length; k++) {
      int f = (int) Math.round(0.5 * k * size / length);
      power[k] = data[0][f] * data[0][f] + data[1][f] * data[1][f];
    }
    return power;
  }

  /** The first cosine, from {@code first} on, past which no band and no tail has excess power. */
  private static int reach(double[] power, double[] expected, double channels, int first) {
    int reach = first;
    for (int from = first, to; from < power.length; from = to) {
      to = Math.min(power.length, from + from / 4);
      if (inExcess(power, expected, from, to, channels)
          || inExcess(power, expected, from, power.length, channels)) {
        reach = to;
      }
    }
    return reach;
  }

  /** Tests a mean of squares by its cube root, which is close to normal (Wilson and Hilferty). */
  private static boolean inExcess(
      double[] power, double[] expected, int from, int to, double channels) {
    double mean = Vectors.sum(power, from, to) / Vectors.sum(expected, from, to);
    double variance = 2 / (9 * (to - from) * channels);
    return Math.cbrt(mean / (1 + MODEL_ERROR)) > 1 - variance + SIGNIFICANT * Math.sqrt(variance);
  }
}
