package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Dense;

/**
 * The prior for a response that is one {@link Mode}: a decay from the window's edge, a ramp or a
 * steady oscillation. A three-tap kernel leaves such a response unpenalised and so spends only two
 * degrees of freedom on it, which a {@link TransientPrior} cannot match.
 */
final class ResonantPrior {
  final Prior prior;

  /** What fitting the modes to the data costs in log likelihood. */
  final double price;

  /** The χ² that the modes take from the strongest group's courses. */
  final double explained;

  private final List<Mode.Target> targets = new ArrayList<>();

  /**
   * Fits one mode to all terms of the strongest group, or one to each if that is worth its price.
   */
  ResonantPrior(Observation data, Group[] groups) {
    Nodes nodes = data.nodes;

    List<Mode> modes = new ArrayList<>();
    for (int m = 0; m < nodes.terms(); m++) {
      targets.add(new Mode.Target(nodes, m, groups[0]));
      modes.add(Mode.best(targets.subList(m, m + 1)));
    }
    Mode common = modes.size() == 1 ? modes.get(0) : Mode.best(targets);
    boolean shared = common.merit >= modes.stream().mapToDouble(mode -> mode.merit).sum();
    price = shared ? common.price : modes.stream().mapToDouble(mode -> mode.price).sum();
    explained =
        shared ? common.explained : modes.stream().mapToDouble(mode -> mode.explained).sum();
    Bands[] bands = new Bands[nodes.terms()];
    Arrays.setAll(
        bands,
        m -> bands(shared ? common : modes.get(m), nodes.count(m), nodes.spacing(m), data.power));
    prior = new Prior(nodes, bands);
    prior.add(Prior.ALL, Prior.ALL, 0, band -> TransientPrior.LEVEL);
    TransientPrior.addTermLevels(prior, nodes.terms());
    TransientPrior.addGroupLevels(prior, groups.length, nodes.terms());
  }

  /** The χ² of some courses, on the scale of {@link #explained}. */
  double size(double[][] courses) {
    return targets.stream().mapToDouble(target -> target.size(courses)).sum();
  }

  private static Bands bands(Mode mode, int nodes, double spacing, double power) {
    double[][] waves = mode.waves(nodes, spacing);
    Dense.scale(waves, Math.sqrt(power * nodes));
    double[] ones = new double[nodes];
    Arrays.fill(ones, 1);
    return new Bands(new double[][] {ones, ones}, new double[] {1, 1}, waves);
  }
}
