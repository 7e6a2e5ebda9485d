package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.traces;
import static org.eventtemplates.prepare.Fixtures.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;

class DecimationTest {
  @Test
  void keepsSlowWavesInPlaceAndRemovesThoseThatWouldAlias() {
    double step = 2 * Math.PI / 1000;
    double[] x = values(10_000, t -> 7 + Math.sin(10 * step * t) + Math.sin(90 * step * t));
    Recording result = Preparation.NONE.withDecimation(10).apply(traces(1000, x), Monitor.SILENT);
    assertEquals(100, result.rate());
    double[] y = result.signal().copy(0);
    for (int t = 50; t < 950; t++) {
      assertEquals(7 + Math.sin(100 * step * t), y[t], 1e-5);
    }
  }

  @Test
  void keepsRunsExclusionsAndEvents() {
    double[] x = values(203, t -> t < 101 ? 1 : 5);
    Arrays.fill(x, 39, 50, Double.NaN);
    int[] onsets = {-1, 7, 9, 100, 101, 202, 203};
    String[] types = Collections.nCopies(onsets.length, "a").toArray(new String[0]);
    Recording recording = traces(100, x).withBoundaries(101).withEvents(Events.of(onsets, types));
    Recording result = Preparation.NONE.withDecimation(4).apply(recording, Monitor.SILENT);
    assertEquals(26, result.runs().start(1));
    assertEquals("{10, 11, 12}", result.excluded().toString());
    assertArrayEquals(
        values(52, t -> t >= 10 && t <= 12 ? Double.NaN : t < 26 ? 1 : 5), result.signal().copy(0));
    assertArrayEquals(
        new int[] {-1, 2, 2, 25, 26, 51, 52},
        IntStream.range(0, onsets.length).map(result.events()::sample).toArray());
    assertEquals(27, result.clock().sampleAt(1.05));
  }

  @Test
  void refusesABandThatItWouldRemove() {
    Preparation steps = Preparation.NONE.withBand(30, 45).withDecimation(4);
    String message =
        assertThrows(
                InputException.class,
                () -> steps.apply(traces(100, new double[99]), Monitor.SILENT))
            .getMessage();
    assertTrue(message.contains("below 10 Hz"), message);
    assertThrows(InputException.class, () -> Decimation.by(0));
  }
}
