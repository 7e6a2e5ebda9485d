package org.eventtemplates.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small signal, saved in many ways. */
class TableSpellingTest {
  private static final String ROWS = "0,1.5,0\n0.25,-2,1\n0.5,1234.5,0\n0.75,4,2\n1,0.125,0\n";
  private static final String CLEAN = "time,café,marker\n" + ROWS;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static Stream<String> spellings() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        CLEAN.trim(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("\n", ",\n") + ",,,\n,,,\n",
        CLEAN.replace("\n0.5", "\n,,\n  \n0.5"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ",\t"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   ").replace("\n", " \n  "),
        CLEAN.replace(',', ' ').replace("time", "# time"),
        CLEAN.replace(',', ' ').replace("time", "Time (s)"),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
        CLEAN.replace("1234.5", "\"1,234.5\"").replace("-2", "−２").replace("1.5", "+15E-1"),
        CLEAN.replace(",1\n", ",1.0\n").replace(",0\n", ",0.0\n"),
        CLEAN.replace(",0\n", "\n"),
        CLEAN.replace("é", "e\u0301"),
        CLEAN.replace("time", "TIME").replace("marker", "Marker "),
        european,
        european.replace(';', '\t').replace("1234", "1.234"),
        european.replace(';', ' '),
        european.replaceAll("([^;\n]+)", "\"$1\"").replace(';', ','),
        "sep=;\n" + european.replace("1234", "1\u00a0234"),
        "```csv\n" + CLEAN + "```\n",
        "Cell 3, day 2\nRate,4\n\n" + CLEAN,
        "Report,,\n,,\nValues,,\n" + CLEAN,
        "# Exported: 2020-04-28\n# Source: a, b, c\n" + CLEAN + "# end\n",
        "time,café,marker\n-,-,-\n" + ROWS,
        "time,café,marker\nms,,\n0,1.5,0\n250,-2,1\n500,1234.5,0\n750,4,2\n1000,0.125,0\n",
        "marker,café,t_ms\n0,1.5,0\n1,-2,250\n0,1234.5,500\n2,4,750\n0,0.125,1000\n",
        " ,time,café,marker\n1,0,1.5,0\n2,.25,-2,1\n3,.5,1234.5,0\n4,.75,4,2\n5,1,.125,0\n",
        "time café marker\n1 0 1.5 0\n2 .25 -2 1\n3 .5 1234.5 0\n4 .75 4 2\n5 1 .125 0\n",
        "time,café,marker,note\n" + ROWS.replace("\n", ",\"a, \"\"b\"\"\nc\"\n"),
        "time,café,marker,note\n" + ROWS.replace("\n", ",\"5 inch\n"),
        "Timestamp,café,marker\n"
            + ROWS.replaceAll("(?m)^(\\d)", "2021-03-04 05:06:0$1").replace(":01,", ":01.0,"));
  }

  private Recording read(byte[] bytes, ReadOptions options) throws IOException {
    return Recordings.read(Files.write(folder.resolve("a.CSV"), bytes), options, warnings::add);
  }

  private Recording read(String text, ReadOptions options) throws IOException {
    return read(text.getBytes(UTF_8), options);
  }

  private String refusal(String text, ReadOptions options) {
    return assertThrows(InputException.class, () -> read(text, options)).getMessage();
  }

  private static void assertClean(Recording recording) {
    assertEquals(4, recording.rate());
    assertEquals("[café]", recording.channels().toString());
    assertArrayEquals(new double[] {1.5, -2, 1234.5, 4, 0.125}, recording.signal().copy(0));
    assertEquals("{1=1, 2=1}", recording.events().counts().toString());
    assertEquals(3, recording.events().sample(1));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void givesTheCleanResult(String text) throws IOException {
    assertClean(read(text, ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAByteOrderMark(String charset) throws IOException {
    assertClean(read(('\ufeff' + CLEAN).getBytes(Charset.forName(charset)), ReadOptions.DEFAULT));
    assertEquals(0, warnings.size());
  }

  @Test
  void readsOtherEncodingsAndSaysWhenItGuesses() throws IOException {
    assertClean(read(CLEAN.getBytes(Charset.forName("UTF-16LE")), ReadOptions.DEFAULT));
    Charset mac = Charset.forName("x-MacRoman");
    assertClean(read(CLEAN.getBytes(mac), ReadOptions.DEFAULT.withEncoding(mac)));
    assertEquals(0, warnings.size());
    assertClean(read(CLEAN.getBytes(Charset.forName("windows-1252")), ReadOptions.DEFAULT));
    assertTrue(warnings.get(0).contains("--encoding"));
  }

  @Test
  void readsGzip() throws IOException {
    Path file = folder.resolve("a.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(CLEAN.getBytes(UTF_8));
    }
    assertClean(Recordings.read(file, ReadOptions.DEFAULT, warnings::add));
  }

  @Test
  void asksWhereACommaIsAmbiguous() throws IOException {
    ReadOptions options = ReadOptions.DEFAULT.withRate(1);
    String tabs = "a\tb\n1,234\t5\n2,500\t6\n";
    assertTrue(refusal(tabs, options).matches(".*line 2, column \"a\".*--decimal.*"));
    assertEquals(1.234, read(tabs, options.withDecimalMark(',')).signal().copy(0)[0]);
    assertEquals(1234, read(tabs, options.withDecimalMark('.')).signal().copy(0)[0]);
    assertEquals(1.234, read(tabs.replace('\t', ';'), options).signal().copy(0)[0]);
    assertTrue(refusal("3,5\n2,25\n7,5\n", options).contains("one number or two"));
    assertArrayEquals(new double[] {3.5, 2.25}, read("x\n3,5\n2,25\n", options).signal().copy(0));
    assertArrayEquals(new double[] {3, 2}, read("x,y\n3,5\n2,25\n", options).signal().copy(0));
  }

  @Test
  void namesTheCellThatIsWrong() {
    ReadOptions options = ReadOptions.DEFAULT;
    String first = refusal(CLEAN.replace("1.5", "about 1.5"), options);
    assertTrue(first.contains("line 2, column \"café\": \"about 1.5\" is not a number"), first);
    assertTrue(refusal(CLEAN.replace("-2", "2f"), options).contains("line 3"));
    assertTrue(refusal(CLEAN.replace("-2", "-2,5"), options).contains("line 3: the row has 4"));
    assertTrue(refusal(CLEAN + CLEAN, options).contains("line 7"));
    assertTrue(refusal("time,a\n", options).contains("no samples"));
    assertTrue(refusal("\n \n", options).contains("empty"));
  }

  @Test
  void readsEveryNumberAsJavaDoes() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 8);
      String text = String.format(Locale.ROOT, "%." + i % 19 + (i % 7 == 0 ? "e" : "f"), value);
      assertEquals(Double.parseDouble(text), CellNumbers.value(text, '.'), text);
    }
  }
}
