package org.eventtemplates.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LabelsTest {
  private final Lettering builtIn = new Lettering(new StrokeTypeface());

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

  @Test
  void anyTextFitsItsRoom() {
    String longName = String.join(" ", Collections.nCopies(2000, "仰卧\uD83D\uDE00é\n"));
    for (Lettering lettering : Arrays.asList(builtIn, new Lettering(SystemTypeface.orBuiltIn()))) {
      for (double room : new double[] {20, 48, 300}) {
        Label label = lettering.fitted(longName, Lettering.NORMAL, room);
        assertTrue(label.width() <= room && !label.paths().isEmpty());
      }
      for (Label line : lettering.wrapped(longName.substring(0, 300), Lettering.SMALL, 200)) {
        assertTrue(line.width() <= 200);
      }
    }
  }

  @Test
  void theBuiltInTypefaceKeepsNamesApart() {
    Typeface typeface = new StrokeTypeface();
    for (char letter = ' '; letter <= '~'; letter++) {
      assertTrue(typeface.has(letter), "no " + letter);
      assertTrue(typeface.shape(String.valueOf(letter), new ArrayList<>()) > 0);
    }
    assertFalse(Arrays.deepEquals(paths("仰"), paths("卧")));
    assertTrue(Arrays.deepEquals(paths("é"), paths("e")));
  }

  private double[][] paths(String text) {
    return builtIn.label(text, 10).paths().toArray(new double[0][]);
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
