package org.eventtemplates.model;

import java.util.Arrays;

/**
 * How a recording's samples divide into continuous runs. No window or filter crosses from one run
 * into the next, and their noise is uncorrelated.
 */
public final class Runs {
  private final int[] edges;

  private Runs(int[] edges) {
    this.edges = edges;
  }

  /** Runs that start at 0 and at each boundary; repeats and boundaries outside are ignored. */
  public static Runs of(int samples, int... boundaries) {
    int[] inner =
        Arrays.stream(boundaries).filter(b -> b > 0 && b < samples).sorted().distinct().toArray();
    int[] edges = new int[inner.length + 2];
    System.arraycopy(inner, 0, edges, 1, inner.length);
    edges[edges.length - 1] = samples;
    return new Runs(edges);
  }

  /** The number of runs, at least 1. */
  public int count() {
    return edges.length - 1;
  }

  /** The number of samples in all runs. */
  public int samples() {
    return edges[edges.length - 1];
  }

  /** The first sample of a run. */
  public int start(int run) {
    return edges[run];
  }

  /** The sample after the last of a run. */
  public int end(int run) {
    return edges[run + 1];
  }

  /** The run that holds a sample, or -1 if it is outside the recording. */
  public int indexOf(int sample) {
    if (sample < 0 || sample >= samples()) {
      return -1;
    }
    int found = Arrays.binarySearch(edges, sample);
    return found >= 0 ? found : -found - 2;
  }
}
