package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.io.fixtures.EdfFile;

/** A recording of 40 s at 100 Hz with a known response after each event, to save as rigs do. */
final class Rig {
  static final int SAMPLES = 4000;

  /** The samples of 36 events at uneven intervals of at least 0.6 s. */
  final int[] onsets = new int[36];

  private final Path folder;
  private final double[] noise = new Random(1).doubles(SAMPLES, -0.01, 0.01).toArray();

  Rig(Path folder) {
    this.folder = folder;
    Random random = new Random(2);
    for (int k = 0; k < onsets.length; k++) {
      onsets[k] = (k == 0 ? 0 : onsets[k - 1]) + 60 + 2 * random.nextInt(45);
    }
  }

  /** The signal at a sample. The response peaks at 1, 0.1 s after its event. */
  double at(int sample) {
    int lag = since(sample);
    return noise[sample] + (lag <= 20 ? Math.pow(Math.sin(Math.PI * lag / 20), 2) : 0);
  }

  double noise(int sample) {
    return noise[SAMPLES - 1 - sample];
  }

  /** The number of the last event at or before a sample, or -1. */
  int event(int sample) {
    int found = Arrays.binarySearch(onsets, sample);
    return found >= 0 ? found : -found - 2;
  }

  /** The samples since that event. */
  int since(int sample) {
    return event(sample) < 0 ? SAMPLES : sample - onsets[event(sample)];
  }

  /** Writes a table from a header, which may be empty or several lines, and numbered rows. */
  Path table(String name, String header, int count, IntFunction<String> row) throws IOException {
    Stream<String> top = header.isEmpty() ? Stream.empty() : Stream.of(header);
    return Run.write(
        folder.resolve(name),
        Stream.concat(top, IntStream.range(0, count).mapToObj(row)).toArray(String[]::new));
  }

  Path signal(String header, IntFunction<String> row) throws IOException {
    return table("signal.txt", header, SAMPLES, row);
  }

  Path plain() throws IOException {
    return signal("time,x", t -> t / 100.0 + "," + at(t));
  }

  Path log(String header, IntFunction<String> row) throws IOException {
    return table("log.txt", header, onsets.length, row);
  }

  /** The events, of type A. */
  Path events() throws IOException {
    return log("onset\ttrial_type", k -> seconds(k) + "\tA");
  }

  double seconds(int event) {
    return onsets[event] / 100.0;
  }

  /** The signal as a BDF file with a trigger line. */
  Path bdf(IntUnaryOperator status) throws IOException {
    return new EdfFile(3, "24BIT", SAMPLES / 100)
        .signal("x", "uV", "-1000 1000 -1000000 1000000", 100, t -> (int) Math.round(1000 * at(t)))
        .signal("Status", "", 100, status)
        .write(folder.resolve("signal.bdf"));
  }

  Estimated fit(String arguments, Path... paths) throws IOException {
    return Estimated.of(folder, arguments + " --window 0,0.2 --method ols", paths);
  }

  /**
   * Asserts a fit's counts of events, as in {@code {A=36}}, and the response in its first channel.
   */
  static Estimated finds(Estimated fit, String counts) {
    Map<String, Integer> used = new TreeMap<>();
    fit.result().report().events().forEach((type, events) -> used.put(type, events.used()));
    assertEquals(counts, used.toString());
    double[] waveform = fit.waveform(used.keySet().iterator().next(), 0);
    int last = waveform.length - 1;
    double[] truth =
        IntStream.rangeClosed(0, last)
            .mapToDouble(lag -> Math.pow(Math.sin(Math.PI * lag / last), 2))
            .toArray();
    assertArrayEquals(truth, waveform, 0.04);
    return fit;
  }

  /** The same for all events as type A, with these channels and no others. */
  static Estimated findsIn(Estimated fit, String channels) {
    assertEquals(channels, finds(fit, "{A=36}").result().templates().channels().toString());
    return fit;
  }

  static void isQuiet(Estimated fit) {
    assertEquals(Collections.emptyList(), fit.result().report().warnings());
  }
}
