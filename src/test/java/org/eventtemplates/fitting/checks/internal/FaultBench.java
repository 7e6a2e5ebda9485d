package org.eventtemplates.fitting.checks.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.testing.Movies;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;

/** A recording at 25 Hz with known responses, into which a test plants a fault. */
final class FaultBench {
  static final double RATE = 25;

  /** A response of height 1 at 0.32 s, which is over well within the default window. */
  static final DoubleUnaryOperator BUMP = time -> Math.exp(-Math.pow((time - 0.32) / 0.14, 2));

  final Random random;
  final double[][] data;
  private final Events.Builder events = new Events.Builder();

  /** White noise of this standard deviation. */
  FaultBench(int channels, int seconds, double noise, long seed) {
    this(channels, seconds, noise, 0, seed);
  }

  /** Noise with the lag-1 correlation φ. */
  FaultBench(int channels, int seconds, double noise, double phi, long seed) {
    random = new Random(seed);
    data = Scenario.noise(channels, (int) (seconds * RATE), phi, random);
    Dense.scale(data, noise);
  }

  /** Onsets at random, from a time in seconds to shortly before the end. */
  int[] onsets(int count, double from) {
    return random
        .ints((int) (from * RATE), data[0].length - 50)
        .distinct()
        .limit(count)
        .sorted()
        .toArray();
  }

  /** Adds events, and to every channel their response as a function of seconds. */
  FaultBench add(String type, int[] onsets, DoubleUnaryOperator response) {
    for (int onset : onsets) {
      events.add(onset, type);
      for (int t = onset; t < Math.min(data[0].length, onset + 10 * RATE); t++) {
        double value = response.applyAsDouble((t - onset) / RATE);
        for (double[] row : data) {
          row[t] += value;
        }
      }
    }
    return this;
  }

  /** Adds so many events at random times. */
  FaultBench add(String type, int count, DoubleUnaryOperator response) {
    return add(type, onsets(count, 1), response);
  }

  /** Adds a function of seconds to every channel. */
  FaultBench trend(DoubleUnaryOperator level) {
    for (int t = 0; t < data[0].length; t++) {
      double value = level.applyAsDouble(t / RATE);
      for (double[] row : data) {
        row[t] += value;
      }
    }
    return this;
  }

  Recording traces() {
    return recording(Signal.of(data));
  }

  /** The channels as the pixels of a movie that is two high. */
  Recording movie() {
    return recording(Movies.of(Dense.transpose(data))).withGrid(Grid.of(data.length / 2, 2, 1, 1));
  }

  private Recording recording(Signal signal) {
    return Recording.of(RATE, Channel.numbered("c", data.length, ""), signal)
        .withEvents(events.build());
  }

  Result fit(String... options) {
    return fit(traces(), options);
  }

  /** The templates, the kernel and the warnings, without the cost of errors and p-values. */
  static Result fit(Recording recording, String... options) {
    Pipeline pipeline = pipeline(recording, options);
    Fit fit = pipeline.fit();
    List<String> warnings = new ArrayList<>(pipeline.warnings());
    Checks.run(pipeline.prepared(), pipeline.equations(), pipeline.noise(), fit, warnings::add);
    Report report =
        new Report("test", fit.method(), Collections.emptyMap())
            .withRegularizer(fit.kernel().orElse(new double[0]), fit.lambda())
            .withWarnings(warnings);
    return new Result(pipeline.design().templates(pipeline.prepared(), fit.values()), report, "");
  }

  /** The whole result, as a user gets it. */
  static Result run(Recording recording) {
    return pipeline(recording).run();
  }

  /** A pipeline with options such as {@code drift=linear}; the window is −0.2 to 0.8 s. */
  static Pipeline pipeline(Recording recording, String... options) {
    Settings settings = Settings.DEFAULTS.with("window", "-0.2,0.8");
    for (String option : String.join(" ", options).split(" ")) {
      String[] pair = option.split("=", 2);
      settings = option.isEmpty() ? settings : settings.with(pair[0], pair[1]);
    }
    return Pipeline.of(recording, settings, Monitor.SILENT);
  }

  /** A template in the first channel. */
  static double[] template(Result result, String type) {
    return result.templates().waveform(result.templates().indexOf(type), 0);
  }

  /** The value of largest size in a template's first channel. */
  static double peak(Result result, String type) {
    return Arrays.stream(template(result, type))
        .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
  }

  static List<String> warnings(Result result, String words) {
    return result.report().warnings().stream()
        .filter(warning -> warning.contains(words))
        .collect(Collectors.toList());
  }

  /** The one warning with these words. */
  static String warning(Result result, String words) {
    List<String> found = warnings(result, words);
    assertEquals(1, found.size(), words + " in " + result.report().warnings());
    return found.get(0);
  }

  /** The option with a value that a warning recommends, as {@link #fit} takes it. */
  static String cure(String warning) {
    Matcher option = Pattern.compile("--([a-z-]+) ([\\w-]+(\\.\\d+)?)").matcher(warning);
    return option.find() ? option.group(1) + "=" + option.group(2) : "no cure in " + warning;
  }
}
