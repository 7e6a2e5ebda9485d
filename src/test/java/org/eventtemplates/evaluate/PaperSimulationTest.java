package org.eventtemplates.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.eventtemplates.model.Monitor;
import org.junit.jupiter.api.Test;

/**
 * The expected rows are means of 20 repetitions of a dense NumPy implementation of the paper. The
 * repetitions here keep our own standard error near 0.05 dB, so the seed does not matter.
 */
class PaperSimulationTest {
  private static final String[] METHODS = {
    "average", "ols", "gcv", "empirical-bayes", "sure-lambda", "sure-kernel"
  };

  @Test
  void fourEventsPerType() {
    check(4, 100, 10.7, 0.95, 0.75, 10.74, 10.75, 10.75, 11.10);
  }

  @Test
  void aHundredEventsPerType() {
    check(100, 60, 23.6, 13.30, 15.15, 23.55, 22.92, 23.55, 23.92);
  }

  @Test
  void colouredSureTracksTheOracleAndWhiteSureDoesNot() {
    Sweep sweep = Experiment.PHI.run(new double[] {0, 0.5}, 10, 0, Monitor.SILENT);
    assertEquals(0, sweep.gain(0, "coloured", "white").mean(), 1e-6);
    for (int step = 0; step < 2; step++) {
      double loss = sweep.gain(step, "oracle", "coloured").mean();
      assertTrue(loss >= 0 && loss < 0.15, "coloured SURE loses " + loss + " dB");
    }
    assertTrue(sweep.gain(1, "coloured", "white").low() > 0.5);
  }

  @Test
  void aFreeKernelOfThreeTapsDoesAsWellAsASymmetricOne() {
    Sweep sweep = Experiment.KERNEL.run(new double[] {3}, 3, 0, Monitor.SILENT);
    assertEquals(0, sweep.gain(0, "free", "symmetric").mean(), 0.2);
    assertEquals(3, sweep.kernels(0, "free").size());
  }

  private static void check(int count, int repetitions, double paper, double... expected) {
    Sweep sweep = Experiment.EVENTS.run(new double[] {count}, repetitions, 0, Monitor.SILENT);
    for (int i = 0; i < METHODS.length; i++) {
      assertEquals(expected[i], sweep.snr(0, METHODS[i]).mean(), 0.4, METHODS[i]);
    }
    Score kernel = sweep.snr(0, "sure-kernel");
    assertTrue(kernel.mean() >= paper, kernel + " dB");
  }
}
