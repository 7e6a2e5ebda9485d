package org.eventtemplates.evaluate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.junit.jupiter.api.Test;

class SimulationTest {
  @Test
  void templatesEqualNumpys() {
    Templates truth = Simulation.standard().draw(1).truth();
    assertEquals(0.2124991450162361, truth.value(0, 49, 6), 1e-14);
    assertEquals(-0.05675848588811519, truth.value(0, 20, 0), 1e-14);
    assertEquals(0.2597149473283032, truth.value(1, 49, 3), 1e-14);
    assertEquals(-0.020223508726593124, truth.value(1, 70, 1), 1e-14);
  }

  @Test
  void gapsAndNoiseHaveTheGivenMoments() {
    Simulated drawn =
        Simulation.standard().withEventsPerType(1000).withGap(40).withPhi(0.7).withNoise(2).draw(2);
    Events events = drawn.recording().events();
    assertEquals(1000, events.counts().get("A"));
    assertEquals(1000, events.counts().get("B"));
    for (int i = 1; i < events.size(); i++) {
      assertTrue(events.sample(i) - events.sample(i - 1) >= 40);
    }
    assertEquals(79.5, (events.sample(1999) - events.sample(0)) / 1999.0, 4);
    double[] noise = withoutResponses(drawn, 3);
    double variance = 0;
    double product = 0;
    for (int t = 1; t < noise.length; t++) {
      variance += noise[t] * noise[t];
      product += noise[t] * noise[t - 1];
    }
    assertEquals(4, variance / noise.length, 0.1);
    assertEquals(0.7, product / variance, 0.01);
  }

  @Test
  void theSeedDecidesEverything() {
    double[] first = Simulation.standard().draw(3).recording().signal().copy(2);
    assertArrayEquals(first, Simulation.standard().draw(3).recording().signal().copy(2));
    assertFalse(Arrays.equals(first, Simulation.standard().draw(4).recording().signal().copy(2)));
  }

  @Test
  void snrIsZeroForTheZeroTemplateAndTwentyForATenthOff() {
    Simulated drawn = Simulation.standard().draw(5);
    assertEquals(0, drawn.snr(new double[200][8]), 1e-12);
    double[][] scaled = drawn.truth().toArray();
    for (double[] row : scaled) {
      Arrays.setAll(row, c -> 1.1 * row[c]);
    }
    assertEquals(20, drawn.snr(scaled), 1e-9);
  }

  @Test
  void aNoiselessMovieIsItsBackgroundPlusItsResponses() {
    Simulated drawn = MovieSimulation.standard().withSize(25).withNoise(0).draw(6);
    int centre = 13 * 25 + 12;
    assertEquals(25, Arrays.stream(drawn.truth().waveform(0, centre)).max().orElse(0), 0.01);
    for (double value : withoutResponses(drawn, centre)) {
      assertEquals(160, value, 0.01);
    }
    assertEquals(25, drawn.recording().grid().get().width());
  }

  @Test
  void refusesImpossibleSettings() {
    Simulation standard = Simulation.standard();
    assertThrows(InputException.class, () -> standard.withEventsPerType(0));
    assertThrows(InputException.class, () -> standard.withNoise(Double.NaN));
    assertThrows(InputException.class, () -> standard.withPhi(1));
    assertThrows(InputException.class, () -> standard.withGap(0));
    assertThrows(InputException.class, () -> standard.withEventsPerType(1 << 30).draw(0));
    assertThrows(InputException.class, () -> MovieSimulation.standard().withSize(4096).draw(0));
  }

  private static double[] withoutResponses(Simulated drawn, int channel) {
    double[] signal = drawn.recording().signal().copy(channel);
    Events events = drawn.recording().events();
    for (int i = 0; i < events.size(); i++) {
      int term = drawn.truth().indexOf(events.type(i));
      int start = events.sample(i) + drawn.truth().terms().get(term).window().first();
      double[] response = drawn.truth().waveform(term, channel);
      for (int lag = 0; lag < response.length; lag++) {
        signal[start + lag] -= response[lag];
      }
    }
    return signal;
  }
}
