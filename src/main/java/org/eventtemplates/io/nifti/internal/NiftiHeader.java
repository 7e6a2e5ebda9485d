package org.eventtemplates.io.nifti.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.ArrayFrames;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.Unpacked;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.ScannerSpace;

/** The header of a NIfTI file: a series of volumes, with x fastest, then y, z and time. */
final class NiftiHeader {
  private static final int TIME = 4;

  final Path file;
  final SampleType type;
  final ByteOrder order;
  final int voxels;
  final int volumes;

  /** Whether the voxels lie in an .img file beside the header. */
  final boolean paired;

  /** The byte at which the voxels start, once their file is unpacked. */
  final long start;

  private final NiftiLayout layout;
  private final ByteBuffer bytes;
  private final int[] lengths = new int[8];

  NiftiHeader(Path file) throws IOException {
    this.file = file;
    try (Unpacked in = Unpacked.open(file)) {
      int first = in.readInt();
      order = (first & 0xffff) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      int size = order == ByteOrder.BIG_ENDIAN ? first : Integer.reverseBytes(first);
      layout = size == NiftiLayout.ONE.bytes ? NiftiLayout.ONE : NiftiLayout.TWO;
      if (size != layout.bytes) {
        throw Faults.damaged(file, "it does not start as a NIfTI file does");
      }
      bytes = ByteBuffer.allocate(size).order(order);
      in.readFully(bytes.array(), Integer.BYTES, size - Integer.BYTES);
    } catch (EOFException | ZipException e) {
      throw Faults.damaged(file, "its header is truncated");
    }
    String magic = new String(bytes.array(), layout.magic, 3, ISO_8859_1);
    if (!magic.matches("n[+i][12]")) {
      throw new InputException(
          file
              + ": it is an Analyze image, or a damaged one, and does not say where its voxels lie."
              + " Convert it to NIfTI, with NiBabel's nib-convert for example.");
    }
    paired = magic.charAt(1) == 'i';
    type = sampleType(bytes.getShort(layout.datatype));
    readLengths();
    long inVolume = StoredArray.product(lengths[1], lengths[2], lengths[3]);
    voxels = Limits.check(file, "voxels in a volume", inVolume, ArrayFrames.MOST_PIXELS);
    volumes = lengths[TIME];
    double offset =
        get(layout == NiftiLayout.ONE ? layout.real : layout.length, layout.voxOffset, 0);
    if (!(offset >= 0 && offset < 1e15)) {
      throw Faults.damaged(file, "its voxels start at byte " + offset);
    }
    // Some programs leave the offset at 0; the voxels then follow the header and its 4-byte flag.
    start = paired ? (long) offset : Math.max((long) offset, layout.bytes + Integer.BYTES);
  }

  private double get(SampleType kind, int place, int index) {
    bytes.position(place);
    return kind.get(bytes.slice().order(order), index);
  }

  private void readLengths() {
    double rank = get(layout.length, layout.dim, 0);
    if (rank < 1 || rank >= lengths.length) {
      throw Faults.damaged(file, "it claims " + Text.of(rank) + " dimensions");
    }
    for (int axis = 1; axis < lengths.length; axis++) {
      long length = axis <= rank ? (long) get(layout.length, layout.dim, axis) : 1;
      if (length < 1) {
        throw Faults.damaged(file, "its dimension " + axis + " has length " + length);
      }
      if (axis > TIME && length > 1) {
        throw new InputException(
            file
                + ": it has a dimension beyond space and time, as CIFTI files and vector fields"
                + " do. Save the series as a 4-D volume.");
      }
      lengths[axis] = Limits.check(file, "values along an axis", length, Limits.SAMPLES);
    }
  }

  private SampleType sampleType(int code) {
    int[] codes = {256, 2, 4, 512, 8, 768, 1024, 16, 64};
    SampleType[] types = {
      SampleType.INT8,
      SampleType.UINT8,
      SampleType.INT16,
      SampleType.UINT16,
      SampleType.INT32,
      SampleType.UINT32,
      SampleType.INT64,
      SampleType.FLOAT32,
      SampleType.FLOAT64
    };
    for (int i = 0; i < codes.length; i++) {
      if (codes[i] == code) {
        return types[i];
      }
    }
    throw new InputException(
        file
            + ": its voxels are colours, complex numbers or of another rare type (datatype "
            + code
            + "). Save them as 32-bit floats.");
  }

  /** The frames in the units that the header's slope and intercept give; a slope of 0 is none. */
  Frames scaled(ArrayFrames stored) {
    double slope = get(layout.real, layout.slope, 0);
    double intercept = get(layout.real, layout.slope, 1);
    if (slope == 0 || !Double.isFinite(slope)) {
      return stored;
    }
    if (!(Math.abs(slope) + Math.abs(intercept) < Limits.MAGNITUDE)) {
      throw Faults.damaged(file, "it scales its voxels by " + slope + " and adds " + intercept);
    }
    return stored.scaled(slope, intercept);
  }

  /** The time step as the header gives it, to the digits that it can hold. */
  double step() {
    double step = get(layout.real, layout.pixdim, TIME);
    return step == (float) step ? Double.parseDouble(Float.toString((float) step)) : step;
  }

  /** The unit of the time step; empty if none is given. */
  String stepUnit() {
    return Arrays.asList("", "s", "ms", "µs", "Hz", "ppm", "rad/s", "").get(units() >> 3 & 7);
  }

  private int units() {
    return (int) get(layout == NiftiLayout.ONE ? SampleType.UINT8 : layout.code(), layout.units, 0);
  }

  Grid grid() {
    double[] size = new double[3];
    Arrays.setAll(size, axis -> Math.abs(get(layout.real, layout.pixdim, axis + 1)));
    Arrays.setAll(size, axis -> size[axis] > 0 && Double.isFinite(size[axis]) ? size[axis] : 1);
    double[] space = new double[ScannerSpace.FIELDS];
    int reals = layout.space + 2 * layout.code().bytes();
    Arrays.setAll(
        space, i -> i < 2 ? get(layout.code(), layout.space, i) : get(layout.real, reals, i - 2));
    space[space.length - 1] = get(layout.real, layout.pixdim, 0) < 0 ? -1 : 1;
    Arrays.setAll(space, i -> Double.isFinite(space[i]) ? space[i] : 0);
    // Every program takes lengths with no unit as millimetres.
    int unit = (units() & 7) == 0 || (units() & 7) > 3 ? 2 : units() & 7;
    return Grid.of(lengths[1], lengths[2], 1, lengths[3])
        .calibrated(size[0], size[1], size[2], NiftiLayout.LENGTH_UNITS.get(unit))
        .placed(new ScannerSpace(space));
  }
}
