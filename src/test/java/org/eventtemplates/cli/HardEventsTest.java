package org.eventtemplates.cli;

import static org.eventtemplates.cli.Planted.RESPONSE;
import static org.eventtemplates.cli.Planted.WINDOW;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Awkward events and designs, from files to the result folder. */
class HardEventsTest {
  private static final String EXACT = WINDOW + " --method ols";

  @TempDir Path folder;

  static List<String> methods() {
    return Arrays.asList(
        Method.keys().stream()
            .map(key -> " --method " + key + (key.equals("tikhonov") ? " --lambda 1" : ""))
            .toArray(String[]::new));
  }

  /** The first onset, 0.29 s, is also 28.999... samples in floating point. */
  @Test
  void repeatedEventsAddAndTypesShareASample() throws IOException {
    Planted planted = Planted.standard(0).add("a", 29, Planted.onset(3)).add("b", 29, 500, 777);
    Estimated fit = planted.estimate(folder, EXACT).counts("a", 22, 0, 0).counts("b", 3, 0, 0);
    fit.warns("\"a\"", "2 ", "add");
    assertArrayEquals(RESPONSE, fit.waveform("a", 0), 1e-9);
    assertArrayEquals(RESPONSE, fit.waveform("b", 0), 1e-9);
  }

  @Test
  void eventsMergedByDecimationAdd() throws IOException {
    Planted planted = Planted.standard(1).add("a", 700, 701);
    planted
        .estimate(folder, "--window 0,0.3 --decimate 4")
        .counts("a", 22, 0, 0)
        .warns("1 ", "add");
  }

