package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  private static final List<String> NAMES =
      Arrays.asList("=1+1", "+", "a,b", "../x", "仰卧", "'q", " s ", "\"", "two\nlines", "lag");

  @TempDir Path folder;

  private static Templates awkward() {
    List<Term> terms = new ArrayList<>();
    List<Channel> channels = new ArrayList<>();
    for (String name : NAMES) {
      terms.add(Term.of(name, Window.ofLags(-1, 1)));
      channels.add(new Channel(name, "µV"));
    }
    terms.add(Term.of("+", "a:b", Window.ofLags(3, 4)));
    Random random = new Random(1);
    double[][] rows = new double[3 * NAMES.size() + 2][];
    Arrays.setAll(rows, i -> random.doubles(NAMES.size(), -1e-13, 1e-13).toArray());
    return Templates.of(terms, 100 / 3.0, channels, rows);
  }

  private void save(Templates templates) {
    Report report =
        new Report("1", "gcv", Collections.singletonMap("types", "\"a,b\""))
            .withRegularizer(new double[] {0.1, 2}, OptionalDouble.of(Double.POSITIVE_INFINITY))
            .withEvents(
                Collections.singletonMap(
                    "=1+1", new EventSummary(3, 2, 1, OptionalDouble.empty())));
    Result result = new Result(templates, report, "Text.").withStandardErrors(templates);
    ResultFolder.write(result, Collections.emptyList(), folder, true);
  }

  private String text(String file) throws IOException {
    return new String(Files.readAllBytes(folder.resolve(file)), UTF_8);
  }

  private String refusalAfter(String file, UnaryOperator<String> edit) throws IOException {
    save(awkward());
    Files.write(folder.resolve(file), edit.apply(text(file)).getBytes(UTF_8));
    return assertThrows(InputException.class, () -> ResultFolder.read(folder)).getMessage();
  }

  @Test
  void namesAndNumbersReadBackExactly() {
    Templates written = awkward();
    save(written);
    Result read = ResultFolder.read(folder);
    assertArrayEquals(written.toArray(), read.templates().toArray());
    assertArrayEquals(written.toArray(), read.standardErrors().get().toArray());
    assertEquals(written.channels(), read.templates().channels());
    assertEquals(written.terms().toString(), read.templates().terms().toString());
    assertEquals("a:b", read.templates().terms().get(NAMES.size()).covariate().get());
    assertEquals(written.rate(), read.templates().rate());
    assertEquals(Double.POSITIVE_INFINITY, read.report().lambda().getAsDouble());
    assertEquals(2, read.report().events().get("=1+1").clipped());
  }

  @Test
  void theReportIsStrictJson() throws IOException {
    save(awkward());
    JsonReader reader = new JsonReader(new StringReader(text("report.json")));
    reader.setStrictness(Strictness.STRICT);
    assertTrue(JsonParser.parseReader(reader).getAsJsonObject().get("lambda").isJsonNull());
  }

  @Test
  void aMovieReadsBackAtSinglePrecision() {
    Templates written = awkward().withGrid(Grid.of(5, 2, 1, 1));
    save(written);
    Templates read = ResultFolder.read(folder).templates();
    assertEquals(written.terms().toString(), read.terms().toString());
    assertEquals(5, read.grid().get().width());
    assertEquals((float) written.value(10, 1, 7), read.value(10, 1, 7));
  }

  @Test
  void aNewerFormatOrADamagedFileIsRefusedByName() throws IOException {
    String newer =
        refusalAfter("report.json", text -> text.replace("Version\": 1", "Version\": 7"));
    assertTrue(newer.contains("format 7") && newer.contains("Update"), newer);
    assertTrue(refusalAfter("report.json", text -> text.substring(0, 99)).contains("report.json"));
    assertTrue(refusalAfter("report.json", text -> "[1]").contains("report.json"));
    assertTrue(refusalAfter("templates.csv", text -> text.replace("E-14", "x")).contains("row 2"));
    String cut = refusalAfter("templates.csv", text -> text.substring(0, text.lastIndexOf("'+:a")));
    assertTrue(cut.contains("cut short"), cut);
  }

  @Test
  void aReportWithAValueOfTheWrongKindIsNotIntact() throws IOException {
    for (String used : Arrays.asList("3", "\"many\"", "{}")) {
      save(awkward());
      String edited = text("report.json").replace("\"used\": 3", "\"used\": " + used);
      Files.write(folder.resolve("report.json"), edited.getBytes(UTF_8));
      assertEquals(used.equals("3"), ResultFolder.intact(folder).isPresent(), used);
    }
  }

  /** The folder was written by version 0.1.0 from simulated data. Never write it again. */
  @Test
  void formatOneAlwaysOpens() {
    Result result = ResultFolder.read(Paths.get("src/test/resources/format-1"));
    assertEquals("[A, lags -2 to 2, B, lags -2 to 2]", result.templates().terms().toString());
    assertEquals("[ch4, ch5]", result.templates().channels().toString());
    assertEquals(100, result.templates().rate());
    assertEquals("sure-kernel", result.report().method());
    assertEquals(20, result.report().events().get("B").used());
    assertEquals("A - B", result.difference().get().terms().get(0).name());
    assertEquals(0.27575876080764056, result.templates().value(1, 2, 1));
    assertEquals(0.017101344668870335, result.standardErrors().get().value(0, 0, 0));
  }
}
