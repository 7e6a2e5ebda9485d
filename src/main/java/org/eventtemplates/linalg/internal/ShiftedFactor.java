package org.eventtemplates.linalg.internal;

import java.util.stream.IntStream;
import org.eventtemplates.linalg.Vectors;

/**
 * One side of a product in {@link ShiftedProducts}, with all its cyclic or skew shifts. Edges and
 * unit vectors have so few entries that their correlations need no transform.
 */
final class ShiftedFactor {
  private final LagBlocks blocks;
  private final CyclicTransforms transforms;
  private final double[] values;
  private final int shift;
  private final boolean skew;

  /** Where it is not zero; null if that is in many places. */
  private final int[] places;

  private volatile ComplexLine[] lines;

  /** A vector that is moved on by 0 or 1 lags. */
  ShiftedFactor(LagBlocks blocks, double[] values, int shift, boolean skew) {
    this.blocks = blocks;
    this.transforms = blocks.transforms();
    this.values = values;
    this.shift = shift;
    this.skew = skew;
    // Two entries cost about as much as a block's product, and six as much as a transform.
    int few = 2 * blocks.lengths.length + 6;
    int[] found =
        IntStream.range(0, values.length).filter(i -> values[i] != 0).limit(few + 1).toArray();
    places = found.length > few ? null : found;
    lines = places == null ? transforms.of(values, shift, skew) : null;
  }

  /** The transform of each block. */
  ComplexLine[] lines() {
    if (lines == null) {
      lines = transforms.of(values, shift, skew);
    }
    return lines;
  }

  /**
   * Sets entry s of a line to N times the product of this vector, shifted s times, with a room's.
   *
   * @param loaded their transforms of the same kind
   */
  void correlate(CyclicTransforms.Room room, ComplexLine[] loaded, ComplexLine out) {
    out.clear();
    if (places == null) {
      for (int m = 0; m < loaded.length; m++) {
        out.addCorrelation(lines[m], loaded[m]);
      }
      transforms.back(out, skew);
      return;
    }
    for (int k = 0; k < room.pair.length; k++) {
      for (int i = 0; room.norms[k] > 0 && i < places.length; i++) {
        int m = blocks.block(places[i]);
        double factor = transforms.period * values[places[i]] / room.norms[k];
        // The lag that this entry meets with no shift. Those before it are met by wrapping round.
        int met = blocks.lag(places[i]) + shift - room.shifts[k];
        int wrapped = Math.max(0, met);
        double[] part = k == 0 ? out.re : out.im;
        double[] x = room.pair[k];
        double[] spare = room.spare[2].re;
        int first = blocks.offsets[m];
        Vectors.addMoved(
            part, wrapped - met, factor, x, first + wrapped, blocks.lengths[m] - wrapped, spare);
        Vectors.addMoved(
            part, transforms.period - wrapped, skew ? -factor : factor, x, first, wrapped, spare);
      }
    }
  }
}
