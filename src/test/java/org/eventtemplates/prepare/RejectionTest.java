package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.noise;
import static org.eventtemplates.prepare.Fixtures.traces;
import static org.eventtemplates.prepare.Fixtures.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;

class RejectionTest {
  private final List<String> warnings = new ArrayList<>();

  @Test
  void agreesWithTryingEveryStretch() {
    double[][] rows = {noise(70_000, 1), noise(70_000, 2)};
    Arrays.fill(rows[0], 500, 507, Double.NaN);
    Recording recording = traces(40, rows).withBoundaries(1000);
    BitSet expected = new BitSet();
    for (double[] x : rows) {
      for (int t = 0; t + 20 <= x.length; t++) {
        DoubleSummaryStatistics range =
            Arrays.stream(x, t, t + 20).filter(Double::isFinite).summaryStatistics();
        if (range.getMax() - range.getMin() > 5.5 && (t >= 1000 || t + 20 <= 1000)) {
          expected.set(t, t + 20);
        }
      }
    }
    Rejection.Findings findings = Rejection.above(5.5).find(recording, warnings::add);
    findings.report(warnings::add);
    assertEquals(expected, findings.samples());
    assertTrue(warnings.get(0).startsWith("Rejected " + expected.cardinality() + " samples"));
  }

  @Test
  void aRejectedArtefactDoesNotRingIntoTheRest() {
    double[] wave = values(6000, t -> Math.sin(2 * Math.PI * 5 * t / 100));
    double[] x = values(6000, t -> wave[t] + 0.2 * t + (t >= 3000 && t < 3030 ? 2000 : 0));
    Recording result =
        Preparation.NONE.withBand(0.5, 20).withRejection(50).apply(traces(100, x), warnings::add);
    BitSet excluded = result.excluded();
    assertTrue(excluded.get(3010) && excluded.cardinality() < 600, excluded.cardinality() + "");
    double[] y = result.signal().copy(0);
    for (int t = 1000; t < 5000; t++) {
      // Unless it is filtered again, the ringing beside the artefact is about 25.
      assertTrue(excluded.get(t) || Math.abs(y[t] - wave[t]) < 3, t + ": " + y[t]);
    }
  }

  @Test
  void stopsWhenEverythingIsRejected() {
    Recording recording = traces(100, noise(1000, 3));
    String message =
        assertThrows(
                InputException.class,
                () -> Preparation.NONE.withRejection(1e-4).apply(recording, warnings::add))
            .getMessage();
    assertTrue(message.contains("0.0001 µV peak to peak") && message.contains("--reject"), message);
  }

  @Test
  void warnsOfAnArtefactButNotOfRareLargeResponses() {
    double[] x = noise(60_000, 4);
    Events.Builder events = new Events.Builder();
    for (int t = 100; t < 59_000; t += 150) {
      events.add(t, "small");
    }
    for (int t = 5000; t < 59_000; t += 20_000) {
      events.add(t, "large");
      x[t + 60] += 200;
    }
    Rejection.warnOfArtefacts(traces(100, x).withEvents(events.build()), warnings::add);
    assertEquals(0, warnings.size());
    x[33_000] += 3000;
    Rejection.warnOfArtefacts(traces(100, x).withEvents(events.build()), warnings::add);
    assertTrue(warnings.get(0).contains("3000 µV peak to peak in c1, 330 s"), warnings.get(0));
  }
}
