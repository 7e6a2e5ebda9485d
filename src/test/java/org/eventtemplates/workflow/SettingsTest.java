package org.eventtemplates.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.Mentions;
import org.eventtemplates.settings.internal.Syntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void everyOptionHasItsOwnKeyAndIsDocumented() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (DirectoryStream<Path> pages = Files.newDirectoryStream(Paths.get("docs"), "*.md")) {
      for (Path page : pages) {
        manual.append(new String(Files.readAllBytes(page), StandardCharsets.UTF_8));
      }
    }
    Set<String> keys = new HashSet<>();
    for (Option<?> option : Options.ALL) {
      assertTrue(keys.add(option.key()), option.key());
      assertTrue(option == Options.RECORDING || manual.indexOf("`" + option) >= 0, option.key());
      String mention = "Give " + option + ".";
      assertEquals("Give " + option.key() + ".", Mentions.respell(mention, Optional::of));
    }
  }

  @Test
  void aFrontRespellsSettingsButNotTheUsersText() {
    assertEquals(
        "a--rate --rate.csv \"x --rate y\": give $RATE (or $RATE), not --other.",
        Mentions.respell(
            "a--rate --rate.csv \"x --rate y\": give --rate (or --rate), not --other.",
            key -> Optional.of("$RATE").filter(label -> key.equals("rate"))));
  }

  @Test
  void theOptionsOfOtherCommandsSurviveAMap() {
    Settings settings =
        Settings.DEFAULTS.with(CompareOptions.DRAWS, 7).with(Reproduction.REPETITIONS, 3);
    assertEquals(settings, Settings.of(settings.toMap()));
    assertEquals(7, Settings.of(settings.toMap()).require(CompareOptions.DRAWS));
  }

  @Test
  void aRepeatedValueMayHoldItsSeparators() {
    Syntax<List<String>> syntax = Syntax.TEXT.repeated();
    List<String> given = Arrays.asList("a=1,2", "b=x;y");
    assertEquals(given, syntax.read(syntax.join(given)));
    assertEquals(given, syntax.read(syntax.write(given)));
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
