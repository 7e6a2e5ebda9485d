package org.eventtemplates.imagej.dialog.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.Macro;
import ij.macro.Interpreter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.eventtemplates.model.InputException;
import org.junit.jupiter.api.Test;

class MacroLineTest {
  @Test
  void keysAreWholeWordsOutsideValues() {
    assertEquals(
        "{type-window=V,0,1, out=a window=5 [b], window=-1,2, asymmetric=true, events=, kernel-length=4}",
        MacroLine.parse(
                " type-window=V,0,1 out=[a window=5 [b]] WINDOW=-1,2 asymmetric events= kernel_length=4 ")
            .toString());
    assertThrows(InputException.class, () -> MacroLine.parse("out=[a window=1"));
    assertThrows(InputException.class, () -> MacroLine.parse("out=a out=b"));
  }

  @Test
  void anyTextSurvivesRecordingAndTheMacroInterpreter() {
    Random random = new Random(1);
    String letters = "ab []'\"\\=,;&$é仰";
    for (int trial = 0; trial < 500; trial++) {
      Map<String, String> values = new LinkedHashMap<>();
      for (String key : new String[] {"types", "out"}) {
        StringBuilder value = new StringBuilder();
        random
            .ints(1 + random.nextInt(6), 0, letters.length())
            .forEach(i -> value.append(letters.charAt(i)));
        values.put(key, value.toString());
      }
      String literal = MacroLine.literal(values, false);
      assertTrue(literal.matches("[ -~]*"), literal);
      String read = new Interpreter().run("return \"" + literal + "\";", "");
      assertEquals(values, MacroLine.parse(read), read);
    }
  }

  @Test
  void imageJReadsTheUsualValuesAlike() {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("recording", "/data/my files [2]/119.hea");
    values.put("window", "-0.35,0.35");
    values.forEach(
        (key, value) -> assertEquals(value, Macro.getValue(MacroLine.format(values), key, "")));
  }
}
