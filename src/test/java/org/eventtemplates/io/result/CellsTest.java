package org.eventtemplates.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CellsTest {
  private static void readsBack(double value) {
    assertEquals(value, Double.parseDouble(Cells.number(value)));
  }

  @Test
  void numbersOfEverySizeReadBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 200_000; i++) {
      readsBack(random.nextGaussian() * Math.pow(10, 84 * random.nextDouble() - 42));
    }
    for (int i = 0; i < 5000; i++) {
      readsBack(Double.longBitsToDouble(random.nextLong()));
    }
  }

  @Test
  void soDoPowersOfTwoAndTenAndTheirNeighbours() {
    for (int power = -140; power <= 140; power++) {
      for (double edge : new double[] {Math.scalb(1.0, power), Double.parseDouble("1e" + power)}) {
        for (int step = -3; step <= 3; step++) {
          readsBack(Double.longBitsToDouble(Double.doubleToLongBits(edge) + step));
        }
      }
    }
    readsBack(-0.0);
    readsBack(Double.MIN_VALUE);
    readsBack(Double.MAX_VALUE);
  }

  @Test
  void shortNumbersStayShort() {
    for (String text : "0 1 -0.35 0.001 120 12.5 1E-13 -2.5E20 0.29 0.0001 1000000".split(" ")) {
      assertEquals(text, Cells.number(Double.parseDouble(text)));
    }
  }

  @Test
  void namesNeverStartAFormula() {
    assertEquals("'=1+1", Cells.text("=1+1"));
    assertEquals("'+", Cells.text("+"));
    assertEquals("'@a", Cells.text("@a"));
    assertEquals("' =1", Cells.text(" =1"));
    assertEquals("\"a;=1\"", Cells.text("a;=1"));
    assertEquals("\"a,\"\"b\"", Cells.text("a,\"b"));
    assertEquals("-1", Cells.text("-1"));
  }
}
