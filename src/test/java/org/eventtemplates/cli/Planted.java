package org.eventtemplates.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Two channels with a known response after each event, to be saved as tables. */
final class Planted {
  /** The response in the first channel, from lag 0 on; the second has twice as much. */
  static final double[] RESPONSE = {0, 3, 8, 10, 7, 4, 2, 1};

  /** The lags of the response at 100 Hz. */
  static final String WINDOW = "--window 0,0.07";

  final double[][] x;
  final List<String> events = new ArrayList<>();
  String header = "c1,c2";
  double rate = 100;

  Planted(int samples, double noise) {
    Random random = new Random(samples);
    x = new double[2][samples];
    for (double[] row : x) {
      Arrays.setAll(row, t -> noise * random.nextGaussian());
    }
  }

  /** 1000 samples, with 20 events of type a at uneven intervals from sample 29 on. */
  static Planted standard(double noise) {
    Planted planted = new Planted(1000, noise);
    for (int k = 0; k < 20; k++) {
      planted.add("a", onset(k));
    }
    return planted;
  }

  static int onset(int event) {
    return 29 + 45 * event + event * event % 17;
  }

  Planted add(String type, int... onsets) {
    for (int onset : onsets) {
      events.add(onset / rate + "\t" + type);
      for (int t = Math.max(0, onset); t < Math.min(x[0].length, onset + RESPONSE.length); t++) {
        x[0][t] += RESPONSE[t - onset];
        x[1][t] += 2 * RESPONSE[t - onset];
      }
    }
    return this;
  }

  Planted map(DoubleUnaryOperator change) {
    for (double[] row : x) {
      Arrays.setAll(row, t -> change.applyAsDouble(row[t]));
    }
    return this;
  }

  /** Saves the tables, with NaN as an empty cell, and fits them. */
  Estimated estimate(Path folder, String options) throws IOException {
    List<String> rows = new ArrayList<>();
    rows.add("time," + header);
    for (int t = 0; t < x[0].length; t++) {
      rows.add((t / rate + "," + x[0][t] + "," + x[1][t]).replace("NaN", ""));
    }
    List<String> table = new ArrayList<>(events);
    table.add(0, "onset\ttrial_type");
    return Estimated.of(
        folder,
        "{} --events {} " + options,
        Files.write(folder.resolve("signal.csv"), rows),
        Files.write(folder.resolve("events.tsv"), table));
  }
}
