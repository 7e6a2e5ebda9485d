package org.eventtemplates.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SpilledFramesTest {
  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a mapped file stays listed until it is freed")
  void givesTheChannelsBackAsFramesAndLeavesNoFile(@TempDir Path folder) throws IOException {
    double[][] rows = new double[100][];
    Arrays.setAll(rows, pixel -> Fixtures.noise(50, pixel));
    Frames frames = new SpilledFrames(Signal.of(rows), folder, 4 * 50 * 37, "", Monitor.SILENT);
    assertEquals(0, folder.toFile().list().length);
    for (int t = 0; t < 50; t++) {
      int frame = t;
      double[] read = new double[102 - t];
      frames.frame(t).read(t, 100 - t, read, 2);
      assertArrayEquals(
          Fixtures.values(read.length, i -> i < 2 ? 0 : (float) rows[frame + i - 2][frame]), read);
    }
  }
}
