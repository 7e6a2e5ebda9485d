package org.eventtemplates.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The accuracy of several methods on simulations, as one setting varies. Accuracy is {@link
 * Simulated#snr} in dB, so higher is better and the zero template scores 0. A <em>step</em> is an
 * index into {@link Experiment#settings()}.
 */
public final class Sweep {
  private final Experiment experiment;
  private final List<String> methods;

  /** By step, method and repetition. */
  private final double[][][] snr;

  private final double[][][][] kernels;

  Sweep(Experiment experiment, List<String> methods, double[][][] snr, double[][][][] kernels) {
    this.experiment = experiment;
    this.methods = Collections.unmodifiableList(methods);
    this.snr = snr;
    this.kernels = kernels;
  }

  /** What was varied. */
  public Experiment experiment() {
    return experiment;
  }

  /** The names of the methods, {@link Comparison#ZERO} first. */
  public List<String> methods() {
    return methods;
  }

  /** The number of simulations at each step. */
  public int repetitions() {
    return snr[0][0].length;
  }

  /** A method's mean accuracy. */
  public Score snr(int step, String method) {
    return Score.of(snr[step][index(method)]);
  }

  /** The mean of one method's accuracy less another's on the same simulation. */
  public Score gain(int step, String method, String other) {
    double[] gains = new double[repetitions()];
    Arrays.setAll(gains, i -> snr[step][index(method)][i] - snr[step][index(other)][i]);
    return Score.of(gains);
  }

  /** Copies of the kernels that a method chose, in the repetitions where it has one. */
  public List<double[]> kernels(int step, String method) {
    return copies(kernels[step][index(method)]);
  }

  static List<double[]> copies(double[][] kernels) {
    List<double[]> present = new ArrayList<>();
    for (double[] kernel : kernels) {
      if (kernel != null) {
        present.add(kernel.clone());
      }
    }
    return present;
  }

  private int index(String method) {
    if (!methods.contains(method)) {
      throw new IllegalArgumentException(method + " is not one of " + methods);
    }
    return methods.indexOf(method);
  }
}
