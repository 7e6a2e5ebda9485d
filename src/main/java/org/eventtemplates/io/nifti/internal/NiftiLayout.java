package org.eventtemplates.io.nifti.internal;

import java.util.Arrays;
import java.util.List;
import org.eventtemplates.io.raw.SampleType;

/** Where the fields lie in the header of each version, as nifti1.h and nifti2.h have them. */
enum NiftiLayout {
  ONE(348, SampleType.INT16, SampleType.FLOAT32, 344, 70, 40, 76, 108, 112, 123, 136, 252),
  TWO(540, SampleType.INT64, SampleType.FLOAT64, 4, 12, 16, 104, 168, 176, 500, 216, 344);

  /** The unit of length by the low three bits of xyzt_units. */
  static final List<String> LENGTH_UNITS = Arrays.asList("pixel", "m", "mm", "µm");

  final int bytes;
  final SampleType length;
  final SampleType real;
  final int magic;

  /** It is followed by bitpix. */
  final int datatype;

  final int dim;
  final int pixdim;
  final int voxOffset;

  /** It is followed by scl_inter. */
  final int slope;

  final int units;
  final int timeOffset;

  /** qform_code, followed by sform_code, the quaternion, its offsets and the three rows. */
  final int space;

  NiftiLayout(int bytes, SampleType length, SampleType real, int... places) {
    this.bytes = bytes;
    this.length = length;
    this.real = real;
    magic = places[0];
    datatype = places[1];
    dim = places[2];
    pixdim = places[3];
    voxOffset = places[4];
    slope = places[5];
    units = places[6];
    timeOffset = places[7];
    space = places[8];
  }

  /** The type of qform_code and sform_code. */
  SampleType code() {
    return this == ONE ? SampleType.INT16 : SampleType.INT32;
  }
}