  @Test
  void theOrderOfEventsChangesNothing() throws IOException {
    Planted planted = Planted.standard(1).add("b", 100, 500, 777);
    double[] sorted = planted.estimate(folder, WINDOW).values();
    Collections.shuffle(planted.events, new Random(1));
    assertArrayEquals(sorted, planted.estimate(folder, WINDOW).values());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodHasOneLagAxis(String method) throws IOException {
    Planted planted = new Planted(2500, 1);
    planted.rate = 10;
    Estimated slow = planted.add("a", 200, 700, 1300).estimate(folder, "--window=-0.25,1" + method);
    assertEquals(Window.ofLags(-2, 10), slow.result().templates().terms().get(0).window());
  }

  @Test
  void aWindowsEndsGoToTheNearestSample() throws IOException {
    Planted planted = new Planted(2500, 1);
    planted.rate = 256;
    Estimated fit = planted.add("a", 200, 700, 1300).estimate(folder, "--window=-0.4,0.8");
    assertEquals(Window.ofLags(-102, 205), fit.result().templates().terms().get(0).window());
  }

  @Test
  void windowsAreClippedAndEventsPastTheEndDropped() throws IOException {
    Planted planted = Planted.standard(0).add("a", 1, 996, 1000, 5000);
    Estimated fit = planted.estimate(folder, "--window=-0.03,0.07 --method ols");
    fit.counts("a", 22, 2, 2).warns("dropped 2");
    assertArrayEquals(RESPONSE, Arrays.copyOfRange(fit.waveform("a", 0), 3, 11), 1e-9);
  }

  @Test
  void onsetsInTheWrongUnitStopTheFit() throws IOException {
    Planted planted = Planted.standard(0);
    planted.events.clear();
    IntStream.range(0, 20).forEach(k -> planted.events.add(10 * Planted.onset(k) + "\ta"));
    planted.estimate(folder, EXACT).isRefused("unit", "rate");
    Estimated fit = planted.estimate(folder, EXACT + " --onset-unit milliseconds");
    assertArrayEquals(RESPONSE, fit.waveform("a", 0), 1e-9);
  }

  @Test
  void rowsWithoutAnOnsetAreNamed() throws IOException {
    Planted planted = Planted.standard(1);
    planted.events.addAll(Arrays.asList("n/a\ta", "\ta", "NaN\ta"));
    planted.estimate(folder, WINDOW).counts("a", 20, 0, 0).warns("lines 22, 23, 24");
    planted.events.subList(0, 20).clear();
    planted.estimate(folder, WINDOW).isRefused("events.tsv", "no event has an onset");
  }

  @Test
  void anUnknownTypeOrChannelListsThoseThatExist() throws IOException {
    Planted planted = Planted.standard(1).add("b", 500);
    planted.estimate(folder, WINDOW + " --types z").isRefused("\"z\"", "\"a\", \"b\"");
    planted.estimate(folder, WINDOW + " --channels Cz").isRefused("\"Cz\"", "\"c1\", \"c2\"");
  }

  @Test
  void aTypeLostToRejectionIsNamedAndHasNoTemplate() throws IOException {
    Planted planted = Planted.standard(1).add("b", 500);
    planted.x[1][503] = 1000;
    Estimated fit = planted.estimate(folder, WINDOW + " --reject 200").warns("\"b\"");
    assertEquals(1, fit.counts("b", 0, 0, 1).result().templates().terms().size());
    planted.estimate(folder, WINDOW + " --reject 200 --types b").isRefused("\"b\"");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void oneEventOfEachTypeIsEnough(String method) throws IOException {
    new Planted(400, 1)
        .add("a", 100)
        .add("b", 200)
        .estimate(folder, "--window 0,0.4" + method)
        .isFinite();
    Estimated noBaseline = new Planted(400, 1).add("a", 0).estimate(folder, WINDOW + method);
    if (noBaseline.run.status == 0) {
      noBaseline.isFinite();
    } else {
      noBaseline.isRefused("baseline");
    }
  }

  @Test
  void aNoiseModelSaysWhatItLacks() throws IOException {
    Planted planted = new Planted(400, 1).add("a", 0);
    planted.estimate(folder, WINDOW + " --noise pairwise").isRefused("two");
    planted.estimate(folder, WINDOW + " --noise ar1").isRefused("baseline");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void singularDesignsAreFiniteAndNamed(String method) throws IOException {
    Planted delayed = Planted.standard(1);
    IntStream.range(0, 20).forEach(k -> delayed.add("b", Planted.onset(k) + 3));
    delayed.estimate(folder, WINDOW + method).isFinite().warns("\"a\"", "\"b\"", "told apart");
    Planted periodic =
        new Planted(300, 1).add("a", IntStream.range(0, 60).map(k -> 5 * k).toArray());
    periodic.estimate(folder, "--window=-0.1,0.1" + method).isFinite().warns("\"a\"", "told apart");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void moreUnknownsThanSamplesAreFiniteOrRefused(String method) throws IOException {
    Planted planted = new Planted(40, 1).add("a", 5, 12).add("b", 8, 10);
    Estimated fit = planted.estimate(folder, "--window=-0.05,0.25" + method);
    if (fit.run.status == 0) {
      fit.isFinite().warns("told apart");
    } else {
      fit.isRefused("--");
    }
  }

  @Test
  void aModelTooLargeForTheHeapIsRefused() throws IOException {
    Planted planted = new Planted(70_000, 0);
    IntStream.range(0, 30).forEach(type -> planted.add("t" + type, 100 + type, 9000 + 7 * type));
    planted.estimate(folder, "--window 0,600").isRefused("unknowns", "window");
  }

  @Test
  void oddNamesStayText() throws IOException {
    List<String> names = Arrays.asList("=1+1", "+", "a,b", "../x", "仰卧");
    Planted planted = new Planted(1000, 1);
    planted.header = "=1+1,\"../a,b\"";
    IntStream.range(0, 20).forEach(k -> planted.add(names.get(k % 5), Planted.onset(k)));
    Estimated fit = planted.estimate(folder, WINDOW);
    assertEquals(new TreeSet<>(names), new TreeSet<>(fit.result().report().events().keySet()));
    assertEquals("[=1+1, ../a,b]", fit.result().templates().channels().toString());
    names.forEach(name -> assertEquals(8, fit.waveform(name, 0).length));
    String table = Run.text(fit.out.resolve("templates.csv"));
    assertFalse(table.matches("(?s)(.*[\n,])?\"?=1.*"), table);
    assertTrue(Run.text(fit.out.resolve("report.json")).contains("仰卧"));
    assertEquals("[out]", Arrays.toString(fit.out.getParent().toFile().list()));
  }
}
