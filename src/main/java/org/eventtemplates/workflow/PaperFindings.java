package org.eventtemplates.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.evaluate.Experiment;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.evaluate.Sweep;
import org.eventtemplates.plot.FrequencyResponse;

/** The figures that the paper states in its text and tables, and where to find ours. */
final class PaperFindings {
  private static final String KERNEL = "sure-kernel";
  private static final String BAYES = "empirical-bayes";

  private PaperFindings() {}

  static List<Finding> of(Sweep sweep) {
    switch (sweep.experiment()) {
      case EVENTS:
        return events(sweep);
      case NOISE:
        return Arrays.asList(
            new Finding(
                "Noise: greatest gain of sure-kernel over empirical-bayes (dB)",
                1.0,
                greatestGain(sweep, KERNEL, BAYES)));
      case PHI:
        return Arrays.asList(
            new Finding(
                "Phi: greatest loss of white SURE, pairwise variance (dB)",
                0.7,
                greatestGain(sweep, "coloured", "white, pairwise")),
            new Finding(
                "Phi: greatest loss of white SURE, true variance (dB)",
                0.7,
                greatestGain(sweep, "coloured", "white")));
      default:
        List<double[]> kernels = sweep.kernels(step(Experiment.KERNEL, 3), "symmetric");
        return Arrays.asList(
            new Finding(
                "Kernel: gain at Nyquist over gain at 0, median", 178, medianRatio(kernels)));
    }
  }

  static List<Finding> ofEcg(EcgExperiment ecg) {
    String[] methods = {"average", "gcv", "l-curve", BAYES, "sure-lambda", KERNEL};
    double[] distances = {1.20, 1.64, 3.35, 1.69, 1.22, 1.22};
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < methods.length; i++) {
      Score distance = ecg.table.score(5, methods[i]).orElse(null);
      findings.add(
          new Finding("ECG, K = 5: distance of " + methods[i] + " (mV)", distances[i], distance));
    }
    double p = ecg.sweep.pValue(5, KERNEL, BAYES).orElse(Double.NaN);
    findings.add(new Finding("ECG, K = 5: p of sure-kernel against empirical-bayes", 2e-6, p));
    findings.add(
        new Finding(
            "ECG, K = 5: gain at Nyquist over gain at 0, median",
            120,
            medianRatio(ecg.table.kernels(5, KERNEL))));
    return findings;
  }

  /** The step of an experiment at which it takes a value. */
  static int step(Experiment experiment, double value) {
    return Arrays.binarySearch(experiment.settings(), value);
  }

  /** The kernel whose ratio of gains at Nyquist and at 0 is the median. */
  static Optional<double[]> typical(List<double[]> kernels) {
    return kernels.stream()
        .sorted(Comparator.comparingDouble(PaperFindings::ratio))
        .skip(kernels.size() / 2)
        .findFirst();
  }

  private static List<Finding> events(Sweep sweep) {
    int few = step(Experiment.EVENTS, 4);
    int many = step(Experiment.EVENTS, 100);
    return Arrays.asList(
        new Finding("K = 4: SNR of sure-kernel (dB)", 10.7, sweep.snr(few, KERNEL)),
        new Finding("K = 4: SNR of empirical-bayes (dB)", 9.9, sweep.snr(few, BAYES)),
        new Finding("K = 4: their difference (dB)", 0.8, sweep.gain(few, KERNEL, BAYES)),
        new Finding("K = 4: gain of l-curve over ols (dB)", 0, sweep.gain(few, "l-curve", "ols")),
        new Finding("K = 100: SNR of sure-kernel (dB)", 23.6, sweep.snr(many, KERNEL)),
        new Finding("K = 100: SNR of empirical-bayes (dB)", 22.7, sweep.snr(many, BAYES)),
        new Finding("K = 100: their difference (dB)", 0.9, sweep.gain(many, KERNEL, BAYES)));
  }

  private static Score greatestGain(Sweep sweep, String method, String other) {
    return IntStream.range(0, sweep.experiment().settings().length)
        .mapToObj(step -> sweep.gain(step, method, other))
        .max(Comparator.comparingDouble(Score::mean))
        .orElse(null);
  }

  private static double medianRatio(List<double[]> kernels) {
    return typical(kernels).map(PaperFindings::ratio).orElse(Double.NaN);
  }

  private static double ratio(double[] kernel) {
    double[] gains = FrequencyResponse.of(kernel, 1).gains();
    return gains[gains.length - 1] / gains[0];
  }
}
