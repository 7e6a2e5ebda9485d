package org.eventtemplates.io.hdf5.internal;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.FilterPipelineMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;

/** The chunks of a dataset. They are unpacked here, since jHDF inflates to any length. */
final class Hdf5Chunks {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int CHECKSUM = 3;
  private static final int LZF = 32_000;
  private static final int COPIES_OF_A_CHUNK = 6;

  /** The lengths of a chunk. */
  final int[] box;

  private final Path file;
  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int width;
  private final int length;
  private final Deque<Integer> filtersToUndo = new ArrayDeque<>();

  Hdf5Chunks(Path file, DatasetBase stored) {
    this.file = file;
    dataset = (ChunkedDataset) stored;
    shape = dataset.getDimensions();
    box = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    length =
        Limits.check(file, "bytes in a chunk", StoredArray.product(box) * width, Limits.SAMPLES);
    Limits.requireHeap(file, (long) length * COPIES_OF_A_CHUNK * Parallel.threads());
    for (FilterPipelineMessage pipeline :
        stored.getHeader().getMessagesOfType(FilterPipelineMessage.class)) {
      pipeline.getFilters().forEach(filter -> filtersToUndo.push(filter.getId()));
    }
    for (int filter : filtersToUndo) {
      if (filter > CHECKSUM && filter != LZF) {
        throw unsupported("are compressed by HDF5 filter " + filter);
      }
    }
    if (stored instanceof ChunkedDatasetV4 && !isIndexedByItsShape()) {
      throw unsupported("have room to grow along a later axis");
    }
  }

  /**
   * Arrays of chunks are numbered over the largest shape, and jHDF numbers them over the present
   * one.
   */
  private boolean isIndexedByItsShape() {
    long[] most = dataset.getMaxSize();
    return LongStream.of(most).filter(size -> size < 0).count() > 1
        || IntStream.range(1, most.length)
            .allMatch(
                axis ->
                    most[axis] > 0
                        && (most[axis] - 1) / box[axis] == (shape[axis] - 1) / box[axis]);
  }

  private InputException unsupported(String what) {
    return new InputException(
        file
            + ": its arrays "
            + what
            + ", which is not read. Copy it with h5repack -f GZIP=4, or save it again with gzip compression.");
  }

  /** Asks for the last chunk, so that a false size is found before there is memory set aside. */
  void requireLast() {
    int[] last = new int[shape.length];
    Arrays.setAll(last, axis -> shape[axis] - 1 - (shape[axis] - 1) % box[axis]);
    dataset.getRawChunkBuffer(last);
  }

  /** The bytes of the chunk that starts at these indices. */
  ByteBuffer read(int[] origin) {
    if (filtersToUndo.contains(LZF)) {
      return whole(dataset.getDecompressedChunk(origin));
    }
    ByteBuffer stored = dataset.getRawChunkBuffer(origin);
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    for (int filter : filtersToUndo) {
      bytes =
          filter == DEFLATE
              ? inflate(bytes)
              : filter == SHUFFLE ? unshuffle(bytes) : checked(bytes);
    }
    return whole(bytes);
  }

  private ByteBuffer whole(byte[] bytes) {
    if (bytes.length != length) {
      throw new HdfException("a chunk has the wrong length");
    }
    return ByteBuffer.wrap(bytes);
  }

  /** The bytes of the whole dataset. */
  ByteBuffer all() {
    requireLast();
    if (shape.length > 1) {
      return ((DatasetBase) dataset).getDataBuffer();
    }
    ByteBuffer all = ByteBuffer.allocate(Math.multiplyExact(shape[0], width));
    while (all.hasRemaining()) {
      all.put(
          read(new int[] {all.position() / width}).array(), 0, Math.min(length, all.remaining()));
    }
    all.flip();
    return all;
  }

  private byte[] inflate(byte[] packed) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] bytes = new byte[length + 2 * Integer.BYTES];
      int count = inflater.inflate(bytes);
      if (inflater.finished()) {
        return Arrays.copyOf(bytes, count);
      }
      throw new HdfException("a chunk has the wrong length");
    } catch (DataFormatException e) {
      throw Faults.damaged(file, "a compressed chunk is spoilt or fails its checksum");
    } finally {
      inflater.end();
    }
  }

  private byte[] unshuffle(byte[] shuffled) {
    byte[] bytes = shuffled.clone();
    int count = bytes.length / width;
    for (int place = 0; place < width; place++) {
      for (int i = 0; i < count; i++) {
        bytes[i * width + place] = shuffled[place * count + i];
      }
    }
    return bytes;
  }

  /** The bytes before Fletcher's checksum, which is over big-endian words and modulo 65535. */
  private byte[] checked(byte[] bytes) {
    int end = bytes.length - Integer.BYTES;
    int low = 0;
    int high = 0;
    for (int i = 0; i < end; i += 2) {
      low = (low + ((bytes[i] & 0xff) << 8 | (i + 1 < end ? bytes[i + 1] & 0xff : 0))) % 0xffff;
      high = (high + low) % 0xffff;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar(end) % 0xffff != low || stored.getChar(end + 2) % 0xffff != high) {
      throw Faults.damaged(file, "a chunk fails its checksum");
    }
    return Arrays.copyOf(bytes, end);
  }
}
