package org.eventtemplates.io.raw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Trace;

/**
 * Places channels side by side in a few large arrays. A garbage collector copies an array of a
 * megabyte or so whenever the heap grows, and rounds it up to whole regions; it does neither with
 * these.
 *
 * @param <T> an array
 */
final class Slabs<T> {
  private static final int BYTES = 1 << 26;

  private final List<T> arrays;
  private final int[] slab;
  private final int[] start;

  /** Room for channels of these lengths, with samples of this many bytes. */
  Slabs(int[] lengths, int sampleBytes, IntFunction<T> allocate) {
    slab = new int[lengths.length];
    start = new int[lengths.length];
    List<Integer> sizes = new ArrayList<>();
    int used = 0;
    for (int c = 0; c < lengths.length; c++) {
      if (used > 0 && (long) used + lengths[c] > BYTES / sampleBytes) {
        sizes.add(used);
        used = 0;
      }
      slab[c] = sizes.size();
      start[c] = used;
      used += lengths[c];
    }
    sizes.add(used);
    arrays = new ArrayList<>(Collections.nCopies(sizes.size(), null));
    Parallel.forEach(sizes.size(), s -> arrays.set(s, allocate.apply(sizes.get(s))));
  }

  /** The array that holds a channel. */
  T array(int channel) {
    return arrays.get(slab[channel]);
  }

  /** Where a channel starts in its array. */
  int start(int channel) {
    return start[channel];
  }

  /** A channel's part of a trace over its whole array. */
  Trace part(int channel, Trace whole) {
    int first = start[channel];
    return (from, count, out, at) -> whole.read(first + from, count, out, at);
  }
}
