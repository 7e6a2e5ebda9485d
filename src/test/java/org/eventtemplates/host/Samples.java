package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** A small recording at 10 Hz with two event types, as files and as a movie. */
final class Samples {
  static final int FRAMES = 400;

  /** The second type's name is a formula to a spreadsheet, and needs quotes in a list. */
  static final String[] TYPES = {"flash", "=a,[b"};

  /** The parts of {@link #patchyMovie} that respond. */
  static final Rectangle[] PATCHES = {new Rectangle(1, 1, 4, 3), new Rectangle(8, 7, 2, 3)};

  private Samples() {}

  /** The 0-based samples of a type's events. */
  static int[] onsets(int type) {
    Random random = new Random(type);
    int[] onsets = new int[12];
    for (int i = 0; i < onsets.length; i++) {
      onsets[i] = 10 + 30 * i + random.nextInt(20);
    }
    return onsets;
  }

  /** The true response, which is greater in later channels. */
  static double response(int type, int lag, int channel) {
    return lag < 0 || lag > 10
        ? 0
        : (type + 1) * (1 + channel % 3) * 40 * Math.sin(Math.PI * lag / 10);
  }

  /** Whole numbers, so that a table, a 16-bit stack and a float image hold the same signal. */
  static int[] trace(int channel) {
    Random random = new Random(1000 + 77L * channel);
    int[] trace = new int[FRAMES];
    for (int t = 0; t < FRAMES; t++) {
      double value = 1000 + 10 * random.nextGaussian();
      for (int type = 0; type < TYPES.length; type++) {
        for (int onset : onsets(type)) {
          value += response(type, t - onset, channel);
        }
      }
      trace[t] = (int) Math.round(value);
    }
    return trace;
  }

  /** Writes {@code signal.csv}, with three channels and a time column, and {@code events.tsv}. */
  static void write(Path folder) throws IOException {
    int[][] traces = {trace(0), trace(1), trace(2)};
    List<String> rows = new ArrayList<>();
    rows.add("time,row1,row2,row3");
    for (int t = 0; t < FRAMES; t++) {
      rows.add(t / 10.0 + "," + traces[0][t] + "," + traces[1][t] + "," + traces[2][t]);
    }
    Files.write(folder.resolve("signal.csv"), rows, UTF_8);
    rows.clear();
    rows.add("onset\ttrial_type\tsize");
    for (int type = 0; type < TYPES.length; type++) {
      for (int onset : onsets(type)) {
        rows.add(onset / 10.0 + "\t" + TYPES[type] + "\t" + onset % 7);
      }
    }
    Files.write(folder.resolve("events.tsv"), rows, UTF_8);
  }

  /** The events as a user types frames. */
  static String typedFrames() {
    StringJoiner all = new StringJoiner("; ");
    for (int type = 0; type < TYPES.length; type++) {
      StringJoiner frames = new StringJoiner(", ", TYPES[type] + ": ", "");
      for (int onset : onsets(type)) {
        frames.add(Integer.toString(onset + 1));
      }
      all.add(frames.toString());
    }
    return all.toString();
  }

  /** A calibrated 16-bit stack of 6 × 4 pixels, each with the trace of its index. */
  static ImagePlus movie() {
    ImagePlus movie = IJ.createImage("movie.tif", "16-bit black", 6, 4, FRAMES);
    for (int pixel = 0; pixel < 24; pixel++) {
      int[] trace = trace(pixel);
      for (int t = 0; t < FRAMES; t++) {
        movie.getStack().getProcessor(t + 1).set(pixel, trace[t]);
      }
    }
    movie.getCalibration().frameInterval = 100;
    movie.getCalibration().setTimeUnit("ms");
    movie.getCalibration().pixelWidth = 0.5;
    movie.getCalibration().pixelHeight = 0.5;
    movie.getCalibration().setUnit("mm");
    return movie;
  }

  /** A stack of 12 × 12 pixels at 10 Hz, with noise alone outside its patches. */
  static ImagePlus patchyMovie() {
    ImagePlus movie = IJ.createImage("patches.tif", "32-bit black", 12, 12, FRAMES);
    Random random = new Random(5);
    for (int pixel = 0; pixel < 144; pixel++) {
      Point at = new Point(pixel % 12, pixel / 12);
      boolean responds = PATCHES[0].contains(at) || PATCHES[1].contains(at);
      int[] trace = trace(3 * pixel);
      for (int t = 0; t < FRAMES; t++) {
        movie
            .getStack()
            .getProcessor(t + 1)
            .setf(pixel, responds ? trace[t] : 1000 + 10 * (float) random.nextGaussian());
      }
    }
    movie.getCalibration().frameInterval = 0.1;
    return movie;
  }

  /** The options that name the two files. */
  static String files(Path folder) {
    return "recording=["
        + folder.resolve("signal.csv")
        + "] events=["
        + folder.resolve("events.tsv")
        + "]";
  }
}
