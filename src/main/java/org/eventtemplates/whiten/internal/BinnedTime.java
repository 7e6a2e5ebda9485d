package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;

/**
 * The rows of a whitened fit. Each is the mean of the used samples in one slot of a run's time, so
 * a slot with none has no row. Recording and design are averaged alike, which keeps the model exact
 * while a filter of a few dozen taps spans much of a window at any sampling rate.
 */
public final class BinnedTime {
  /** The most rows that one row is predicted from. */
  private static final int MOST_ORDER = 48;

  private static final int SHORTEST_BLOCK = 16;
  private static final int LONGEST_BLOCK = 128;

  /** The rows that wider slots must leave. */
  private static final int PLENTY_OF_ROWS = 1 << 14;

  /** Limits on a piece: its rows, and the samples of all channels that a movie holds for it. */
  private static final int PIECE_ROWS = 1 << 12;

  private static final long PIECE_VALUES = 1 << 26;

  final Design design;
  final BitSet mask;

  /** The samples in a slot. */
  final int width;

  /** The longest window, in slots. */
  final int window;

  /** The longest filter. */
  final int order;

  /** The rows that are worked on together, about a window's worth. */
  final int block;

  private final List<TimePiece> pieces = new ArrayList<>();
  private int rows;

  /** Slots of this many samples, in pieces that suit a signal with this many channels. */
  public BinnedTime(Design design, int width, int channels) {
    this.design = design;
    this.mask = design.excluded();
    this.width = width;
    int longest =
        IntStream.range(0, design.terms().size())
            .map(m -> design.window(m).length())
            .max()
            .orElse(1);
    window = (longest + width - 1) / width;
    order = Math.min(Math.min(MOST_ORDER, Math.max(SHORTEST_BLOCK, window)), shortOfNextEvent());
    block = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, window));
    long affordable = Math.min(PIECE_ROWS, PIECE_VALUES / channels / width);
    int size = block * (int) Math.max(1, affordable / block);
    for (int run = 0; run < design.runs().count(); run++) {
      cut(run, size);
    }
  }

  /**
   * The longest filter that does not reach from one event to the next, where they stand apart. One
   * that did would take a response that changes slowly for periodic noise, and leave the template
   * to the first event.
   */
  private int shortOfNextEvent() {
    int[] onsets =
        IntStream.range(0, design.terms().size())
            .flatMap(m -> Arrays.stream(design.epochs(m)))
            .sorted()
            .distinct()
            .toArray();
    int[] gaps =
        IntStream.range(1, onsets.length)
            .map(i -> (onsets[i] - onsets[i - 1]) / width)
            .sorted()
            .toArray();
    int usual = gaps.length == 0 ? 0 : gaps[gaps.length / 2];
    return 2 * usual > window ? Math.max(SHORTEST_BLOCK, usual - 1) / 2 : MOST_ORDER;
  }

  /**
   * Slots of half the distance between the closest nodes, or in a long recording of up to a greater
   * share of it. That costs some precision in the fastest cosines.
   */
  public static BinnedTime of(Design design, LagNodes nodes, int channels, double share) {
    int widest =
        Math.min((int) (share * closest(design, nodes)), design.usedSamples() / PLENTY_OF_ROWS);
    return new BinnedTime(design, Math.max(width(design, nodes), widest), channels);
  }

  /** The samples in a slot of half that distance. */
  public static int width(Design design, LagNodes nodes) {
    return Math.max(1, (int) (closest(design, nodes) / 2));
  }

  private static double closest(Design design, LagNodes nodes) {
    return IntStream.range(0, nodes.terms())
        .mapToDouble(m -> nodes.spacing(m) / design.terms().get(m).oversampling())
        .min()
        .orElse(1);
  }

  private void cut(int run, int size) {
    int start = design.runs().start(run);
    int end = design.runs().end(run);
    int[] slots = new int[order + size];
    int lead = 0;
    int count = 0;
    for (int t = mask.nextClearBit(start); t < end; ) {
      int slot = (t - start) / width;
      slots[count++] = slot;
      t = mask.nextClearBit((int) Math.min(end, start + (slot + 1L) * width));
      if (count == lead + size || t >= end) {
        pieces.add(new TimePiece(this, run, slots[0], slot, lead, count - lead, rows));
        rows += count - lead;
        lead = Math.min(order, count);
        System.arraycopy(slots, count - lead, slots, 0, lead);
        count = lead;
      }
    }
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The longest window, in rows. */
  public int window() {
    return window;
  }

  /** All rows, in order. */
  public List<TimePiece> pieces() {
    return pieces;
  }

  /** Evenly spread pieces with about this many rows in all, or all of them. */
  public List<TimePiece> pieces(long wanted) {
    int count = (int) Math.min(pieces.size(), (wanted * pieces.size() + rows - 1) / rows);
    return IntStream.range(0, count)
        .mapToObj(i -> pieces.get((int) ((i + 0.5) * pieces.size() / count)))
        .collect(Collectors.toList());
  }
}
