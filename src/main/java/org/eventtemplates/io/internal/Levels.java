package org.eventtemplates.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.model.Trace;

/** A sampled line as the levels that it holds in turn. Missing samples change nothing. */
final class Levels {
  private static final int BLOCK = 4096;

  /** The bytes that a level takes here, and in the copies and maps made from it. */
  private static final int BYTES_EACH = 64;

  final int samples;
  private final Path file;
  private int[] starts = new int[16];
  private double[] values = new double[16];
  private int count;

  private Levels(Path file, int samples) {
    this.file = file;
    this.samples = samples;
  }

  static Levels of(Path file, Trace trace, int samples) {
    Levels levels = new Levels(file, samples);
    double[] block = new double[BLOCK];
    for (long from = 0; from < samples; from += BLOCK) {
      int length = (int) Math.min(BLOCK, samples - from);
      trace.read((int) from, length, block, 0);
      for (int i = 0; i < length; i++) {
        levels.add((int) from + i, block[i]);
      }
    }
    return levels;
  }

  /** A line of the same length with no levels yet. */
  Levels blank() {
    return new Levels(file, samples);
  }

  /** Goes to a value at a sample, unless the line is there already. */
  void add(int start, double value) {
    if (!Double.isFinite(value) || count > 0 && value == values[count - 1]) {
      return;
    }
    if (count == starts.length) {
      int larger = (int) Math.min(samples + 1L, 2L * count);
      Limits.requireHeap(file, (long) BYTES_EACH * count);
      starts = Arrays.copyOf(starts, larger);
      values = Arrays.copyOf(values, larger);
    }
    starts[count] = start;
    // Adding 0 turns -0 into 0.
    values[count++] = value + 0.0;
  }

  Levels map(DoubleUnaryOperator change) {
    Levels changed = blank();
    all().forEach(i -> changed.add(starts[i], change.applyAsDouble(values[i])));
    return changed;
  }

  int count() {
    return count;
  }

  IntStream all() {
    return IntStream.range(0, count);
  }

  int start(int level) {
    return starts[level];
  }

  int end(int level) {
    return level + 1 < count ? starts[level + 1] : samples;
  }

  int length(int level) {
    return end(level) - starts[level];
  }

  double value(int level) {
    return values[level];
  }

  DoubleStream values() {
    return Arrays.stream(values, 0, count);
  }

  /** The number of different values, counted no further than {@code most}. */
  int distinct(int most) {
    return (int) values().distinct().limit(most).count();
  }

  boolean isWhole() {
    return values().allMatch(value -> value == Math.rint(value));
  }

  /** How many times the line goes to a value. */
  long visits(double value) {
    return values().filter(other -> other == value).count();
  }

  /** The share of the time that it spends at a value. */
  double share(double value) {
    return all().filter(i -> values[i] == value).mapToDouble(this::length).sum() / samples;
  }

  /** The median over time of the values that pass a test; NaN if none does. */
  double median(DoublePredicate among) {
    double[] sorted = values().filter(among).sorted().toArray();
    long[] dwell = new long[sorted.length];
    all()
        .filter(i -> among.test(values[i]))
        .forEach(i -> dwell[Arrays.binarySearch(sorted, values[i])] += length(i));
    long left = Arrays.stream(dwell).sum() / 2;
    for (int i = 0; i < sorted.length; i++) {
      left -= dwell[i];
      if (left < 0) {
        return sorted[i];
      }
    }
    return Double.NaN;
  }
}
