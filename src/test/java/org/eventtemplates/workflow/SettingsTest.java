package org.eventtemplates.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eventtemplates.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void everyOptionIsListedAndDocumented() throws IOException, IllegalAccessException {
    byte[] page = Files.readAllBytes(Paths.get("docs/command-line.md"));
    String manual = new String(page, StandardCharsets.UTF_8);
    for (Field field : Options.class.getFields()) {
      if (field.getType() == Option.class) {
        Option<?> option = (Option<?>) field.get(null);
        assertEquals(option, Options.withKey(option.key()));
        assertTrue(option == Options.RECORDING || manual.contains("`" + option), option.key());
      }
    }
  }

  @Test
  void textsRoundTripInOneSpelling() {
    Settings settings =
        Settings.DEFAULTS
            .with("window", " \u22120.20 , 8e-1")
            .with("method", "L-Curve")
            .with("type-window", "\"a,b\",-1,2.0,=1+1,0,1")
            .with(Options.NOISE_VARIANCE, 1e-26)
            .with(Options.TYPES, Arrays.asList("a,b", "=1+1", "+"));
    assertEquals("-0.2,0.8", settings.text(Options.WINDOW));
    assertEquals("\"a,b\",=1+1,+", settings.text(Options.TYPES));
    assertEquals(2, settings.require(Options.TYPE_WINDOW).get("a,b").end());
    assertEquals(1e-26, settings.require(Options.NOISE_VARIANCE));
    assertEquals(settings, Settings.of(settings.toMap()));
  }

  @Test
  void aDefaultOrBlankValueChangesNothing() {
    assertEquals(
        Settings.DEFAULTS, Settings.DEFAULTS.with("kernel-length", "3.0").with("events", " "));
    assertFalse(Settings.DEFAULTS.with("band", "1,2").without(Options.BAND).has(Options.BAND));
  }

  @Test
  void anyNamesSurviveAList() {
    Random random = new Random(3);
    for (int trial = 0; trial < 2000; trial++) {
      List<String> names = new ArrayList<>();
      for (int n = random.nextInt(4); n >= 0; n--) {
        StringBuilder name = new StringBuilder();
        random.ints(random.nextInt(5), 0, 8).forEach(i -> name.append("a,\" \\=\n仰".charAt(i)));
        names.add(name.toString());
      }
      assertEquals(names, TextLists.split(TextLists.join(names)));
    }
  }

  @Test
  void oneFileMayHaveACommaInItsName(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("a,b.csv"));
    Settings settings = Settings.DEFAULTS.with("recording", file.toString());
    assertEquals(Collections.singletonList(file), settings.require(Options.RECORDING));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "window|0.8,-0.2|earlier time first",
        "window|-0,2,0,8|point for decimals",
        "window|NaN,1|decimal point",
        "rate|1,000|decimal point",
        "rate|250f|decimal point",
        "rate|1e999|decimal point",
        "rate|0|above 0",
        "band|40,1|lower frequency first",
        "kernel-length|10|1 to 9",
        "decimate|2.5|whole number",
        "method|ridge|sure-kernel",
        "noise-phi|1|between -1 and 1",
        "drift|cubic|linear",
        "types|a,a|each name once",
        "types|\"a|Close the quote",
        "type-window|V,1|start and end",
        "difference|a|two types",
        "encoding|klingon|UTF-8",
        "widow|1,2|window"
      })
  void aBadValueNamesItsOptionAndTheCure(String key, String text, String cure) {
    String message =
        assertThrows(InputException.class, () -> Settings.DEFAULTS.with(key, text)).getMessage();
    assertTrue(message.contains(key) && message.contains(cure), message);
  }
}
