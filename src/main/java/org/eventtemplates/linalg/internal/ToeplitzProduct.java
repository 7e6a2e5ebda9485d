package org.eventtemplates.linalg.internal;

import org.eventtemplates.linalg.Vectors;

/** Products with a matrix of Toeplitz blocks, each the sum of a circulant and a skew one. */
final class ToeplitzProduct {
  private final CyclicTransforms transforms;

  /** The transforms of each block's two first columns, as {@code [m][n]}. */
  private final ComplexLine[][] plain;

  private final ComplexLine[][] skew;

  /** For {@code lines[m][n][L - 1 + a - b]} as the entry at lag a of block m and b of block n. */
  ToeplitzProduct(LagBlocks blocks, double[][][] lines) {
    transforms = blocks.transforms();
    plain = new ComplexLine[lines.length][lines.length];
    skew = new ComplexLine[lines.length][lines.length];
    for (int m = 0; m < lines.length; m++) {
      for (int n = 0; n < lines.length; n++) {
        plain[m][n] = response(lines[m][n], false);
        skew[m][n] = response(lines[m][n], true);
      }
    }
  }

  private ComplexLine response(double[] line, boolean isSkew) {
    ComplexLine out = new ComplexLine(transforms.period);
    int centre = line.length / 2;
    System.arraycopy(line, centre, out.re, 0, centre + 1);
    for (int k = 0; k < centre; k++) {
      out.re[transforms.period - centre + k] += isSkew ? -line[k] : line[k];
    }
    transforms.forward(out, isSkew);
    return out;
  }

  /** The products with one or two vectors. */
  double[][] timesPair(double[][] pair) {
    return transforms.with(
        pair,
        room -> {
          double[][] out = part(plain, false, room);
          double[][] rest = part(skew, true, room);
          for (int k = 0; k < out.length; k++) {
            Vectors.add(out[k], 1, rest[k], 0, out[k].length);
          }
          return out;
        });
  }

  private double[][] part(ComplexLine[][] responses, boolean isSkew, CyclicTransforms.Room room) {
    room.load(room.first, isSkew);
    for (int m = 0; m < responses.length; m++) {
      room.second[m].clear();
      for (int n = 0; n < responses.length; n++) {
        room.second[m].addProduct(responses[m][n], room.first[n]);
      }
      transforms.back(room.second[m], isSkew);
    }
    return room.unload(room.second, 0.5 / transforms.period);
  }
}
