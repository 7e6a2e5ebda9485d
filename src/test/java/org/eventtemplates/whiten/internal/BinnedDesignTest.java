package org.eventtemplates.whiten.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short cuts to binned rows and to their whitened matrix, each against the long way. */
class BinnedDesignTest {
  private static final int SAMPLES = 12_000;
  private static final int LAGS = 120;

  private final Random random = new Random(3);

  /** Two types in two runs, with masked samples and stretches. */
  private BinnedDesign design(boolean durations, int nodes, int width) {
    Events.Builder events = new Events.Builder();
    for (int t = 0; t < SAMPLES; t += 20 + random.nextInt(200)) {
      events.add(t, random.nextBoolean() ? "a" : "b").duration(1 + random.nextInt(90));
    }
    BitSet excluded = new BitSet();
    excluded.set(3000, 3100);
    random.ints(200, 0, SAMPLES).forEach(excluded::set);
    Window window = Window.ofLags(-20, LAGS - 21);
    Term second = Term.of("b", window);
    List<Term> terms =
        Arrays.asList(Term.of("a", window), durations ? second.withDurations() : second);
    Design design =
        Design.of(events.build(), Runs.of(SAMPLES, 7001), excluded, terms, Drift.LINEAR);
    return new BinnedDesign(
        new BinnedTime(design, width, 2),
        new LagNodes(design.lengths(), new int[] {nodes, nodes}),
        true);
  }

  @ParameterizedTest
  @CsvSource({"false, 24, 2", "true, 24, 5", "true, 120, 1"})
  void rowsAreTheMeansOfWhatTheTemplatesPredict(boolean durations, int nodes, int width) {
    BinnedDesign design = design(durations, nodes, width);
    double[][] values = Scenario.noise(2 * nodes, 1, 0, random);
    double[] predicted = design.time.design.apply(design.nodes().interpolate(values)).copy(0);
    for (TimePiece piece : design.time.pieces()) {
      double[][] found = Dense.zeros(piece.lead + piece.rows, 1);
      design.rows(piece).addNodes(found, values);
      assertArrayEquals(
          piece.bins().average(Arrays.copyOfRange(predicted, piece.from, piece.to), 0),
          Dense.transpose(found)[0],
          1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 120, 1", "false, 60, 2", "true, 24, 2"})
  void theWhitenedResidualIsOrthogonalToEveryWhitenedColumn(
      boolean durations, int nodes, int width) {
    BinnedDesign design = design(durations, nodes, width);
    double[][] data = Scenario.noise(2, SAMPLES, 0.9, random);
    Arrays.stream(data).forEach(row -> Vectors.scale(row, 20, 5000, 5200));
    BinnedSignal signal = BinnedSignal.of(design.time, Signal.of(data));
    TimeWhitener whitener = TemporalNoise.learn(design, signal, true, () -> {}).whitener();
    assertTrue(whitener.bursts.at(5050 / width - 100 / width) < 0.1, "the burst has a weight");
    double[][] products =
        new WhitenedFit(design, signal, whitener, share -> {})
            .sumOverResidual(
                design.time.pieces(),
                design.columns(),
                (noiseClass, block, white) -> {
                  int[] columns = block.columns;
                  double[][] scores = block.scores(white);
                  double[][] all = new double[design.columns()][];
                  for (int i = 0; i < columns.length; i++) {
                    all[columns[i]] = scores[i];
                  }
                  return all;
                },
                share -> {});
    for (double[] row : products) {
      assertArrayEquals(new double[2], row, 1e-6);
    }
  }
}
