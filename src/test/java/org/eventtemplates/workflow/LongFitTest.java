package org.eventtemplates.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.fitting.internal.LongFit;
import org.eventtemplates.fitting.internal.NoiseChoices;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;

class LongFitTest {
  @Test
  void onlyALongFitIsAnnounced() {
    Events.Builder events = new Events.Builder();
    List<Term> terms = new ArrayList<>();
    for (int e = 0; e < 880; e++) {
      events.add(1000 + 650 * e, "t" + e % 8);
    }
    for (int type = 0; type < 8; type++) {
      terms.add(Term.of("t" + type, Window.ofLags(-200, 800)));
    }
    Design design =
        Design.of(events.build(), Runs.of(600_000), new BitSet(), terms, Drift.CONSTANT);
    Settings nine = Settings.DEFAULTS.with("kernel-length", "9");
    List<String> said = new ArrayList<>();
    for (String asymmetric : new String[] {"false", "true"}) {
      Parallel.withThreads(
          2,
          () -> {
            LongFit.announce(nine.with("asymmetric", asymmetric).values(), design, 64, said::add);
            return said;
          });
    }
    assertEquals(1, said.size());
    assertTrue(
        said.get(0).contains("kernel-length") && said.get(0).contains("decimate"), said.get(0));
  }

  @Test
  void aPulseStopsTheWorkFromInsideItsLoops() {
    double[][] matrix = Dense.outer(Scenario.noise(150, 200, 0, new Random(1)));
    AtomicInteger pulses = new AtomicInteger();
    Runnable pulse =
        () -> {
          if (pulses.incrementAndGet() > 20) {
            throw new CancellationException();
          }
        };
    assertThrows(
        CancellationException.class,
        () -> Parallel.withPulse(pulse, () -> SymmetricEigen.of(matrix)));
    assertEquals(150, SymmetricEigen.of(matrix).values().length);
  }

  @Test
  void aGivenPhiLeavesEachChannelItsOwnVariance() {
    NormalEquations equations = new Scenario(Scenario.Kind.OVERLAPPING, 1, 1).equations();
    NoiseModel noise =
        NoiseChoices.noise(
            Settings.DEFAULTS.with("noise-phi", "0.6").values(), equations, 100, Monitor.SILENT);
    assertEquals(0.6, noise.phi());
    assertEquals(false, noise.isGiven());
  }
}
