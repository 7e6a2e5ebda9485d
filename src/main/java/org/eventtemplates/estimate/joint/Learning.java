package org.eventtemplates.estimate.joint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The search for the patterns and their priors, and the average over what it finds. */
final class Learning {
  static final String STAGE = "Learning the joint prior";

  /** Rounds that each turn the patterns, share them out and then refit the priors. */
  private static final int ROUNDS = 3;

  private static final int STEPS_IN_A_ROUND = 3;
  private static final int FIRST_STEPS = 10;
  private static final int LAST_STEPS = 15;

  /** The share of the general fit that a mode must explain before its prior is tried. */
  private static final double WORTH_TRYING = 0.6;

  /** Events are chosen because a response is expected, so no response needs clear evidence. */
  private static final double ODDS_OF_A_RESPONSE = 100;

  private final Observation data;
  private final Disturbance noise;
  private final Monitor monitor;
  private final double[][] pooled;
  private int steps;

  Learning(Observation data, Disturbance noise, Monitor monitor) {
    this.data = data;
    this.noise = noise;
    this.monitor = monitor;
    pooled = data.errors(noise.pooled);
  }

  /** The posterior; empty if the noise is too weak beside the signal to be worked with. */
  Optional<Mixture> run() {
    double hidden = noise.span.hidden();
    Group[] all = {new Group(data.values.length + hidden, data.values, pooled)};
    Prior single = TransientPrior.of(data, 1);
    Evidence common =
        descend(new Evidence(data, single, all, new double[single.size()]), FIRST_STEPS);
    Optional<Posterior> silence = Posterior.ofNothing(pooled, data.unseen);
    if (!common.isFinite() || !silence.isPresent()) {
      return Optional.empty();
    }
    Patterns patterns =
        new Patterns(
            data.values, hidden, common.posteriors[0].advantageOver(silence.get()), pooled);
    Shares shares = new Shares(patterns);
    Prior prior = TransientPrior.of(data, patterns.groups());
    double[] start = TransientPrior.start(prior, common.parameters, patterns.gains);
    Group[] groups = shares.groups(g -> pooled);
    Evidence best = descend(new Evidence(data, prior, groups, start), STEPS_IN_A_ROUND);
    if (patterns.groups() > 1 && best.isFinite()) {
      double dispersion =
          noise.dispersion(data.nodes, best.posteriors[0].advantageOver(silence.get()));
      for (int round = 1; ; round++) {
        shares = new Shares(patterns, patterns.turn(best.posteriors), dispersion);
        if (round == ROUNDS) {
          break;
        }
        best = descend(best.of(shares.groups(g -> pooled)), STEPS_IN_A_ROUND);
      }
      List<Optional<NoiseModel>> own = noise.byGroup(patterns);
      groups = shares.groups(g -> own.get(g).map(data::errors).orElse(pooled));
      best = best.of(groups);
    }
    best = descend(best, LAST_STEPS);
    if (!best.isFinite()) {
      return Optional.empty();
    }
    return Optional.of(
        averaged(best, groups, new Mixture(data.nodes, patterns, shares), patterns.gains));
  }

  /** Adds the rivals of the general prior: no response, no envelope, a mode alone, and both. */
  private Mixture averaged(Evidence general, Group[] groups, Mixture mixture, double[] gains) {
    mixture.add(general.integratedCost(), general.posteriors);
    addNothing(groups, mixture);
    Prior flat = general.prior.stationary();
    Evidence steady =
        descend(new Evidence(data, flat, groups, flat.effective(general.parameters)), FIRST_STEPS);
    if (steady.isFinite()) {
      mixture.add(steady.integratedCost(), steady.posteriors);
    }
    ResonantPrior resonant = new ResonantPrior(data, groups);
    if (resonant.explained
        > WORTH_TRYING * resonant.size(general.posteriors[0].means(groups[0].rows))) {
      double[] start = TransientPrior.start(resonant.prior, new double[0], gains);
      Evidence alone = descend(new Evidence(data, resonant.prior, groups, start), FIRST_STEPS);
      start =
          Stream.of(general.parameters, alone.parameters).flatMapToDouble(Arrays::stream).toArray();
      Evidence both =
          descend(
              new Evidence(data, new Prior(general.prior, resonant.prior), groups, start),
              FIRST_STEPS);
      Stream.of(alone, both)
          .filter(Evidence::isFinite)
          .forEach(other -> mixture.add(other.integratedCost() + resonant.price, other.posteriors));
    }
    return mixture;
  }

  /** No response needs no patterns, so this one rival is spared their price. */
  private void addNothing(Group[] groups, Mixture mixture) {
    Posterior[] posteriors = new Posterior[groups.length];
    double cost = Math.log(ODDS_OF_A_RESPONSE) - mixture.shares.price();
    for (int g = 0; g < groups.length; g++) {
      posteriors[g] = Posterior.ofNothing(groups[g].errors, data.unseen).orElse(null);
      if (posteriors[g] == null) {
        return;
      }
      double misfit =
          Dense.inner(Dense.multiply(groups[g].rows, posteriors[g].precision), groups[g].rows);
      cost += (groups[g].size * posteriors[g].logDeterminant + misfit) / 2;
    }
    mixture.add(cost, posteriors);
  }

  private Evidence descend(Evidence start, int most) {
    int planned = 4 * FIRST_STEPS + ROUNDS * STEPS_IN_A_ROUND + LAST_STEPS;
    return Descent.from(start, most, () -> monitor.progress(STAGE, (double) ++steps / planned));
  }
}
