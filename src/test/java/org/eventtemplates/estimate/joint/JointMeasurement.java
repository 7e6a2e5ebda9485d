package org.eventtemplates.estimate.joint;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.eventtemplates.design.Drift;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Measure;
import org.eventtemplates.evaluate.Protocol;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.prepare.Preparation;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;

/**
 * Prints the tables of docs/accuracy.md. It takes some minutes, so it runs only when named: {@code
 * mvn test -Dtest=JointMeasurement}.
 */
class JointMeasurement {
  private static final Method[] METHODS = {Method.AVERAGE, Method.SURE_KERNEL, Method.JOINT};

  private static void row(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, "| " + format + " |", values));
  }

  /** The mean SNR of SURE(kernel), and the joint estimator's gain with its standard error. */
  private static double[] compare(int repetitions, IntFunction<Trial> trials) {
    SummaryStatistics kernel = new SummaryStatistics();
    SummaryStatistics gain = new SummaryStatistics();
    for (int seed = 0; seed < repetitions; seed++) {
      Trial trial = trials.apply(100 + seed);
      double snr = trial.snr(trial.fit(Method.SURE_KERNEL));
      kernel.addValue(snr);
      gain.addValue(trial.snr(trial.fit(Method.JOINT)) - snr);
    }
    return new double[] {
      kernel.getMean(), gain.getMean(), gain.getStandardDeviation() / Math.sqrt(repetitions)
    };
  }

  @Test
  void simulation() {
    for (int count : new int[] {4, 100}) {
      double[] found = compare(20, seed -> Trial.ofPaper(count, seed));
      row("%d | %.1f | %+.1f ± %.1f", count, found[0], found[1], found[2]);
      assertTrue(found[1] >= 4);
    }
  }

  @Test
  void shapes() {
    for (Shape shape : Shape.values()) {
      int repetitions = shape.name().startsWith("ONE") ? 20 : 4;
      double[] few = compare(repetitions, seed -> shape.draw(4, seed));
      double[] many = compare(repetitions, seed -> shape.draw(50, seed));
      row(
          "%s | %.1f | %+.1f ± %.1f | %.1f | %+.1f ± %.1f",
          shape, few[0], few[1], few[2], many[0], many[1], many[2]);
    }
  }

  @Test
  void fixedDraws() {
    for (RealCase real : RealCase.values()) {
      double[] errors = real.errors(METHODS);
      row("%s | %.3g | %.3g | %.3g", real, errors[0], errors[1], errors[2]);
    }
  }

  @Test
  void coverage() {
    Map<String, IntFunction<Trial>> cases = new LinkedHashMap<>();
    cases.put("paper, K = 4", seed -> Trial.ofPaper(4, seed));
    cases.put("paper, K = 100", seed -> Trial.ofPaper(100, seed));
    for (Shape shape :
        new Shape[] {
          Shape.SLOW_NOISE, Shape.SPIKES, Shape.FULL_RANK, Shape.ONE_CHANNEL, Shape.PIXELS
        }) {
      cases.put(shape + ", K = 20", seed -> shape.draw(20, seed));
    }
    cases.put("speller, K = 5", RealCase.SPELLER_5.planted());
    cases.put("speller, K = 30", RealCase.SPELLER_30.planted());
    cases.forEach(
        (name, trials) -> {
          double[] percent = new double[2];
          IntStream.range(0, 10)
              .forEach(seed -> Vectors.add(percent, 10, trials.apply(seed).coverage(), 0, 2));
          row("%s | %.0f %% | %.0f %%", name, percent[0], percent[1]);
        });
  }

  @Test
  void otherRecordings() {
    Window eeg = Window.ofLags(-12, 100);
    other("Speller S3", eeg(read("p300_speller/S3.vhdr"), 2), eeg, Measure.PLANTED, 5, 30);
    other(
        "Muse, visual",
        eeg(read("muse_visual_p300_s1/data_2017-02-04-15_45_13.csv").select(0, 1, 2, 3), 2),
        eeg,
        Measure.PLANTED,
        5,
        30);
    other(
        "Muse, auditory",
        eeg(read("muse_auditory_oddball/data_2017-09-13-15.55.05.csv").select(0, 1, 2, 3), 2),
        eeg,
        Measure.PLANTED,
        5,
        30);
    other(
        "GCaMP6s",
        withTable("calcium_gcamp6s", "trace.csv"),
        Window.ofLags(-15, 180),
        Measure.PLANTED,
        5,
        20);
    other(
        "OGB-1",
        withTable("calcium_ogb1", "trace.csv"),
        Window.ofLags(-5, 40),
        Measure.PLANTED,
        5,
        30);
    other(
        "Retina",
        withTable("calcium_retina_bars", "traces.csv"),
        Window.ofLags(0, 30),
        Measure.PLANTED,
        3);
    ReadOptions bold = ReadOptions.DEFAULT.withRate(0.5).withEventColumn("events");
    Path area = SharedData.file("recordings/fmri_nitime/event_related_fmri.csv");
    other(
        "fMRI, area MT",
        Recordings.read(area, bold, Monitor.SILENT),
        Window.ofLags(0, 14),
        Measure.PLANTED,
        5,
        30);
    other(
        "fMRI, Haxby",
        withTable("fmri_haxby_slice", "bold.tif"),
        Window.ofLags(0, 13),
        Measure.PLANTED,
        4);
  }

  private static Recording read(String file) {
    return Recordings.read(
        SharedData.file("recordings/" + file), ReadOptions.DEFAULT, Monitor.SILENT);
  }

  private static Recording eeg(Recording raw, int decimation) {
    return Preparation.NONE.withBand(1, 20).withDecimation(decimation).apply(raw, Monitor.SILENT);
  }

  private static Recording withTable(String folder, String file) {
    Recording recording = read(folder + "/" + file);
    Path table = SharedData.file("recordings/" + folder + "/events.tsv");
    return recording.withEvents(
        EventTables.read(
            table, recording, EventColumns.AUTOMATIC, ReadOptions.DEFAULT, Monitor.SILENT));
  }

  private static void other(
      String name, Recording recording, Window window, Measure measure, int... counts) {
    Protocol protocol = Protocol.standard().withMeasure(measure).withCounts(counts).withDraws(10);
    for (Method method : METHODS) {
      protocol = protocol.withEstimator(method.key(), method.estimator());
    }
    List<Term> terms = new ArrayList<>();
    recording
        .events()
        .counts()
        .forEach(
            (type, count) -> {
              if (count >= counts[counts.length - 1]) {
                terms.add(Term.of(type, window));
              }
            });
    Comparison found = protocol.run(recording, terms, Drift.CONSTANT, Monitor.SILENT);
    for (int count : counts) {
      Function<Method, Double> error =
          method -> found.score(count, method.key()).map(Score::mean).orElse(Double.NaN);
      row(
          "%s | %d | %.3g | %.3g | %.3g",
          name, count, error.apply(METHODS[0]), error.apply(METHODS[1]), error.apply(METHODS[2]));
    }
  }
}
