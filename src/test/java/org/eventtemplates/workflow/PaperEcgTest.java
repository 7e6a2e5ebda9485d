package org.eventtemplates.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;

class PaperEcgTest {
  /**
   * Most of the scatter between draws is common to all methods. So the average, which is cheap, is
   * measured on many draws, and each other method by its excess over the average on fewer.
   */
  @Test
  void theEcgColumnIsWithinEightPercent() {
    Recording lead =
        EcgExperiment.read(SharedData.file("recordings/mitdb/119.hea"), Monitor.SILENT);
    Settings atFive = EcgExperiment.SETTINGS.withText(CompareOptions.COUNTS, "5");
    Settings many =
        atFive.withText(CompareOptions.METHODS, "average").with(CompareOptions.DRAWS, 600);
    double average = mean(Comparisons.run(lead, many, Monitor.SILENT), "average");
    Comparison all = Comparisons.run(lead, atFive.with(CompareOptions.DRAWS, 30), Monitor.SILENT);
    String[] methods = {"average", "gcv", "empirical-bayes", "sure-lambda", "sure-kernel"};
    double[] paper = {1.20, 1.64, 1.69, 1.22, 1.22};
    for (int i = 0; i < methods.length; i++) {
      double distance = average + mean(all, methods[i]) - mean(all, "average");
      assertEquals(paper[i], distance, 0.08 * paper[i], methods[i]);
    }
    assertTrue(all.pValue(5, "sure-kernel", "empirical-bayes").getAsDouble() <= 2e-6);
  }

  private static double mean(Comparison comparison, String method) {
    return comparison.score(5, method).get().mean();
  }
}
