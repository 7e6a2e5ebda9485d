package org.eventtemplates.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Calibration.Colour;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Coverage and false alarms, and what is said when a test cannot be made. */
class UncertaintyTest {
  @ParameterizedTest
  @CsvSource({"AR1, 5, 40", "AR1, 15, 150", "BAND_PASSED, 5, 150", "BAND_PASSED, 15, 40"})
  void intervalsCoverAndTheTestKeepsItsLevel(Colour colour, int count, int gap) {
    Calibration result = Calibration.simulated(Estimators.ols(), colour, 8, count, gap, 600);
    assertEquals(0.95, result.coverage(), 0.02);
    assertTrue(result.falseAlarms() <= 0.07, "false alarms " + result.falseAlarms());
    assertTrue(result.power() > 0.7, "power " + result.power());
  }

  @Test
  void randomEventsInRealEegRaiseFewAlarms() {
    Calibration result =
        Calibration.real(SharedData.file("recordings/eeglab_data/eeglab_data.set"), 8, 200);
    assertEquals(0.95, result.coverage(), 0.02);
    assertTrue(result.falseAlarms() <= 0.07, "false alarms " + result.falseAlarms());
  }

  @Test
  void pureNoiseAndTooFewEventsAreBothReported() {
    Scenario scenario = new Scenario(Kind.SEPARATE, 1, 1);
    scenario.data = Scenario.noise(3, scenario.runs.samples(), 0.5, new Random(1));
    scenario.events = scenario.events.filter(e -> e % 2 == 0 || e < 4);
    NormalEquations equations = scenario.equations();
    List<String> warnings = new ArrayList<>();
    Uncertainty uncertainty =
        Uncertainty.of(
            equations, null, Estimators.ols().fit(equations, null, Monitor.SILENT), warnings::add);
    assertTrue(uncertainty.pValue(0).getAsDouble() > 0.05);
    assertFalse(uncertainty.pValue(1).isPresent());
    assertFalse(uncertainty.standardErrors().isPresent());
    assertTrue(warnings.get(0).startsWith("There is no p-value for \"b\""));
    assertTrue(warnings.get(1).startsWith("No response can be told from noise for \"a\""));
  }
}
