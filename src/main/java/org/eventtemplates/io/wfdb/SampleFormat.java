package org.eventtemplates.io.wfdb;

import java.nio.file.Path;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.InputException;

/** The ways in which a signal file packs its samples: so many samples in a group of bytes. */
enum SampleFormat {
  /** No file, and no valid samples. */
  NULL(0, 16, 1, 1),
  /** First differences, which add up to values of any size. */
  DIFFERENCES(8, 32, 1, 1),
  LITTLE_16(16, 16, 1, 2),
  LITTLE_24(24, 24, 1, 3),
  LITTLE_32(32, 32, 1, 4),
  BIG_16(61, 16, 1, 2),
  OFFSET_8(80, 8, 1, 1),
  OFFSET_16(160, 16, 1, 2),
  PACKED_12(212, 12, 2, 3),
  SPLIT_10(310, 10, 3, 4),
  PACKED_10(311, 10, 3, 4);

  /** A number of samples that fills whole groups in every format. */
  static final int ALIGNMENT = 6;

  private final int code;
  private final int bits;
  private final int groupSamples;
  private final int groupBytes;

  SampleFormat(int code, int bits, int groupSamples, int groupBytes) {
    this.code = code;
    this.bits = bits;
    this.groupSamples = groupSamples;
    this.groupBytes = groupBytes;
  }

  static SampleFormat of(Path header, String field, String text) {
    long code = Text.whole(header, field, text, 0);
    for (SampleFormat format : values()) {
      if (format.code == code) {
        return format;
      }
    }
    if (code == 508 || code == 516 || code == 524) {
      throw new InputException(
          header
              + ": it is compressed WFDB (FLAC, format "
              + code
              + "), which is not read. Export it in format "
              + (code == 524 ? 24 : 16)
              + " with xform from the WFDB Software Package, or with rdrecord and wrsamp from the"
              + " Python package wfdb.");
    }
    throw Text.badField(header, field, text, "a WFDB sample format such as 16 or 212");
  }

  int bits() {
    return bits;
  }

  /** The value that marks a sample as invalid: the lowest that the format can hold. */
  long invalid() {
    return this == DIFFERENCES ? Counts.ALL_VALID : -(1L << bits - 1);
  }

  /** The bytes of the groups that hold this many samples. */
  long bytes(long samples) {
    return (samples + groupSamples - 1) / groupSamples * groupBytes;
  }

  /** The whole samples in this many bytes, of which the last group may be incomplete. */
  long samples(long bytes) {
    long rest = bytes % groupBytes;
    long inRest = groupSamples == 1 || rest < 2 ? 0 : this == PACKED_10 ? rest - 1 : 1;
    return bytes / groupBytes * groupSamples + inRest;
  }

  /** Unpacks whole groups until {@code count} samples are out; differences are not added up. */
  void decode(byte[] in, int[] out, int count) {
    switch (this) {
      case PACKED_12:
        for (int i = 0, b = 0; i < count; i += 2, b += 3) {
          out[i] = in[b + 1] << 28 >> 20 | in[b] & 0xff;
          out[i + 1] = in[b + 1] >> 4 << 8 | in[b + 2] & 0xff;
        }
        break;
      case SPLIT_10:
        for (int i = 0, b = 0; i < count; i += 3, b += 4) {
          int word = little32(in, b);
          out[i] = word << 21 >> 22;
          out[i + 1] = word << 5 >> 22;
          out[i + 2] = word >> 27 << 5 | word >> 11 & 0x1f;
        }
        break;
      case PACKED_10:
        for (int i = 0, b = 0; i < count; i += 3, b += 4) {
          int word = little32(in, b);
          out[i] = word << 22 >> 22;
          out[i + 1] = word << 12 >> 22;
          out[i + 2] = word << 2 >> 22;
        }
        break;
      case LITTLE_16:
        for (int i = 0; i < count; i++) {
          out[i] = in[2 * i + 1] << 8 | in[2 * i] & 0xff;
        }
        break;
      default:
        for (int i = 0; i < count; i++) {
          out[i] = single(in, i * groupBytes);
        }
    }
  }

  private int single(byte[] in, int b) {
    switch (this) {
      case LITTLE_24:
        return in[b + 2] << 16 | little16(in, b);
      case LITTLE_32:
        return little32(in, b);
      case BIG_16:
        return in[b] << 8 | in[b + 1] & 0xff;
      case OFFSET_8:
        return (in[b] & 0xff) - 128;
      case OFFSET_16:
        return little16(in, b) - 32768;
      default:
        return in[b];
    }
  }

  private static int little16(byte[] in, int b) {
    return (in[b + 1] & 0xff) << 8 | in[b] & 0xff;
  }

  private static int little32(byte[] in, int b) {
    return little16(in, b + 2) << 16 | little16(in, b);
  }
}
