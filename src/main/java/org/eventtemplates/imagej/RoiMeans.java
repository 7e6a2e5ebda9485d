package org.eventtemplates.imagej;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * The mean of each region in each frame, leaving out missing pixels as ImageJ's Measure does. The
 * movie is read once, when the first sample is asked for.
 */
final class RoiMeans implements Signal {
  private final Frames frames;
  private final Monitor monitor;

  /** For each region, pairs of a first pixel and a number of neighbours. */
  private final List<int[]> stretches = new ArrayList<>();

  private double[][] means;

  RoiMeans(Frames frames, Monitor monitor) {
    this.frames = frames;
    this.monitor = monitor;
  }

  /** Adds a region in one plane of the frames, counted from 0. */
  void add(Roi roi, String name, Grid grid, int plane) {
    int[] pixels =
        Arrays.stream(roi.getContainedPoints())
            .filter(p -> p.x >= 0 && p.y >= 0 && p.x < grid.width() && p.y < grid.height())
            .mapToInt(p -> (plane * grid.height() + p.y) * grid.width() + p.x)
            .sorted()
            .distinct()
            .toArray();
    if (pixels.length == 0) {
      throw new InputException(
          "The ROI \"" + name + "\" lies outside the image. Delete it, or open its own image.");
    }
    int[] pairs = new int[2 * pixels.length];
    int used = 0;
    for (int i = 0; i < pixels.length; i++) {
      if (i == 0 || pixels[i] != pixels[i - 1] + 1) {
        pairs[used] = pixels[i];
        used += 2;
      }
      pairs[used - 1]++;
    }
    stretches.add(Arrays.copyOf(pairs, used));
  }

  @Override
  public int channels() {
    return stretches.size();
  }

  @Override
  public int samples() {
    return frames.count();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    System.arraycopy(means()[channel], from, out, at, count);
  }

  /** Not in parallel: a thread that waits for helpers here could start another read, and block. */
  private synchronized double[][] means() {
    if (means == null) {
      double[][] rows = new double[channels()][samples()];
      double[] buffer = new double[stretches.stream().mapToInt(RoiMeans::longest).max().orElse(0)];
      for (int t = 0; t < samples(); t++) {
        monitor.progress("Measuring the ROIs", (double) t / samples());
        Trace frame = frames.frame(t);
        for (int roi = 0; roi < rows.length; roi++) {
          rows[roi][t] = mean(frame, stretches.get(roi), buffer);
        }
      }
      means = rows;
    }
    return means;
  }

  private static int longest(int[] pairs) {
    int longest = 0;
    for (int i = 1; i < pairs.length; i += 2) {
      longest = Math.max(longest, pairs[i]);
    }
    return longest;
  }

  private static double mean(Trace frame, int[] pairs, double[] buffer) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      frame.read(pairs[i], pairs[i + 1], buffer, 0);
      for (int j = 0; j < pairs[i + 1]; j++) {
        if (!Double.isNaN(buffer[j])) {
          sum += buffer[j];
          count++;
        }
      }
    }
    return sum / count;
  }
}
