package org.eventtemplates.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** TIFF's lossless codecs and predictors. None writes past the size that is expected of it. */
final class Compression {
  static final int NONE = 1;

  /** No codec here shrinks data further. */
  static final int BEST_RATIO = 4096;

  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACK_BITS = 32773;
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Compression() {}

  static boolean isKnown(long code) {
    return code == NONE
        || code == LZW
        || code == DEFLATE
        || code == OLD_DEFLATE
        || code == PACK_BITS;
  }

  static boolean takesPredictor(long code) {
    return code != NONE && code != PACK_BITS;
  }

  /** Expands the input; false if it does not give all the bytes of {@code out}. */
  static boolean expand(int code, byte[] in, byte[] out) {
    if (code == LZW || code == PACK_BITS) {
      return code == LZW ? lzw(in, out) : packBits(in, out);
    }
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in);
      int done = inflater.inflate(out);
      // Reading on to the end checks the checksum. The last strip may be padded, though.
      return done == out.length && (inflater.inflate(new byte[1]) > 0 || inflater.finished());
    } catch (DataFormatException e) {
      return false;
    } finally {
      inflater.end();
    }
  }

  /** TIFF 6.0, section 13. Each string of the table is a stretch of the output so far. */
  private static boolean lzw(byte[] in, byte[] out) {
    int[] starts = new int[CODES + 1];
    int next = END + 1;
    int width = 9;
    int held = 0;
    int bits = 0;
    int read = 0;
    int at = 0;
    while (at < out.length) {
      for (; held < width && read < in.length; held += 8) {
        bits = bits << 8 | in[read++] & 0xff;
      }
      held -= width;
      int code = bits >>> held & (1 << width) - 1;
      if (held < 0 || code == END || code >= next) {
        return false;
      }
      if (code == CLEAR) {
        next = END + 1;
        width = 9;
        continue;
      }
      // The string of the next code is this one's, and the byte that will follow it.
      starts[next] = at;
      if (code < CLEAR) {
        out[at++] = (byte) code;
      } else {
        for (int i = starts[code]; i <= starts[code + 1] && at < out.length; i++) {
          out[at++] = out[i];
        }
      }
      next = Math.min(CODES, next + 1);
      width = next == 1 << width && width < 12 ? width + 1 : width;
    }
    return true;
  }

  /** TIFF 6.0, section 9. */
  private static boolean packBits(byte[] in, byte[] out) {
    int at = 0;
    for (int read = 0; read + 1 < in.length && at < out.length; ) {
      int header = in[read++];
      int count = Math.min(Math.abs(header) + 1, out.length - at);
      if (header >= 0 && count <= in.length - read) {
        System.arraycopy(in, read, out, at, count);
        read += count;
        at += count;
      } else if (header >= 0) {
        return false;
      } else if (header != Byte.MIN_VALUE) {
        Arrays.fill(out, at, at + count, in[read++]);
        at += count;
      }
    }
    return at == out.length;
  }

  /** Undoes predictor 2, in which each sample is its difference from the one to its left. */
  static void sumSamples(ByteBuffer data, int rowBytes, int width) {
    for (int row = 0; row < data.limit(); row += rowBytes) {
      long sum = 0;
      for (int at = row; at < row + rowBytes; at += width) {
        sum += TiffFile.unsigned(data, at, width);
        if (width == 1) {
          data.put(at, (byte) sum);
        } else if (width == 2) {
          data.putShort(at, (short) sum);
        } else if (width == 4) {
          data.putInt(at, (int) sum);
        } else {
          data.putLong(at, sum);
        }
      }
    }
  }

  /** Undoes predictor 3, which sorts a row's bytes by significance and takes their differences. */
  static void sumFloatBytes(ByteBuffer data, int rowBytes, int width) {
    byte[] bytes = data.array();
    int samples = rowBytes / width;
    for (int row = 0; row < data.limit(); row += rowBytes) {
      byte[] sorted = Arrays.copyOfRange(bytes, row, row + rowBytes);
      byte sum = 0;
      for (int i = 0; i < rowBytes; i++) {
        sum += sorted[i];
        bytes[row + i % samples * width + i / samples] = sum;
      }
    }
    data.order(ByteOrder.BIG_ENDIAN);
  }
}
