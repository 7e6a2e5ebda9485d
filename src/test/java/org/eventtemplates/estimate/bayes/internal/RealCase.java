package org.eventtemplates.estimate.bayes.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.prepare.BandPass;
import org.eventtemplates.testing.SharedData;

/**
 * Fits to a few events of a public recording, on fixed draws. The error is relative to that of the
 * zero template. It is exact where the all-event average is planted at random times, and otherwise
 * ⟨f − r₁, f − r₂⟩, with r₁ and r₂ fitted to two halves of the events that were not drawn.
 */
enum RealCase {
  EEGLAB_5("eeglab_data/eeglab_data.set", 1, 40, 0.6, "square"),
  SPELLER_5("p300_speller/S1.vhdr", 1, 20, 0.5, "target", "nontarget"),
  ECG_106("mitdb/106.hea", 0.5, 40, 0.347, "N", "V");

  private final String file;
  private final double low;
  private final double high;
  private final double halfWindow;
  private final String[] types;

  RealCase(String file, double low, double high, double halfWindow, String... types) {
    this.file = file;
    this.low = low;
    this.high = high;
    this.halfWindow = halfWindow;
    this.types = types;
  }

  /** Each method's error, summed over the draws and divided by the zero template's. */
  double[] errors(Method... methods) {
    Prepared data = new Prepared();
    double[] errors = new double[methods.length];
    double zero = 0;
    for (String[] draw : draws()) {
      boolean planted = draw[0].contains(":");
      Trial trial = planted ? data.planted(draw) : data.drawn(draw);
      double[][] first = planted ? trial.truth : data.rest(trial, 0);
      double[][] second = planted ? trial.truth : data.rest(trial, 1);
      zero += Dense.inner(first, second);
      for (int i = 0; i < methods.length; i++) {
        double[][] fit = trial.fit(methods[i]);
        errors[i] += Dense.inner(Trial.less(fit, first), Trial.less(fit, second));
      }
    }
    Vectors.scale(errors, 1 / zero, 0, errors.length);
    return errors;
  }

  private List<String[]> draws() {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                RealCase.class.getResourceAsStream("draws.txt"), StandardCharsets.UTF_8))) {
      return lines
          .lines()
          .filter(line -> line.startsWith(name() + " "))
          .map(line -> line.substring(name().length()).trim().split(" "))
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The band-passed recording: the speller's at half its rate, an ECG's first lead alone. */
  private final class Prepared {
    private final double[][] signal;
    private final Events events;
    private final List<Term> terms = new ArrayList<>();
    private final int half;

    Prepared() {
      Recording raw =
          Recordings.read(
              SharedData.file("recordings/" + file), ReadOptions.DEFAULT, Monitor.SILENT);
      Recording filtered =
          BandPass.of(low, high)
              .apply(file.startsWith("mitdb") ? raw.select(0) : raw, Monitor.SILENT);
      int step = high <= 20 ? 2 : 1;
      int samples = (raw.signal().samples() + step - 1) / step;
      signal = Dense.zeros(filtered.signal().channels(), samples);
      for (int c = 0; c < signal.length; c++) {
        double[] trace = filtered.signal().copy(c);
        Arrays.setAll(signal[c], t -> trace[t * step]);
      }
      half = (int) (halfWindow * raw.rate() / step);
      Events.Builder kept = new Events.Builder();
      for (int e = 0; e < raw.events().size(); e++) {
        int sample = (int) Math.rint((double) raw.events().sample(e) / step);
        for (String type : types) {
          if (raw.events().type(e).matches("(.*/)?" + type)
              && sample > half
              && sample < samples - half) {
            kept.add(sample, type);
          }
        }
      }
      events = kept.build();
      Arrays.stream(types)
          .forEach(type -> terms.add(Term.of(type, Window.ofLags(-half, half - 1))));
    }

    private Design design(Events chosen) {
      return Design.of(chosen, Runs.of(signal[0].length), new BitSet(), terms, Drift.NONE);
    }

    private NormalEquations equations(IntPredicate chosen) {
      return NormalEquations.of(design(events.filter(chosen)), Signal.of(signal), Monitor.SILENT);
    }

    Trial drawn(String[] draw) {
      return new Trial(equations(e -> Arrays.asList(draw).contains(Integer.toString(e))), null);
    }

    /** Least squares on the events in every other stretch of ten windows, clear of those drawn. */
    double[][] rest(Trial trial, int side) {
      int[] drawn =
          IntStream.range(0, types.length)
              .flatMap(m -> Arrays.stream(trial.equations.design().onsets(m)))
              .toArray();
      return equations(
              e ->
                  events.sample(e) / (20 * half) % 2 == side
                      && Arrays.stream(drawn)
                          .allMatch(t -> Math.abs(t - events.sample(e)) >= 2 * half))
          .ols();
    }

    Trial planted(String[] draw) {
      Events.Builder times = new Events.Builder();
      for (String entry : draw) {
        String[] parts = entry.split(":");
        times.add(Integer.parseInt(parts[0]), types[Integer.parseInt(parts[1])]);
      }
      double[][] truth =
          Method.AVERAGE.estimator().fit(equations(e -> true), null, Monitor.SILENT).values();
      return Trial.planted(design(times.build()), truth, signal);
    }
  }
}
