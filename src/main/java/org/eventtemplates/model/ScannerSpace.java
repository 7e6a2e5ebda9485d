package org.eventtemplates.model;

import java.util.stream.IntStream;

/**
 * Where a volume's voxels lie in the scanner or in an atlas, in the two forms that NIfTI has. Each
 * has a code that says which space it leads to; 0 means that it is not given.
 */
public final class ScannerSpace {
  /**
   * The numbers that make one: qform_code, sform_code, quatern_b to quatern_d, qoffset_x to
   * qoffset_z, the rows srow_x to srow_z, and qfac.
   */
  public static final int FIELDS = 21;

  private static final int QUATERNION = 2;
  private static final int AFFINE = 8;
  private static final double TOLERANCE = 1e-3;

  private final double[] fields;

  /** A space from its {@link #FIELDS} numbers. */
  public ScannerSpace(double... fields) {
    if (fields.length != FIELDS) {
      throw new IllegalArgumentException(fields.length + " numbers for a space");
    }
    this.fields = fields.clone();
  }

  /** A copy of its {@link #FIELDS} numbers. */
  public double[] fields() {
    return fields.clone();
  }

  /** Whether voxels of the same index lie at the same place in another space, to rounding. */
  public boolean matches(ScannerSpace other) {
    boolean affine = fields[1] > 0 && other.fields[1] > 0;
    return IntStream.range(QUATERNION, FIELDS)
        .filter(i -> affine == (i >= AFFINE && i < FIELDS - 1))
        .allMatch(i -> Math.abs(fields[i] - other.fields[i]) <= TOLERANCE);
  }
}
