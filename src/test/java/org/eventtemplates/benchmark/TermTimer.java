package org.eventtemplates.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Random;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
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
  private static final int RUNS = 2;

  private TermTimer() {}

  /** Takes the methods; prints the least processor seconds on one thread, and their ratios. */
  public static void main(String[] methods) {
    System.out.println("shape\tmethod\tplain s\tdurations\tregressors\tsingle events");
    time("1 x 30000", recording(1, 30_000, 100, false), 100, methods);
    time("32 x 20000", recording(32, 20_000, 100, false), 100, methods);
    time("movie 1024 x 3000", recording(1024, 3000, 30, true), 30, methods);
  }

  /** An event of one of two types comes about once in a window, and lasts for up to one. */
  private static Recording recording(int channels, int samples, int lags, boolean movie) {
    Random random = new Random(1);
    double[][] x = Scenario.noise(channels, samples, 0.7, random);
    double[][] side = Scenario.noise(2, samples, 0.5, random);
    Events.Builder events = new Events.Builder();
    for (int t = lags; t < samples - lags; t += lags / 2 + random.nextInt(lags)) {
      events.add(t, random.nextBoolean() ? "a" : "b").duration(1 + random.nextInt(lags));
      for (double[] channel : x) {
        for (int lag = 0; lag < lags; lag++) {
          channel[t + lag] += Math.sin(Math.PI * lag / lags);
        }
      }
    }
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

  private static void time(String shape, Recording recording, int lags, String[] methods) {
    for (String method : methods) {
      Settings plain = Settings.DEFAULTS.with("window", "0," + (lags - 1)).with("method", method);
      Settings[] models = {
        plain,
        plain.with("durations", "true"),
        plain.with("types", "none").with("regressors", "u,v"),
        plain.with("single-events", "true")
      };
      double[] least = new double[models.length];
      for (int run = 0; run < RUNS; run++) {
        for (int m = 0; m < models.length; m++) {
          Pipeline pipeline = Pipeline.of(recording, models[m], Monitor.SILENT);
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
