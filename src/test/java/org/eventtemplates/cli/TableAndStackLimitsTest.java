package org.eventtemplates.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import org.eventtemplates.io.tiff.Stacks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files past a limit, each in a process with a heap of at most 256 MB and a time limit. */
class TableAndStackLimitsTest {
  @TempDir Path folder;

  private static String times(int count, String text) {
    return String.join("", Collections.nCopies(count, text));
  }

  private Path zipped(String header, String block, int blocks) throws IOException {
    Path file = folder.resolve("a.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(header.getBytes(UTF_8));
      for (int i = 0; i < blocks; i++) {
        out.write(block.getBytes(UTF_8));
      }
    }
    return file;
  }

  private void expect(int status, String words, String heap, String command, Path... files)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process = Run.start(heap, log, command, files);
    try {
      assertTrue(process.waitFor(90, TimeUnit.SECONDS), "the time limit was passed");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(status, process.exitValue(), Run.text(log));
    assertTrue(Run.text(log).contains(words), Run.text(log));
  }

  @Test
  void aTablePastALimitIsRefused() throws Exception {
    String inspect = "inspect {} --rate 1";
    expect(2, "characters in line 2", "256m", inspect, zipped("a\n", times(1 << 20, "1"), 8));
    expect(2, "100,001 columns", "256m", inspect, zipped("", times(100_000, "1,") + "1\n", 3));
  }

  @Test
  void onlyTheChosenColumnsMustFitInTheHeap() throws Exception {
    Path file = zipped("a" + times(99, ",b") + "\n", times(1000, "5" + times(99, ",7") + "\n"), 60);
    expect(2, "--channels", "48m", "inspect {} --rate 1", file);
    expect(0, "60000", "48m", "inspect {} --rate 1 --channels a --json", file);
  }

  @Test
  void eventsThatDoNotFitInTheHeapAreRefused() throws Exception {
    Path signal = Run.write(folder.resolve("a.csv"), "time,a", "0,1", "1,2");
    Path events = zipped("onset,type\n", times(100_000, "1,a\n"), 30);
    expect(2, "MB of memory", "64m", "inspect {} --events {}", signal, events);
  }

  @Test
  void aStackPastALimitIsRefused() throws Exception {
    long[] tags = {256, 60_000, 257, 60_000, 258, 8, 259, 8};
    Path file = Files.write(folder.resolve("a.tif"), Stacks.big("", tags, new byte[2][9]));
    expect(2, "3,600,000,000 pixels in a frame", "256m", "inspect {} --rate 1", file);
  }
}
