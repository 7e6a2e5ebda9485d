package org.eventtemplates.io.nifti.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.ScannerSpace;
import org.eventtemplates.model.Templates;

/**
 * Saves a movie's results as a gzipped 4-D NIfTI file of 32-bit floats, in the space of its input.
 * The volumes run through the lags of the first term, then those of the next. Voxels that were left
 * out are NaN.
 */
public final class NiftiWriter {
  private static final int FLOAT32 = 16;
  private static final int SECONDS = 8;

  private NiftiWriter() {}

  /** Writes values whose grid has a {@link ScannerSpace}. */
  public static void write(Templates values, Path file) throws IOException {
    Grid grid = values.grid().orElseThrow(() -> new IllegalArgumentException("not a movie"));
    float[] volume = new float[grid.width() * grid.height() * grid.slices()];
    Arrays.fill(volume, Float.NaN);
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * volume.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = new QuickGzip(plain)) {
      out.write(header(values, grid));
      for (int term = 0; term < values.terms().size(); term++) {
        for (int lag = 0; lag < values.terms().get(term).window().length(); lag++) {
          for (int channel = 0; channel < values.channels().size(); channel++) {
            volume[grid.pixel(channel)] = (float) values.value(term, lag, channel);
          }
          bytes.asFloatBuffer().put(volume);
          out.write(bytes.array());
        }
      }
    }
  }

  private static byte[] header(Templates values, Grid grid) {
    int volumes = values.terms().stream().mapToInt(term -> term.window().length()).sum();
    double[] dim = {4, grid.width(), grid.height(), grid.slices(), volumes, 1, 1, 1};
    boolean small = Arrays.stream(dim).allMatch(length -> length <= Short.MAX_VALUE);
    NiftiLayout layout = small ? NiftiLayout.ONE : NiftiLayout.TWO;
    double[] space =
        grid.space().orElseThrow(() -> new IllegalArgumentException("not a scan")).fields();
    ByteBuffer out = ByteBuffer.allocate(layout.bytes + Integer.BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN).putInt(layout.bytes).position(layout.magic);
    out.put((small ? "n+1\0" : "n+2\0\r\n\032\n").getBytes(ISO_8859_1));
    put(out, layout.datatype, SampleType.INT16, FLOAT32, Float.SIZE);
    put(out, layout.dim, layout.length, dim);
    double[] pixdim = {1, 1, 1, 1, 1 / values.rate(), 1, 1, 1};
    Arrays.setAll(
        pixdim, i -> i == 0 ? space[space.length - 1] : i < 4 ? grid.spacing(i - 1) : pixdim[i]);
    put(out, layout.pixdim, layout.real, pixdim);
    put(out, layout.voxOffset, small ? layout.real : layout.length, out.capacity());
    put(out, layout.slope, layout.real, 1, 0);
    out.put(
        layout.units,
        (byte) (SECONDS | Math.max(0, NiftiLayout.LENGTH_UNITS.indexOf(grid.unit()))));
    put(out, layout.timeOffset, layout.real, values.times(0)[0]);
    put(out, layout.space, layout.code(), space[0], space[1]);
    put(out, out.position(), layout.real, Arrays.copyOfRange(space, 2, space.length - 1));
    return out.array();
  }

  private static void put(ByteBuffer out, int place, SampleType type, double... values) {
    out.position(place);
    for (double value : values) {
      if (type == SampleType.FLOAT32) {
        out.putFloat((float) value);
      } else if (type == SampleType.FLOAT64) {
        out.putDouble(value);
      } else {
        for (int i = 0; i < type.bytes(); i++) {
          out.put((byte) ((long) value >> Byte.SIZE * i));
        }
      }
    }
  }

  /** Fitted values hardly shrink, and the voxels that were left out do at any level. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
