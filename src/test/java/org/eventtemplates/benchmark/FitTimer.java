package org.eventtemplates.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;

/**
 * The product's side of {@code benchmark/run.py}. It times whole fits, from event times and samples
 * in memory to templates, and answers each request on standard input with one line.
 */
public final class FitTimer {
  private static final int LEAST_RUNS = 5;

  private double[][] data;
  private int[] onsets;
  private String[] types;
  private int lags;
  private BitSet excluded;

  private FitTimer() {}

  /**
   * Serves {@code load FILE}, and {@code fit METHOD,... NOISE DRIFT SECONDS FILE}, which repeats a
   * fit for that long, prints its least time and saves the last kernel and templates.
   */
  public static void main(String[] args) throws IOException {
    FitTimer timer = new FitTimer();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split("\t");
      if (words[0].equals("load")) {
        timer.load(Paths.get(words[1]));
        System.out.println(0);
      } else {
        System.out.println(timer.time(words));
      }
    }
  }

  /**
   * Reads doubles: the counts of channels, samples, events, lags and masked samples, then each
   * list.
   */
  private void load(Path file) throws IOException {
    data = null;
    DoubleBuffer in =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    int[] counts = integers(in, 5);
    lags = counts[3];
    onsets = integers(in, counts[2]);
    types =
        Arrays.stream(integers(in, counts[2])).mapToObj(Integer::toString).toArray(String[]::new);
    excluded = new BitSet();
    Arrays.stream(integers(in, counts[4])).forEach(excluded::set);
    data = new double[counts[0]][counts[1]];
    Arrays.stream(data).forEach(in::get);
  }

  private static int[] integers(DoubleBuffer in, int count) {
    int[] out = new int[count];
    Arrays.setAll(out, i -> (int) in.get());
    return out;
  }

  private double time(String[] request) throws IOException {
    long end = System.nanoTime() + (long) (1e9 * Double.parseDouble(request[4]));
    long least = Long.MAX_VALUE;
    Fit fit = null;
    for (int run = 0; run < LEAST_RUNS || System.nanoTime() < end; run++) {
      long start = System.nanoTime();
      fit = fit(request[1].split(","), request[2], request[3]);
      least = Math.min(least, System.nanoTime() - start);
    }
    save(fit, Paths.get(request[5]));
    return least / 1e9;
  }

  private Fit fit(String[] methods, String noiseName, String driftName) {
    Events events = Events.of(onsets, types);
    List<Term> terms = new ArrayList<>();
    events.counts().keySet().forEach(type -> terms.add(Term.of(type, Window.ofLags(0, lags - 1))));
    Drift drift =
        driftName.equals("none")
            ? Drift.NONE
            : driftName.equals("constant")
                ? Drift.CONSTANT
                : Drift.cosine(Double.parseDouble(driftName));
    Design design = Design.of(events, Runs.of(data[0].length), excluded, terms, drift);
    NormalEquations equations = NormalEquations.of(design, Signal.of(data), Monitor.SILENT);
    NoiseModel noise =
        noiseName.equals("residual")
            ? Noise.residual(equations, null, Monitor.SILENT)
            : NoiseModel.ar1(1, 0.9);
    Fit fit = null;
    for (String method : methods) {
      fit = Method.of(method).estimator().fit(equations, noise, Monitor.SILENT);
    }
    return fit;
  }

  private static void save(Fit fit, Path file) throws IOException {
    double[] kernel = fit.kernel().orElse(new double[0]);
    double[][] values = fit.values();
    ByteBuffer bytes =
        ByteBuffer.allocate(8 * (1 + kernel.length + values.length * values[0].length));
    DoubleBuffer out = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    out.put(kernel.length).put(kernel);
    Arrays.stream(values).forEach(out::put);
    Files.write(file, bytes.array());
  }
}
