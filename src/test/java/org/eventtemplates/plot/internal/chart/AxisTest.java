package org.eventtemplates.plot.internal.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eventtemplates.plot.internal.canvas.Lettering;
import org.junit.jupiter.api.Test;

class AxisTest {
  @Test
  void smallAndLargeValuesMoveAPowerOfTenIntoTheUnit() {
    assertEquals("A (fT): −100 0 100 200", describe("T", -1.2e-13, 2.4e-13));
    assertEquals("A (µV): 0 2 4 6", describe("V", 0, 7e-6));
    assertEquals("A (×10⁶ counts): 0 0.5 1.0", describe("counts", 0, 1.3e6));
    assertEquals("A (×10⁻⁶): 0 2 4 6", describe("", 0, 7e-6));
    assertEquals("A (mV): −1.0 −0.5 0 0.5 1.0", describe("mV", 0, 0));
  }

  @Test
  void tickLabelsStateTheirPositionsAtAnyScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double scale = Math.pow(10, 20 * random.nextDouble() - 14);
      Range range =
          new Range().add(0, scale * random.nextGaussian(), scale * random.nextGaussian());
      Axis axis = Axis.linear("A", "", range, 0.05, 7);
      int power = 0;
      for (int candidate = -30; candidate <= 30; candidate++) {
        power = axis.title().endsWith("10" + Lettering.raised(candidate) + ")") ? candidate : power;
      }
      assertTrue(axis.tickCount() >= 2 && axis.tickCount() <= 8);
      for (int i = 0; i < axis.tickCount(); i++) {
        double stated = Double.parseDouble(axis.tickLabel(i).replace('−', '-'));
        assertEquals(axis.tickFraction(i), axis.fraction(stated * Math.pow(10, power)), 1e-9);
        assertTrue(axis.tickLabel(i).length() <= 6, axis.tickLabel(i));
      }
    }
  }

  @Test
  void logarithmicAxesAlwaysHaveTicks() {
    Random random = new Random(2);
    for (int trial = 0; trial < 500; trial++) {
      double low = Math.pow(10, 20 * random.nextDouble() - 14);
      double high = low * Math.pow(10, 12 * Math.pow(random.nextDouble(), 4));
      Axis axis = Axis.logarithmic("A", "", new Range().add(low, high), 0.05);
      assertTrue(axis.tickCount() >= 1 && axis.tickCount() <= 12, low + " to " + high);
    }
  }

  private static String describe(String unit, double low, double high) {
    Axis axis = Axis.linear("A", unit, new Range().add(low, high), 0, 5);
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < axis.tickCount(); i++) {
      labels.add(axis.tickLabel(i));
    }
    return axis.title() + ": " + String.join(" ", labels);
  }
}
