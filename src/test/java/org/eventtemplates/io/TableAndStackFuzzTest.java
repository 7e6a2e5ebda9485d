package org.eventtemplates.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.eventtemplates.io.fixtures.ArrayFiles;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.io.tiff.Stacks;
import org.eventtemplates.io.tiff.TemplateImages;
import org.eventtemplates.io.tiff.TiffWriter;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A spoilt table, sidecar or stack gives a clear error or a valid result. For a long run, raise the
 * rounds for each file with {@code -Dfuzz.rounds}, and lower the heap to catch large allocations.
 */
class TableAndStackFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
  private static final String MARKS = "\"\"\n\n\r,,;;\t\t  #-.e:(\0";
  private static final Recording ANY =
      Recording.of(10, Channel.numbered("pixel", 6, ""), Signal.of(new double[6][99]));

  @TempDir Path folder;

  private static String signal(String header, String row) {
    StringBuilder text = new StringBuilder(header);
    for (int i = 0; i < 24; i++) {
      double time = (i < 9 ? i : i < 17 ? i + 1 : i + 40) / 4.0;
      text.append(String.format(Locale.ROOT, row, time, Math.sin(i), i % 5 / 3));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,a,marker\n|%.2f,%.3f,%d\n",
        "Title\n\nTime;\"a;b\";Marker\ns;µV;\n|%.2f;\"%.3e\";%d\r\n",
        "# t (s) a marker\n|%.2f  %.3f %d\n",
        "stamp\ta\n|2020-01-01 00:00:%05.2f\t%.3f\n",
        "a\n|%2$.2f\n",
        "Interval=\t0.25 s\nChannelTitle=\ta\nRange=\t1 V\n|%.2f\t%.3f\t#* c%d\n",
        "x\n250 msec/sample\n1 channels\nECG\nmV\nsec,CH1,\n,24,\n|%.2f,%.3f,\n",
        " ,C0\nTime(s)/Cell Status,rejected\n|%.2f,%.3f\n",
        "'Elapsed time','a'\n'mm:ss.mmm','mV'\n|'0:%05.2f',%.3f\n",
        "Time,a,Time,marker\n|%.2f,%.3f,%1$.1f,%3$d\n"
      })
  void signalTables(String layout) throws IOException {
    String text =
        signal(layout.split("\\|")[0].replace("stamp", "timestamp"), layout.split("\\|")[1]);
    Path file =
        Files.write(folder.resolve("a.csv"), text.getBytes(text.contains("\t") ? UTF_16 : UTF_8));
    ReadOptions options =
        layout.startsWith("a") ? ReadOptions.DEFAULT.withRate(4) : ReadOptions.DEFAULT;
    fuzz(file, () -> check(file, options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset\tduration\ttrial_type\trt\n0.5\tn/a\ta\t1\nn/a\t0\tb\t2.5\n3.25\t0\t\"c d\"\tn/a\n",
        "onset,type,status,rt\n1,a,START,2\n2,a,STOP,2\n3,BAD_x,,1\n",
        "Day 1;;\n ;Frame;RT\n1;12;0,5\n2;40;1,25\n"
      })
  void eventTables(String text) throws IOException {
    Path file = Files.write(folder.resolve("e.tsv"), text.getBytes(UTF_8));
    EventColumns columns = EventColumns.AUTOMATIC.withCovariates(Collections.singletonList("rt"));
    fuzz(
        file,
        () ->
            assertTrue(
                EventTables.read(file, ANY, columns, ReadOptions.DEFAULT, Monitor.SILENT).size()
                    > 0));
  }

  @Test
  void splitAndTurnedTables() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.csv"),
            signal("time,LedState,a,marker\n", "%.2f,1,%.3f,%d\n%1$.2f5,2,0,0\n").getBytes(UTF_8));
    fuzz(
        file,
        () ->
            check(
                file,
                ReadOptions.DEFAULT.withSettings(
                    Values.DEFAULTS.with(TableSettings.SPLIT_ROWS, "LedState"))));
    Files.write(file, (signal("time", ",%.2f") + signal("\na", ",%2$.3f")).getBytes(UTF_8));
    fuzz(
        file,
        () ->
            check(
                file,
                ReadOptions.DEFAULT.withSettings(
                    Values.DEFAULTS.with(TableSettings.TRANSPOSE, true))));
  }

  @Test
  void bidsPhysiology() throws IOException {
    Path file = folder.resolve("sub-1_physio.tsv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(signal("", "%2$.3f\t%3$d\n").getBytes(UTF_8));
    }
    String json =
        "{\"SamplingFrequency\": 50, \"StartTime\": -1.5, \"Columns\": [\"a\", \"trigger\"]}";
    fuzz(
        Files.write(folder.resolve("sub-1_physio.json"), json.getBytes(UTF_8)),
        () -> check(file, ReadOptions.DEFAULT));
    fuzz(file, () -> check(file, ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ImageJ", "OME", "LZW", "Deflate", "PackBits"})
  void stacks(String kind) throws IOException {
    Path file = folder.resolve("a.tif");
    if (kind.equals("ImageJ")) {
      ImagePlus image = Stacks.image(16, 2, 1, 3);
      image.getCalibration().setFunction(0, new double[] {-100, 0.5}, "mV");
      image.getCalibration().setUnit("mm");
      Stacks.save(image, file);
    } else if (kind.equals("OME")) {
      String ome = "<Pixels DimensionOrder=\"XYZCT\" SizeC=\"2\" SizeT=\"2\" TimeIncrement=\"2\">";
      Files.write(
          file, Stacks.big(ome, new long[] {256, 2, 257, 2, 258, 32, 339, 3}, new byte[4][16]));
    } else {
      Stacks.compressed(kind, kind.equals("Deflate"), 12, file);
    }
    fuzz(file, () -> check(file, ReadOptions.DEFAULT.withRate(4).withTruncatedAllowed(true)));
  }

  @Test
  void workbooks() throws IOException {
    Path file = ArrayFiles.workbook(folder.resolve("a.xlsx"));
    ReadOptions options =
        ReadOptions.DEFAULT.withSettings(Values.DEFAULTS.withText(FormatSettings.SERIES, "signal"));
    fuzz(file, () -> check(file, options));
  }

  @Test
  void savedTemplates() throws IOException {
    Path file = folder.resolve("templates.tif");
    Recording movie = ANY.withGrid(Grid.of(3, 1, 2, 1));
    Term term = Term.of("a", Window.ofLags(-1, 1));
    TiffWriter.write(Templates.of(Collections.singletonList(term), movie, new double[3][6]), file);
    fuzz(file, () -> assertFalse(TemplateImages.read(file).terms().isEmpty()));
  }

  private static void check(Path file, ReadOptions options) {
    Recording recording = Recordings.read(file, options, Monitor.SILENT);
    Signal signal = recording.signal();
    assertTrue(signal.samples() > 0 && signal.channels() > 0);
    assertEquals(signal.samples(), recording.runs().samples());
    recording.clock().sampleAt(1);
    if (signal instanceof FrameSignal) {
      Frames frames = ((FrameSignal) signal).frames();
      for (int t = 0; t < frames.count(); t++) {
        frames.frame(t).read(frames.pixels() - 1, 1, new double[1], 0);
      }
    } else {
      signal.copy(signal.channels() - 1);
    }
  }

  private void fuzz(Path file, Reading reading) throws IOException {
    reading.run();
    byte[] original = Files.readAllBytes(file);
    for (int first = 0; first < ROUNDS; first += 100) {
      int from = first;
      assertTimeoutPreemptively(
          Duration.ofSeconds(60),
          () -> {
            for (int round = from; round < Math.min(ROUNDS, from + 100); round++) {
              Files.write(file, spoilt(original, round));
              attempt(reading, round);
            }
          },
          "a hang in the 100 rounds from " + from);
    }
    Files.write(file, original);
  }

  private static byte[] spoilt(byte[] original, int round) {
    Random random = new Random(round * 0x9e3779b97f4a7c15L);
    if (round % 3 > 0) {
      return Mutations.spoil(original, random);
    }
    byte[] bytes = original.clone();
    for (int i = random.nextInt(12); i >= 0; i--) {
      bytes[random.nextInt(1 + random.nextInt(bytes.length))] =
          (byte) MARKS.charAt(random.nextInt(MARKS.length()));
    }
    return random.nextBoolean() ? bytes : Mutations.spoil(bytes, random);
  }

  private void attempt(Reading reading, int round) {
    try {
      reading.run();
    } catch (InputException e) {
      String message = e.getMessage();
      assertTrue(
          message.contains(folder.toString()) && !message.contains("Exception"),
          round + ": " + message);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new AssertionError("round " + round + ": " + e, e);
    }
  }

  private interface Reading {
    void run() throws IOException;
  }
}
