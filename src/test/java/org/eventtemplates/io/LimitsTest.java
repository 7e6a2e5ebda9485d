package org.eventtemplates.io;

import static org.eventtemplates.io.fixtures.Reading.assertHas;
import static org.eventtemplates.io.fixtures.Reading.channels;
import static org.eventtemplates.io.fixtures.Reading.replace;
import static org.eventtemplates.io.fixtures.Reading.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eventtemplates.io.fixtures.BrainVisionFiles;
import org.eventtemplates.io.fixtures.EdfFile;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.io.fixtures.WfdbFiles;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

/** The limits, in a separate JVM with a 256 MB heap and a time limit. */
class LimitsTest {
  @TempDir Path folder;

  private final Map<String, String> expected = new LinkedHashMap<>();

  /** Reads each "file" or "file|channel", and prints one line about it. */
  public static void main(String[] cases) {
    for (String each : cases) {
      String[] parts = each.split("\\|");
      ReadOptions options = channels(Arrays.copyOfRange(parts, 1, parts.length));
      try {
        Recording recording = Recordings.read(Paths.get(parts[0]), options, Monitor.SILENT);
        System.out.println(
            "read " + recording.signal().samples() + " with " + recording.events().size());
      } catch (InputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void whatIsPastALimitIsRefused() throws Exception {
    sparse("a.dat", 100);
    write(folder.resolve("a.hea"), "a 1 360 50", "a.dat 16");
    expect(header("channels", "r 100001"), "100,001 channels are more than the limit");
    expect(header("segments", "r/100001 1"), "100,001 segments");
    expect(header("frame", "r 1", "a.dat 16x1000001"), "1,000,001 samples in a frame");
    expect(header("samples", "r/2 1 360", "a 50", "~ 2000000000"), "2,000,000,050 samples");
    expect(header("gap", "r/2 1 360", "a 50", "~ 1000000000"), "limit of 1,000 for each byte");
    expect(header("claim", "r 1 360 1999999999", "a.dat 16"), "truncated");
    expect(sparse("long.vhdr", Limits.HEADER_BYTES + 1), "16,777,217 bytes of text");
    Path vision = BrainVisionFiles.binary(folder, "INT_16", false, 9);
    sparse("rec.vmrk", Limits.MARKER_BYTES + 1);
    expect(vision, "268,435,457 bytes of text");
    Path edf = new EdfFile(2, "", 77).signal("A", "", 33, t -> t).write(folder.resolve("a.edf"));
    replace(edf, "77      ", "99999999");
    replace(edf, "33      ", "99999999");
    expect(edf, "truncated");

    Array nested = Mat5.newScalar(1);
    for (int level = 0; level < Limits.NESTING; level++) {
      nested = Mat5.newCell(1, 1).set(0, nested);
    }
    expect(eeglab("deep.set", "etc", nested), "65 levels of nesting");
    expect(eeglab("epochs.set", "trials", Mat5.newScalar(1e6 + 1)), "1,000,001 epochs");
    runInSmallHeap();
  }

  @Test
  void onlyTheChosenChannelsMustFitInTheHeap() throws Exception {
    int day = 24 * 3600 * 360;
    sparse("day.dat", 3L * day);
    WfdbFiles.Annotations beats = new WfdbFiles.Annotations();
    IntStream.range(0, 100_000).forEach(beat -> beats.add(300 * beat, 1));
    Files.write(folder.resolve("day.atr"), beats.toArray());
    expect(header("day", "day 2 360", "day.dat 212", "day.dat 212"), "read 31104000 with 100000");

    Path wide = BrainVisionFiles.binary(folder, "IEEE_FLOAT_32", false, 9);
    replace(wide, "DataPoints=9", "");
    sparse("rec.eeg", 12 * 25_000_000L);
    expect(wide, "takes 287 MB of memory");
    expected.put(wide + "|A", "read 25000000");

    byte[] flood = new byte[2 * Limits.EVENTS];
    Arrays.fill(flood, (byte) 4);
    Files.write(folder.resolve("flood.atr"), flood);
    expect(header("flood", "flood 1 360 9", "day.dat 16"), "MB of memory");
    expect(EeglabFiles.save73(folder.resolve("silent.set"), 20, 1, true), "read 20");
    runInSmallHeap();
  }

  /** Also shows that no library prints: each line of the output is one that is expected. */
  private void runInSmallHeap() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Arrays.asList("-Xmx256m", "-cp", System.getProperty("java.class.path")));
    command.add(LimitsTest.class.getName());
    command.addAll(expected.keySet());
    Path log = folder.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
    Process process = builder.redirectOutput(log.toFile()).start();
    try {
      assertTrue(process.waitFor(60, TimeUnit.SECONDS), "the time limit was passed");
    } finally {
      process.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
    assertEquals(expected.size(), lines.size(), String.join("\n", lines));
    int line = 0;
    for (String words : expected.values()) {
      assertHas(lines.get(line++), words);
    }
  }

  private void expect(Path file, String words) {
    expected.put(file.toString(), words);
  }

  private Path header(String name, String... lines) throws IOException {
    return write(folder.resolve(name + ".hea"), lines);
  }

  private Path eeglab(String name, String field, Array value) throws IOException {
    Struct eeg = EeglabFiles.dataset(MatlabType.Single, 20, 1).set(field, value);
    return EeglabFiles.save(folder.resolve(name), eeg, false, true, ByteOrder.LITTLE_ENDIAN);
  }

  private Path sparse(String name, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(bytes);
    }
    return folder.resolve(name);
  }
}
