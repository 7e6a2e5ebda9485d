package org.eventtemplates.io.eeglab;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Monitor;

/** The place of the samples in a level 5 file. */
final class Mat5Matrix implements StoredMatrix {
  /** The most bytes that one byte of deflated data can stand for. */
  static final int DEFLATE_RATIO = 1032;

  private final Path file;
  private final long start;
  private final boolean compressed;
  private final ByteOrder order;
  private final long offset;
  private final SampleType type;
  private final int rows;
  private final long size;

  /** The numbers that a stream is about to give. */
  Mat5Matrix(Path file, Mat5Stream in, SampleType type, int rows, long size) throws IOException {
    this.file = file;
    this.start = in.start;
    this.compressed = in.compressed;
    this.order = in.order;
    this.offset = in.position();
    this.type = type;
    this.rows = rows;
    this.size = size;
    if (offset + in.length() > (Files.size(file) - start) * (compressed ? DEFLATE_RATIO : 1)) {
      throw Faults.damaged(file, "it is too short for the " + size + " values that it claims");
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public SampleMatrix load(int channels, int[] chosen, Monitor monitor) throws IOException {
    SampleMatrix matrix =
        new SampleMatrix(file, type, order, channels, (int) (size / channels), chosen);
    if (!compressed) {
      matrix.readFrames(file, start + offset, monitor);
      return matrix;
    }
    try (FileChannel channel = FileChannel.open(file);
        Mat5Stream in = new Mat5Stream(file, channel, start, true, order)) {
      in.skip(offset);
      matrix.readFrames(in.rest(), monitor);
      in.verify();
      return matrix;
    } catch (EOFException | ZipException e) {
      throw Faults.damaged(file, "its compressed samples are truncated or fail their checksum");
    }
  }
}
