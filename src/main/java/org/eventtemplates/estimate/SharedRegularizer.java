package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.noise.internal.NoisyChannels;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * Learns one regularizer without the types and channels that would swamp the choice, and applies it
 * to all. A criterion that sums errors is ruled by its noisiest part: the least-squares error of a
 * type with one event is a hundred times that of a type with a hundred.
 */
final class SharedRegularizer implements Estimators.Procedure {
  /** A type with fewer events is rare if another has over this many times as many. */
  private static final int FEW = 10;

  /** A type with fewer events is rare beside any type that has not few. */
  private static final int FEWEST = 3;

  /** The ratio of energies from which a rare type's response can be judged after all. */
  private static final double CLEAR = 4;

  private final Method method;
  private final Estimators.Procedure learner;

  SharedRegularizer(Method method, Estimators.Procedure learner) {
    this.method = method;
    this.learner = learner;
  }

  @Override
  public Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    BitSet rare = rareTerms(equations);
    BitSet noisy = NoisyChannels.of(equations);
    if (rare.isEmpty() && noisy.isEmpty()) {
      return learner.fit(equations, noise, monitor);
    }
    NormalEquations judged = equations;
    if (!rare.isEmpty()) {
      Design others = equations.design().only(others(rare, equations.design().lengths().length));
      // Whatever is singular in these terms is so in the whole design, which has warned of it.
      judged = NormalEquations.of(others, equations.signal(), Monitor.SILENT);
      name(rare, equations.design(), monitor);
    }
    NoiseModel judgedNoise = noise;
    if (!noisy.isEmpty()) {
      int[] kept = others(noisy, equations.channels());
      judged = judged.withSignal(judged.signal().select(kept));
      if (noise != null) {
        double[] variances = Uncertainty.channelVariances(equations, noise);
        judgedNoise =
            noise.withVariance(
                Arrays.stream(kept).mapToDouble(c -> variances[c]).sum() / kept.length);
      }
    }
    Fit chosen = learner.fit(judged, judgedNoise, monitor);
    Fit fit = applied(chosen, equations).withSetAside(rare, noisy);
    return chosen.risk().isPresent() ? fit.withRisk(chosen.risk().getAsDouble()) : fit;
  }

  private Fit applied(Fit chosen, NormalEquations equations) {
    if (chosen.lambda().isPresent()) {
      return Tikhonov.withLambda(method, equations, chosen.lambda().getAsDouble());
    }
    boolean zero = Arrays.stream(chosen.coefficients()).allMatch(row -> Vectors.dot(row, row) == 0);
    return zero
        ? Tikhonov.zero(method, equations)
        : Tikhonov.withKernel(method, equations, chosen.kernel().get());
  }

  private static BitSet rareTerms(NormalEquations equations) {
    Design design = equations.design();
    int[] counts = new int[design.lengths().length];
    Arrays.setAll(counts, term -> design.count(term).used());
    int most = Arrays.stream(counts).max().orElse(0);
    BitSet rare = new BitSet();
    for (int term = 0; term < counts.length; term++) {
      int count = counts[term];
      boolean few =
          count < FEWEST
              ? most >= FEW
              : count < FEW && most > FEW * count && !standsOut(equations, term);
      rare.set(term, design.terms().get(term).hasEvents() && few);
    }
    return rare;
  }

  /** Whether a template is far larger than a mean of so many epochs of noise, as a heartbeat is. */
  private static boolean standsOut(NormalEquations equations, int term) {
    Design design = equations.design();
    int lags = design.lengths()[term];
    double[][] rows =
        Arrays.copyOfRange(equations.ols(), design.offset(term), design.offset(term) + lags);
    double noise = Vectors.sum(equations.rss()) / design.usedSamples();
    return Dense.inner(rows, rows) > CLEAR * noise * lags / design.count(term).used();
  }

  private static int[] others(BitSet left, int size) {
    return IntStream.range(0, size).filter(i -> !left.get(i)).toArray();
  }

  private static void name(BitSet rare, Design design, Monitor monitor) {
    Collection<String> types = new LinkedHashSet<>();
    rare.stream().forEach(term -> types.add(design.terms().get(term).type()));
    String fact =
        "The regularizer was chosen without "
            + Words.quoted(types)
            + (types.size() == 1 ? ", which has" : ", which have")
            + " too few events to judge.";
    monitor.describe(fact);
    monitor.record(new ArrayList<>(types), "setAside", "types");
    monitor.warn(
        fact
            + " Do not trust such a template. If these are stray markers, name"
            + " the other types with "
            + ModelSettings.TYPES
            + ".");
  }

  /** A fit for each channel alone; empty unless the channels can share their work. */
  Optional<List<Fit>> eachChannel(
      NormalEquations equations, NoiseModel noise, double[] variances, Monitor monitor) {
    if (noise == null
        || !(learner instanceof SureKernel)
        || !((SureKernel) learner).sharesWork(equations)) {
      return Optional.empty();
    }
    BitSet rare = rareTerms(equations);
    NormalEquations judged = equations;
    if (!rare.isEmpty()) {
      judged =
          NormalEquations.of(
              equations.design().only(others(rare, equations.design().lengths().length)),
              equations.signal(),
              Monitor.SILENT);
      name(rare, equations.design(), monitor);
    }
    return judged.channels() > judged.design().unknowns()
        ? Optional.empty()
        : Optional.of(
            ((SureKernel) learner).eachChannel(judged, equations, noise, variances, monitor));
  }
}
