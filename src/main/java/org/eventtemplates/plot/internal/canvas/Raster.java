package org.eventtemplates.plot.internal.canvas;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** RGB pixels on white, stored as the scanlines of a PNG file so that writing is one deflation. */
final class Raster {
  private static final long PNG_SIGNATURE = 0x89504E470D0A1A0AL;

  private final int width;
  private final int height;
  private final int stride;
  private final byte[] scanlines;

  Raster(int width, int height) {
    this.width = width;
    this.height = height;
    this.stride = 1 + 3 * width;
    this.scanlines = new byte[stride * height];
    // Each scanline starts with its filter type, 0 for none.
    Arrays.fill(scanlines, 1, stride, (byte) 255);
    for (int y = 1; y < height; y++) {
      System.arraycopy(scanlines, 0, scanlines, y * stride, stride);
    }
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int get(int x, int y) {
    int at = y * stride + 1 + 3 * x;
    return (scanlines[at] & 255) << 16 | (scanlines[at + 1] & 255) << 8 | scanlines[at + 2] & 255;
  }

  void set(int x, int y, int rgb) {
    int at = y * stride + 1 + 3 * x;
    scanlines[at] = (byte) (rgb >> 16);
    scanlines[at + 1] = (byte) (rgb >> 8);
    scanlines[at + 2] = (byte) rgb;
  }

  /** Mixes a colour into a pixel; {@code weight} runs from 0 to 256. */
  void blend(int x, int y, int rgb, int weight) {
    int at = y * stride + 1 + 3 * x;
    int kept = 256 - weight;
    scanlines[at] = (byte) (((scanlines[at] & 255) * kept + (rgb >> 16) * weight) >> 8);
    scanlines[at + 1] =
        (byte) (((scanlines[at + 1] & 255) * kept + (rgb >> 8 & 255) * weight) >> 8);
    scanlines[at + 2] = (byte) (((scanlines[at + 2] & 255) * kept + (rgb & 255) * weight) >> 8);
  }

  /** Copies {@code count} pixels from the row above. */
  void repeatAbove(int x, int y, int count) {
    int at = y * stride + 1 + 3 * x;
    System.arraycopy(scanlines, at - stride, scanlines, at, 3 * count);
  }

  byte[] png(double dpi) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      writePng(file, (int) Math.round(dpi / 0.0254));
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return file.toByteArray();
  }

  private void writePng(OutputStream stream, int pixelsPerMetre) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(scanlines.length / 16);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream packing = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      packing.write(scanlines);
    } finally {
      deflater.end();
    }
    byte[] eightBitRgb = {8, 2, 0, 0, 0};
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height).put(eightBitRgb);
    ByteBuffer density =
        ByteBuffer.allocate(9).putInt(pixelsPerMetre).putInt(pixelsPerMetre).put((byte) 1);
    DataOutputStream out = new DataOutputStream(stream);
    out.writeLong(PNG_SIGNATURE);
    chunk(out, "IHDR", header.array());
    chunk(out, "pHYs", density.array());
    chunk(out, "IDAT", packed.toByteArray());
    chunk(out, "IEND", new byte[0]);
    out.flush();
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 checksum = new CRC32();
    checksum.update(name);
    checksum.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) checksum.getValue());
  }
}
