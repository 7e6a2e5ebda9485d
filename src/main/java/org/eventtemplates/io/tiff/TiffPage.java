package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.ArrayFrames;
import org.eventtemplates.model.InputException;

/** The size and pixel type of one grey image in a TIFF file, and how to decode it. */
final class TiffPage {
  private static final int MOST_PIXELS = ArrayFrames.MOST_PIXELS;

  /** Uncompressed data pass through a buffer small enough to stay in the cache. */
  private static final int BUFFER = 1 << 16;

  final int width;
  final int height;
  final int pixelBytes;
  final int format;
  final int compression;

  private final int predictor;

  /** Tiles, or strips as wide as the image. */
  private final boolean tiled;

  private final int blockWidth;
  private final int blockHeight;

  TiffPage(TiffFile file, Directory tags) throws IOException {
    if (tags.number(Directory.SAMPLES_PER_PIXEL, 1) != 1) {
      throw new InputException(
          file.path
              + ": it is an RGB or other colour image. Split it with Image > Color > Split"
              + " Channels in ImageJ, and give the channel that holds the signal.");
    }
    width = side(file, tags.number(Directory.WIDTH, 0));
    height = side(file, tags.number(Directory.HEIGHT, 0));
    Limits.check(file.path, "pixels in a frame", (long) width * height, MOST_PIXELS);
    long bits = tags.number(Directory.BITS, 1);
    long kind = tags.number(Directory.SAMPLE_FORMAT, Plane.UNSIGNED);
    boolean whole =
        (kind == Plane.UNSIGNED || kind == Plane.SIGNED) && (bits == 8 || bits == 16 || bits == 32);
    if (!whole && !(kind == Plane.FLOAT && (bits == 32 || bits == 64))) {
      throw file.unsupported("it has " + bits + "-bit pixels of sample format " + kind);
    }
    pixelBytes = (int) bits / 8;
    format = (int) kind;
    long codec = tags.number(Directory.COMPRESSION, Compression.NONE);
    long differences = Compression.takesPredictor(codec) ? tags.number(Directory.PREDICTOR, 1) : 1;
    if (!Compression.isKnown(codec)
        || differences < 1
        || differences > 3
        || tags.number(Directory.FILL_ORDER, 1) != 1) {
      throw file.unsupported("it is compressed in a rare way (TIFF compression " + codec + ")");
    }
    compression = (int) codec;
    predictor = (int) differences;
    tiled = tags.has(Directory.TILE_WIDTH);
    long rows = tags.number(tiled ? Directory.TILE_HEIGHT : Directory.ROWS_PER_STRIP, height);
    blockWidth = side(file, tags.number(Directory.TILE_WIDTH, width));
    blockHeight = side(file, tiled ? rows : Math.min(rows, height));
    Limits.check(file.path, "pixels in a tile", (long) blockWidth * blockHeight, MOST_PIXELS);
  }

  private static int side(TiffFile file, long pixels) {
    if (pixels < 1) {
      throw file.damaged("an image, strip or tile has no size");
    }
    return Limits.check(file.path, "pixels along a side", pixels, MOST_PIXELS);
  }

  long bytes() {
    return (long) width * height * pixelBytes;
  }

  /** The bytes of heap that decoding takes. */
  long workingBytes() {
    return 2 * bytes() + (isPlain() ? 0 : 2L * blockWidth * blockHeight * pixelBytes);
  }

  /** Whether the pixels lie in the file as they are, row after row within a strip. */
  boolean isPlain() {
    return compression == Compression.NONE && !tiled;
  }

  boolean isLike(TiffPage other) {
    return width == other.width
        && height == other.height
        && pixelBytes == other.pixelBytes
        && format == other.format;
  }

  /** Where each strip or tile starts. */
  long[] offsets(Directory tags) throws IOException {
    long blocks = (long) ((width - 1) / blockWidth + 1) * ((height - 1) / blockHeight + 1);
    return tags.numbers(tiled ? Directory.TILE_OFFSETS : Directory.STRIP_OFFSETS, blocks);
  }

  private long[] lengths(Directory tags, int blocks) throws IOException {
    return tags.numbers(tiled ? Directory.TILE_LENGTHS : Directory.STRIP_LENGTHS, blocks);
  }

  /** Whether the file reaches to the end of the image's last strip or tile. */
  boolean liesWithin(TiffFile file, Directory tags) throws IOException {
    long[] offsets = offsets(tags);
    int last = offsets.length - 1;
    long plain = bytes() - (long) last * blockHeight * width * pixelBytes;
    return file.holds(offsets[last], isPlain() ? plain : lengths(tags, offsets.length)[last]);
  }

  /** Decodes the image that a directory describes. */
  Plane read(TiffFile file, Directory tags) throws IOException {
    long[] offsets = offsets(tags);
    long[] lengths = isPlain() ? null : lengths(tags, offsets.length);
    Plane plane = Plane.of(width * height, pixelBytes, format);
    int across = (width - 1) / blockWidth + 1;
    for (int b = 0; b < offsets.length; b++) {
      int x = b % across * blockWidth;
      int y = b / across * blockHeight;
      int rows = Math.min(blockHeight, height - y);
      if (lengths == null) {
        copy(file, offsets[b], plane, y * width, rows * width);
        continue;
      }
      ByteBuffer data = block(file, offsets[b], lengths[b], rows);
      for (int row = 0; row < rows; row++) {
        data.position(row * blockWidth * pixelBytes);
        plane.put(data, (y + row) * width + x, Math.min(blockWidth, width - x));
      }
    }
    return plane;
  }

  /** Decodes a plain image that lies in one piece and has no directory of its own. */
  Plane readAt(TiffFile file, long position) throws IOException {
    Plane plane = Plane.of(width * height, pixelBytes, format);
    copy(file, position, plane, 0, width * height);
    return plane;
  }

  private void copy(TiffFile file, long position, Plane plane, int first, int pixels)
      throws IOException {
    int step = Math.min(pixels, BUFFER / pixelBytes);
    ByteBuffer buffer = ByteBuffer.allocate(step * pixelBytes).order(file.order);
    for (int done = 0; done < pixels; done += step) {
      int count = Math.min(step, pixels - done);
      file.read(position + (long) done * pixelBytes, buffer.array(), count * pixelBytes);
      buffer.position(0);
      plane.put(buffer, first + done, count);
    }
  }

  private ByteBuffer block(TiffFile file, long position, long length, int rows) throws IOException {
    int rowBytes = blockWidth * pixelBytes;
    int expected = rows * rowBytes;
    file.require(position, length);
    if (compression == Compression.NONE) {
      return file.read(position, expected);
    }
    // No codec needs more than this, even for noise.
    byte[] packed =
        file.read(
                position,
                (int) Math.min(length, Math.min(1 << 30, 2L * blockHeight * rowBytes + 1024)))
            .array();
    boolean possible = expected <= (long) packed.length * Compression.BEST_RATIO;
    ByteBuffer data = ByteBuffer.allocate(possible ? expected : 0).order(file.order);
    if (!possible || !Compression.expand(compression, packed, data.array())) {
      throw file.damaged("the compressed data at byte " + position + " cannot be expanded");
    }
    if (predictor == 2) {
      Compression.sumSamples(data, rowBytes, pixelBytes);
    } else if (predictor == 3) {
      Compression.sumFloatBytes(data, rowBytes, pixelBytes);
    }
    return data;
  }
}
