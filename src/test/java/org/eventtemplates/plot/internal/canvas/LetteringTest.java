package org.eventtemplates.plot.internal.canvas;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class LetteringTest {
  private final Lettering builtIn = new Lettering(new StrokeTypeface());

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
}
