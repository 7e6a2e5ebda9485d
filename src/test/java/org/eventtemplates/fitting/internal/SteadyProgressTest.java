package org.eventtemplates.fitting.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.model.Monitor;
import org.junit.jupiter.api.Test;

class SteadyProgressTest {
  @Test
  void onlyANewOrFinishedStageStartsAgain() {
    List<Double> shown = new ArrayList<>();
    SteadyProgress progress =
        new SteadyProgress(
            new Monitor() {
              @Override
              public void warn(String message) {}

              @Override
              public void progress(String stage, double fraction) {
                shown.add(fraction);
              }
            });
    for (double fraction : new double[] {0.6, 0, 0.5, 1, 0, 0.3}) {
      progress.report("first", fraction);
    }
    progress.report("second", 0);
    assertTrue(shown.get(1) >= 0.6 && shown.get(2) >= shown.get(1), shown.toString());
    assertEquals(0, shown.get(4));
    assertEquals(0, shown.get(6));
  }
}
