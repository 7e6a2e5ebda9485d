package org.eventtemplates.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * A signal filtered forward and backward as it is read; excluded samples read as NaN. Of a long
 * stretch only the filter's states at the edges of its blocks are kept, from which any block is
 * computed again exactly. So the memory needed does not grow with the recording.
 */
final class FilteredSignal implements Signal {
  private static final int BLOCK = 1 << 15;
  private static final int CACHED_BLOCKS = 64;

  private final Signal source;
  private final Butterworth filter;
  private final Gaps gaps;
  private final List<Stretch> stretches;
  private final int[] ends;
  private final Map<Long, Checkpoints> checkpoints = new ConcurrentHashMap<>();
  private final AtomicReferenceArray<Block> recent = new AtomicReferenceArray<>(CACHED_BLOCKS);

  /** The recording's missing samples must all be excluded. */
  FilteredSignal(Recording recording, Butterworth filter) {
    this.source = recording.signal();
    this.filter = filter;
    this.gaps = new Gaps(recording.excluded());
    this.stretches = Stretch.of(recording.runs(), recording.excluded(), filter);
    this.ends = stretches.stream().mapToInt(stretch -> stretch.end).toArray();
  }

  @Override
  public int channels() {
    return source.channels();
  }

  @Override
  public int samples() {
    return source.samples();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    Trace input = gaps.bridged((t, n, x, i) -> source.read(channel, t, n, x, i));
    int found = Arrays.binarySearch(ends, from);
    for (int s = found >= 0 ? found + 1 : -found - 1; s < ends.length; s++) {
      Stretch stretch = stretches.get(s);
      if (stretch.start >= from + count) {
        break;
      }
      int first = Math.max(from, stretch.start);
      int end = Math.min(from + count, stretch.end);
      if (first == stretch.start && end == stretch.end) {
        filterWhole(input, stretch, out, at + first - from);
        continue;
      }
      while (first < end) {
        Block block = block(channel, input, stretch, (first - stretch.start) / BLOCK);
        int length = Math.min(end, block.start + block.values.length) - first;
        System.arraycopy(block.values, first - block.start, out, at + first - from, length);
        first += length;
      }
    }
    gaps.blank(from, count, out, at);
  }

  private void filterWhole(Trace input, Stretch stretch, double[] out, int at) {
    int length = stretch.end - stretch.start;
    double[] state = stretch.forwardState(input);
    input.read(stretch.start, length, out, at);
    filter.forward(out, at, at + length, state);
    filter.backward(out, at, at + length, stretch.backwardState(input, state));
  }

  private Block block(int channel, Trace input, Stretch stretch, int index) {
    int start = stretch.start + index * BLOCK;
    int slot = Math.floorMod(3 * channel + start / BLOCK, CACHED_BLOCKS);
    Block block = recent.get(slot);
    if (block != null && block.channel == channel && block.start == start) {
      return block;
    }
    double[] values = new double[Math.min(BLOCK, stretch.end - start)];
    if (stretch.end - stretch.start <= BLOCK) {
      filterWhole(input, stretch, values, 0);
    } else {
      Checkpoints states =
          checkpoints.computeIfAbsent(
              (long) channel << 32 | stretch.start, key -> new Checkpoints(stretch));
      states.prepare(input);
      input.read(start, values.length, values, 0);
      filter.forward(values, 0, values.length, states.forward[index].clone());
      filter.backward(values, 0, values.length, states.backward[index].clone());
    }
    block = new Block(channel, start, values);
    recent.set(slot, block);
    return block;
  }

  private static final class Block {
    private final int channel;
    private final int start;
    private final double[] values;

    Block(int channel, int start, double[] values) {
      this.channel = channel;
      this.start = start;
      this.values = values;
    }
  }

  /** The state in which each pass enters each block of a stretch, in one channel. */
  private final class Checkpoints {
    private final Stretch stretch;
    private final double[][] forward;
    private final double[][] backward;

    Checkpoints(Stretch stretch) {
      this.stretch = stretch;
      this.forward = new double[(stretch.end - stretch.start - 1) / BLOCK + 1][];
      this.backward = new double[forward.length][];
    }

    synchronized void prepare(Trace input) {
      if (backward[0] != null) {
        return;
      }
      double[] x = new double[BLOCK];
      double[] state = stretch.forwardState(input);
      for (int b = 0; b < forward.length; b++) {
        forward[b] = state.clone();
        filter.forward(x, 0, load(input, b, x), state);
      }
      state = stretch.backwardState(input, state);
      for (int b = forward.length - 1; b >= 0; b--) {
        backward[b] = state.clone();
        int length = load(input, b, x);
        filter.forward(x, 0, length, forward[b].clone());
        filter.backward(x, 0, length, state);
      }
    }

    private int load(Trace input, int block, double[] x) {
      int start = stretch.start + block * BLOCK;
      int length = Math.min(BLOCK, stretch.end - start);
      input.read(start, length, x, 0);
      return length;
    }
  }
}
