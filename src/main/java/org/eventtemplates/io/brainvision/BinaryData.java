package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;

/** Samples stored as integers or floats. */
final class BinaryData implements DataFile {
  private final BrainVisionHeader header;
  private final Path file;
  private final Monitor monitor;
  private final SampleType type;
  private final ByteOrder order;
  private final int width;
  private final int samples;

  BinaryData(BrainVisionHeader header, Path file, ReadOptions options, Monitor monitor)
      throws IOException {
    this.header = header;
    this.file = file;
    this.monitor = monitor;
    String format =
        header.choice(
            "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64");
    type = SampleType.valueOf(format.replace("IEEE", "").replace("_", ""));
    boolean big = header.choice("UseBigEndianOrder", "NO", "YES").equals("YES");
    order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (header.count("ChannelOffset") + header.count("SegmentHeaderSize") > 0
        || big && format.startsWith("IEEE")) {
      throw new InputException(
          header.file
              + ": ChannelOffset, SegmentHeaderSize and big-endian floats are not read. Export the"
              + " recording again with Generic Data Export in BrainVision Analyzer.");
    }
    // V-Amp recorders store one more channel than their header lists.
    boolean extra = Companions.extension(header.file.toString()).equals("ahdr");
    width = header.channels.size() + (extra ? 1 : 0);
    long bytes = Files.size(file) - header.count("DataOffset") - header.count("TrailerSize");
    samples = Limits.check(file, "samples", frames(Math.max(0, bytes), options), Limits.SAMPLES);
  }

  private long frames(long bytes, ReadOptions options) {
    long frameBytes = (long) width * type.bytes();
    long held = bytes / frameBytes;
    long claimed = header.count("DataPoints");
    boolean whole = held > 0 && bytes % frameBytes == 0;
    // Some exporters count the points of all channels.
    if (whole && (claimed == 0 || claimed == held || claimed == held * width)) {
      return held;
    }
    String cause =
        "it holds "
            + held
            + " samples of "
            + width
            + " channels"
            + (whole ? "" : " and " + bytes % frameBytes + " more bytes")
            + (claimed == 0 ? "" : ", and " + header.file.getFileName() + " claims " + claimed);
    if (claimed == 0 || claimed > held) {
      // With one channel after another, a cut takes whole channels away.
      Faults.truncated(file, cause, header.isVectorized() ? 0 : held, options, monitor);
      return held;
    }
    if (header.isVectorized() || !whole) {
      throw Faults.damaged(file, cause);
    }
    monitor.warn(file + ": " + cause + ". All of them were read.");
    return held;
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public Signal load(int[] chosen) throws IOException {
    SampleMatrix matrix = new SampleMatrix(file, type, order, width, samples, chosen);
    if (header.isVectorized()) {
      matrix.readChannels(file, header.count("DataOffset"), monitor);
    } else {
      matrix.readFrames(file, header.count("DataOffset"), monitor);
    }
    return matrix.signal(channel -> header.resolutions[channel]);
  }
}
