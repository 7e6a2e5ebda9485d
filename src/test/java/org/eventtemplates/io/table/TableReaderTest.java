package org.eventtemplates.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableReaderTest {
  private static final ReadOptions AT_10 = ReadOptions.DEFAULT.withRate(10);
  private static final double X = Double.NaN;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Recording read(String text, ReadOptions options) throws IOException {
    Path file = Files.write(folder.resolve("a.csv"), text.getBytes(UTF_8));
    return Recordings.read(file, options, warnings::add);
  }

  private Recording stamped(int rows, IntToDoubleFunction time) throws IOException {
    StringBuilder text = new StringBuilder("time,x\n");
    for (int i = 0; i < rows; i++) {
      text.append(String.format(Locale.ROOT, "%.3f,%d\n", time.applyAsDouble(i), i % 7));
    }
    return read(text.toString(), ReadOptions.DEFAULT);
  }

  private static int[] onsets(Events events) {
    return IntStream.range(0, events.size()).map(events::sample).toArray();
  }

  @Test
  void findsTheExactRateBehindRoundedTimes() throws IOException {
    assertEquals(256, stamped(3000, i -> i / 256.0).rate());
    assertEquals(700, stamped(3000, i -> i / 700.0).rate());
    assertEquals(1 / 0.128, stamped(500, i -> i * 0.128).rate());
    assertEquals(100, stamped(500, i -> 1.6e9 + i / 100.0).rate());
    assertEquals("[]", warnings.toString());
  }

  @Test
  void jitteringStampsGiveOneRunAndAWarning() throws IOException {
    Random random = new Random(1);
    Recording recording = stamped(20_000, i -> 1.5e9 + i / 256.0 + 0.03 * random.nextDouble());
    assertEquals(256, recording.rate(), 0.1);
    assertEquals(1, recording.runs().count());
    assertTrue(warnings.get(0).matches(".*jitter.*step back.*whole span."), warnings.get(0));
    assertEquals(12_800, recording.clock().sampleAt(1.5e9 + 50.015), 1);
    assertEquals(12_800, recording.clock().sampleAt(50), 1);
    assertEquals(1, stamped(20_000, i -> i / 12 * 12 / 256.0).runs().count());
    assertEquals(100, stamped(20_000, i -> i / 100).rate(), 0.6);
  }

  @Test
  void aGapStartsARunAndKeepsTheClock() throws IOException {
    Recording steady = stamped(1000, i -> 2 + i / 100.0 + (i < 400 ? 0 : 30));
    assertEquals(100, steady.rate());
    assertEquals(400, steady.runs().start(1));
    assertArrayEquals(
        new int[] {-200, 29, -1, 400, 450, 1400},
        Arrays.stream(new double[] {0, 2.29, 20, 36, 36.5, 46})
            .mapToInt(steady.clock()::sampleAt)
            .toArray());
    Random random = new Random(2);
    Recording jittery =
        stamped(20_000, i -> i / 256.0 + 0.03 * random.nextDouble() + (i < 9000 ? 0 : 0.5));
    assertEquals(2, jittery.runs().count());
    assertEquals(9000, jittery.runs().start(1));
  }

  @Test
  void aFewLostRowsAreMissingSamples() throws IOException {
    Recording recording = stamped(100, i -> (i < 50 ? i : i + 2) / 10.0);
    assertEquals(1, recording.runs().count());
    assertArrayEquals(
        new double[] {0, X, X, 1}, Arrays.copyOfRange(recording.signal().copy(0), 49, 53));
    assertEquals(60, recording.clock().sampleAt(6));
  }

  @Test
  void timesThatStartAgainAreRunsWithNoClock() throws IOException {
    Recording recording = stamped(300, i -> i % 100 / 50.0);
    assertEquals(3, recording.runs().count());
    assertEquals(50, recording.rate());
    assertThrows(InputException.class, () -> recording.clock().sampleAt(1));
  }

  @Test
  void refusesTimesThatAreNotThoseOfEvenSampling() throws IOException {
    String uneven =
        assertThrows(InputException.class, () -> stamped(999, i -> i * i / 1e3)).getMessage();
    assertTrue(uneven.contains("not evenly spaced"), uneven);
    assertThrows(InputException.class, () -> stamped(99, i -> -i));
    assertEquals(10, read("time,x\n0,1\n0,2\n0,3\n", AT_10).rate());
  }

  @Test
  void aGivenRateReplacesTheColumnsAndKeepsOnsetsInSeconds() throws IOException {
    Recording recording = read("time,x\n0,1\n100,2\n200,3\n", AT_10);
    assertEquals(10, recording.rate());
    assertEquals(2, recording.clock().sampleAt(0.2));
    String message =
        assertThrows(InputException.class, () -> read("x\n1\n2\n", ReadOptions.DEFAULT))
            .getMessage();
    assertTrue(message.contains("--rate"), message);
  }

  @Test
  void timesWithNoUnitAreJudgedByTheirSize() throws IOException {
    assertEquals(
        250, read("timestamp,x\n1600000000000,1\n1600000000004,2\n", ReadOptions.DEFAULT).rate());
    assertEquals("[]", warnings.toString());
    assertEquals(0.25, read("time,x\n0,1\n4,2\n", ReadOptions.DEFAULT).rate());
    assertTrue(warnings.get(0).contains("taken as seconds"));
    assertEquals("[x]", read("time,x\n3 May,1\n3 May,2\n", AT_10).channels().toString());
  }

  @Test
  void aChannelWithSomeTextIsRefusedRatherThanDropped() {
    String text = "a,b\n1,(2.5)\n2,(1.5)\n3,4.5\n4,(7.5)\n";
    String message = assertThrows(InputException.class, () -> read(text, AT_10)).getMessage();
    assertTrue(message.contains("\"(2.5)\" is not a number"), message);
  }

  @Test
  void emptyCellsKeepTheirPlace() throws IOException {
    Recording recording = read("a,b\n1,n/a\n#DIV/0!,3\n,\n5,\n\n7,inf\n,\n", AT_10);
    assertArrayEquals(new double[] {1, X, X, 5, 7}, recording.signal().copy(0));
    assertArrayEquals(new double[] {X, 3, X, X, 1 / 0.0}, recording.signal().copy(1));
    assertArrayEquals(
        new double[] {1, X, 3, X, 5}, read("a\n1\n\n3\n\"\"\n5\n\n", AT_10).signal().copy(0));
    assertArrayEquals(new double[] {X, 3}, read("a,b\nn/a,n/a\n3,4\n", AT_10).signal().copy(0));
    assertEquals(4, read("time,x\n,1\n0.25,2\n0.5,3\n", ReadOptions.DEFAULT).rate());
  }

  @Test
  void tellsChannelsFromTheOtherColumns() throws IOException {
    String results =
        " ,Label,Mean1,T,Cz (µV),Cz (µV)\n1,a:1,5,9,1,2\n2,a:2,6,3,1,2\n3,a:3,4,7,1,2\n";
    assertEquals(
        "[Mean1, T, Cz (µV) (µV), Cz (µV)-2 (µV)]", read(results, AT_10).channels().toString());
    assertEquals("[1, 2]", read("time,1,2\n0,5,6\n0.1,7,8\n", AT_10).channels().toString());
    assertEquals(2, read(",0,1\n0,5.5,6\n1,7,8\n", AT_10).signal().samples());
    assertEquals("[ch1, ch2]", read("5 6\n7 8\n", AT_10).channels().toString());
    Recording chosen = read(results, AT_10.withChannels(Arrays.asList("t", "MEAN1")));
    assertArrayEquals(new double[] {5, 6, 4}, chosen.signal().copy(1));
  }

  @Test
  void markersAreRowsOrHeldPulses() throws IOException {
    ReadOptions options = AT_10.withEventColumn("code");
    String single = "x,code\n1,a\n1,\n1,b\n1,b\n1,0\n1,a\n";
    assertArrayEquals(new int[] {0, 2, 3, 5}, onsets(read(single, options).events()));
    String held = "x,code\n1,0\n1,4\n1,4\n1,5\n1,5\n1,0\n1,4\n1,4\n";
    assertArrayEquals(new int[] {1, 3, 6}, onsets(read(held, options).events()));
    assertEquals(1, warnings.size(), "only marks of mixed length are in doubt");
  }

  @Test
  void readsATableInMemory() {
    List<List<String>> cells = Arrays.asList(Arrays.asList("0", "1"), Arrays.asList("0.5", null));
    Table table = Table.of("Results: 1", Arrays.asList("Time", "Mean"), cells);
    Recording recording = TableReader.of(table, ReadOptions.DEFAULT, warnings::add);
    assertEquals(2, recording.rate());
    assertArrayEquals(new double[] {1, X}, recording.signal().copy(0));
  }

  @Test
  void readsTheMuseFiles() {
    String[] files = {
      "muse_visual_p300_s1/data_2017-02-04-15_45_13.csv",
      "muse_auditory_oddball/data_2017-09-13-15.55.05.csv"
    };
    String[] counts = {"{1=165, 2=32}", "{1=143, 2=53}"};
    for (int i = 0; i < files.length; i++) {
      Path file = SharedData.file("recordings/" + files[i]);
      Recording recording = Recordings.read(file, ReadOptions.DEFAULT, warnings::add);
      assertEquals(256.03, recording.rate(), 0.005);
      assertEquals(1, recording.runs().count());
      assertEquals(30_732, recording.signal().samples());
      assertEquals("[TP9, AF7, AF8, TP10, Right AUX]", recording.channels().toString());
      assertEquals(counts[i], recording.events().counts().toString());
      assertTrue(warnings.get(i).contains("whole span"));
    }
  }
}
