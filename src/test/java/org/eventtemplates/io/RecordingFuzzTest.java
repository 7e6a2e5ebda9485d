package org.eventtemplates.io;

import static org.eventtemplates.io.fixtures.Reading.assertHas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A spoilt file gives a clear error or a valid recording, soon and in little memory. For a long
 * run, raise the rounds for each specimen with {@code -Dfuzz.rounds}.
 */
class RecordingFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
  private static final int FIRST = Integer.getInteger("fuzz.first", 0);
  private static final long MOST_BYTES = 64 << 20;

  @TempDir Path folder;

  private volatile int round;
  private int refused;

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void spoiltFilesAreRefusedOrValid(Specimen specimen) throws IOException {
    Path file = specimen.write(folder);
    check(file, ReadOptions.DEFAULT);
    assertEquals(0, refused);
    List<Path> parts = Recordings.files(file, ReadOptions.DEFAULT);
    assertTimeoutPreemptively(
        Duration.ofSeconds(60 + ROUNDS / 50),
        () -> Parallel.withThreads(1, () -> fuzz(file, parts)),
        () -> specimen + " hangs in round " + round);
    assertTrue(refused > ROUNDS / 20 && refused < ROUNDS, refused + " were refused");
  }

  private int fuzz(Path file, List<Path> parts) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long thread =
        Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
            .filter(
                info ->
                    info != null && info.getThreadName().equals(Thread.currentThread().getName()))
            .findFirst()
            .get()
            .getThreadId();
    for (round = FIRST; round < FIRST + ROUNDS; round++) {
      Random random = new Random(round * 0x9e3779b97f4a7c15L);
      Path part = random.nextBoolean() ? file : parts.get(random.nextInt(parts.size()));
      try {
        byte[] original = Files.readAllBytes(part);
        overwrite(part, Mutations.spoil(original, random));
        long before = threads.getThreadAllocatedBytes(thread);
        check(file, ReadOptions.DEFAULT.withTruncatedAllowed(random.nextBoolean()));
        long allocated = threads.getThreadAllocatedBytes(thread) - before;
        assertTrue(allocated < MOST_BYTES, allocated + " bytes were allocated");
        overwrite(part, original);
      } catch (IOException | RuntimeException | AssertionError e) {
        throw new AssertionError("round " + round + ", " + part.getFileName() + ": " + e, e);
      }
    }
    return refused;
  }

  /** A new file, since some file systems wait for the disk when an old one is truncated. */
  private static void overwrite(Path file, byte[] bytes) throws IOException {
    Files.delete(file);
    Files.write(file, bytes);
  }

  private void check(Path file, ReadOptions options) {
    Recording recording;
    try {
      recording = Recordings.read(file, options, Monitor.SILENT);
      Recordings.summary(file, options, Monitor.SILENT);
    } catch (InputException e) {
      assertHas(e.getMessage(), folder.toString());
      assertFalse(e.getMessage().contains("Exception"), e.getMessage());
      refused++;
      return;
    }
    int samples = recording.signal().samples();
    assertTrue(samples > 0 && !recording.channels().isEmpty());
    assertEquals(samples, recording.runs().samples());
    assertTrue(recording.excluded().length() <= samples);
    // The clocks of these formats need not start at 0.
    assertTrue(file.toString().matches(".*(nwb|npy|xdf)") || recording.clock().sampleAt(0) == 0);
    for (int c = 0; c < recording.channels().size(); c++) {
      double[] values = recording.signal().copy(c);
      double[] last = new double[1];
      recording.signal().read(c, samples - 1, 1, last, 0);
      assertEquals(values[samples - 1], last[0]);
    }
  }
}
