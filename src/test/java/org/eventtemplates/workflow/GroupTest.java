package org.eventtemplates.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupTest {
  @TempDir Path study;

  /** Types and channels are single letters; a value is the level times both letters' codes. */
  private static Templates templates(
      String types, String channels, double level, double rate, int lastLag, String unit) {
    List<Term> terms = new ArrayList<>();
    List<Channel> names = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    channels.chars().forEach(c -> names.add(new Channel(String.valueOf((char) c), unit)));
    for (char type : types.toCharArray()) {
      terms.add(Term.of(String.valueOf(type), Window.ofLags(0, lastLag)));
      rows.addAll(
          Collections.nCopies(
              lastLag + 1, channels.chars().mapToDouble(c -> level * type * c).toArray()));
    }
    return Templates.of(terms, rate, names, rows.toArray(new double[0][]));
  }

  private static Templates templates(String types, String channels, double level) {
    return templates(types, channels, level, 100, 1, "uV");
  }

  private void save(String id, Templates templates) {
    Result result = new Result(templates, new Report("1", "ols", Collections.emptyMap()), "");
    ResultFolder.write(result, Collections.emptyList(), study.resolve(id), true);
  }

  private Result mean() {
    return Group.of(study, Monitor.SILENT);
  }

  @Test
  void matchesByNameAndGivesTheStandardErrorOfTheMean() {
    save("s1", templates("AB", "xy", 1));
    save("s2", templates("BA", "yx", 2, 100, 1, "µV"));
    save("s3", templates("AC", "zxy", 6));
    Result mean = mean();
    Templates errors = mean.standardErrors().get();
    assertEquals("[A, lags 0 to 1, B, lags 0 to 1]", mean.templates().terms().toString());
    assertEquals("[x (uV), y (uV)]", mean.templates().channels().toString());
    assertEquals(3.0 * 'A' * 'y', mean.templates().value(0, 1, 1), 1e-9);
    assertEquals(Math.sqrt(7.0 / 3) * 'A' * 'y', errors.value(0, 1, 1), 1e-9);
    assertEquals(1.5 * 'B' * 'x', mean.templates().value(1, 0, 0), 1e-9);
    assertEquals(0.5 * 'B' * 'x', errors.value(1, 0, 0), 1e-9);
    String warnings = mean.report().warnings().toString();
    for (String words :
        Arrays.asList(
            "\"B\" is missing from s3", "that type: \"C\" (s3)", "that channel: \"z\" (s3)")) {
      assertTrue(warnings.contains(words), warnings);
    }
  }

  @Test
  void oneRecordingHasNoStandardErrorsAndAnEarlierMeanDoesNotCount() {
    save("s1", templates("A", "x", 1));
    ResultFolder.write(mean(), Collections.emptyList(), study.resolve("mean"), false);
    assertEquals(Collections.singletonList("s1"), mean().report().recordings());
    assertFalse(mean().standardErrors().isPresent());
  }

  @Test
  void moviesAreAveragedByPixel() {
    save("s1", templates("A", "wxyz", 1).withGrid(Grid.of(2, 2, 1, 1)));
    save("s2", templates("A", "wxyz", 3).withGrid(Grid.of(2, 2, 1, 1)));
    assertArrayEquals(templates("A", "wxyz", 2).toArray(), mean().templates().toArray());
    assertEquals(2, mean().templates().grid().get().width());
    Templates holed = templates("A", "wxyz", 3).withGrid(Grid.of(2, 2, 1, 1));
    double[][] rows = holed.toArray();
    rows[0][1] = Double.NaN;
    rows[1][1] = Double.NaN;
    save("s2", holed.withValues(holed.terms(), rows));
    assertArrayEquals(templates("A", "wyz", 2).toArray(), mean().templates().toArray());
    assertEquals(2, mean().templates().grid().get().pixel(1));
  }

  @Test
  void takesSpellingsOfOneUnitAsOne() {
    save("s1", templates("A", "x", 1));
    save("s2", templates("A", "x", 3, 100, 1, "microvolts"));
    assertEquals(2.0 * 'A' * 'x', mean().templates().value(0, 0, 0), 1e-9);
  }

  @Test
  void comparesUnitsEvenIfTheFirstRecordingStatesNone() {
    save("s1", templates("A", "x", 1, 100, 1, ""));
    save("s2", templates("A", "x", 1, 100, 1, "uV"));
    save("s3", templates("A", "x", 1, 100, 1, "mV"));
    assertRefused("x (mV)");
  }

  @Test
  void stopsWhereRatesWindowsOrUnitsDiffer() {
    assertRefused("no result folders");
    save("s1", templates("A", "x", 1));
    save("s2", templates("A", "x", 1, 101, 1, "uV"));
    assertRefused("s2 has a sampling rate of 101 Hz, and s1");
    save("s2", templates("A", "x", 1, 100, 2, "uV"));
    assertRefused("window of 0 to 0.02 s");
    save("s2", templates("A", "x", 1, 100, 1, "mV"));
    assertRefused("x (mV)");
    save("s2", templates("B", "x", 1));
    assertRefused("No two recordings share");
  }

  private void assertRefused(String words) {
    String message = assertThrows(InputException.class, this::mean).getMessage();
    assertTrue(message.contains(words), message);
  }
}
