package org.eventtemplates.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.testing.Movies;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;

/** Times whole results with durations, regressors and single events beside two plain types. */
public final class TermTimer {
  private static final int RUNS = 4;

  /** The places of two of the models in the table. */
  private static final int DURATIONS = 1;

  private static final int REGRESSORS = 2;

  private TermTimer() {}

  /** Takes the methods; prints the least processor seconds on one thread, and their ratios. */
  public static void main(String[] methods) {
    System.out.println("shape\tmethod\tplain s\tdurations\tregressors\tsingle events");
    for (double phi : new double[] {0, 0.7, 0.98}) {
      String noise = ", phi " + phi;
      time(
          "1 x 30000" + noise, model -> recording(1, 30_000, 100, phi, false, model), 100, methods);
      time(
          "32 x 20000" + noise,
          model -> recording(32, 20_000, 100, phi, false, model),
          100,
          methods);
      time(
          "32 x 300000" + noise,
          model -> recording(32, 300_000, 500, phi, false, model),
          500,
          methods);
      time(
          "movie 1024 x 3000" + noise,
          model -> recording(1024, 3000, 30, phi, true, model),
          30,
          methods);
    }
  }

  /**
   * An event of one of two types comes about once in a window, and lasts for up to one. The
   * responses follow the model that is fitted, and are equally strong in each.
   */
  private static Recording recording(
      int channels, int samples, int lags, double phi, boolean movie, int model) {
    Random random = new Random(1);
    double[][] x = Scenario.noise(channels, samples, phi, random);
    double[][] side = Scenario.noise(2, samples, 0.5, random);
    Events.Builder events = new Events.Builder();
    double[] input = new double[samples];
    for (int t = lags; t < samples - lags; t += lags / 2 + random.nextInt(lags)) {
      int duration = 1 + random.nextInt(lags);
      events.add(t, random.nextBoolean() ? "a" : "b").duration(duration);
      Vectors.shift(input, 1, t, t + (model == DURATIONS ? duration : 1));
    }
    double[] response = new double[samples];
    for (int t = 0; t < samples; t++) {
      double drive = model == REGRESSORS ? side[0][t] + side[1][t] : input[t];
      for (int lag = 0; drive != 0 && lag < Math.min(lags, samples - t); lag++) {
        response[t + lag] += drive * lag * (lags - lag);
      }
    }
    double size = 0.7 / Math.sqrt(Vectors.dot(response, response) / samples);
    Arrays.stream(x).forEach(channel -> Vectors.add(channel, size, response, 0, samples));
    Signal signal = movie ? Movies.of(Dense.transpose(x)) : Signal.of(x);
    return Recording.of(1, Channel.numbered("c", channels, ""), signal)
        .withEvents(events.build())
        .withSideSignal("u", side[0])
        .withSideSignal("v", side[1]);
  }

  private static double seconds(Pipeline pipeline) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    pipeline.result();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }

  private static void time(
      String shape, IntFunction<Recording> recordings, int lags, String[] methods) {
    for (String method : methods) {
      Settings plain = Settings.DEFAULTS.with("window", "0," + (lags - 1)).with("method", method);
      Settings[] models = {
        plain,
        plain.with("durations", "true"),
        plain.with("types", "none").with("regressors", "u,v"),
        plain.with("single-events", "true")
      };
      Recording[] made =
          IntStream.range(0, models.length).mapToObj(recordings).toArray(Recording[]::new);
      double[] least = new double[models.length];
      for (int run = 0; run < RUNS; run++) {
        for (int m = 0; m < models.length; m++) {
          Pipeline pipeline = Pipeline.of(made[m], models[m], Monitor.SILENT);
          double took = Parallel.withThreads(1, () -> seconds(pipeline));
          least[m] = run == 0 ? took : Math.min(least[m], took);
        }
      }
      System.out.printf(Locale.ROOT, "%s\t%s\t%.2f", shape, method, least[0]);
      for (int m = 1; m < models.length; m++) {
        System.out.printf(Locale.ROOT, "\t%.2f", least[m] / least[0]);
      }
      System.out.println();
    }
  }
}
