package org.eventtemplates.io.eeglab;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/** The samples in a version 7.3 file, as trials × points × channels, read a chunk at a time. */
final class Mat73Matrix implements StoredMatrix {
  private static final int COPIES_OF_A_CHUNK = 6;

  private final Path file;
  private final long address;
  private final int[] shape;

  Mat73Matrix(Path file, long address, int[] dimensions) {
    if (dimensions.length > 3) {
      throw Faults.damaged(file, "its data have " + dimensions.length + " dimensions");
    }
    this.file = file;
    this.address = address;
    shape = inThree(dimensions);
  }

  /** The memory that inflating and decoding chunks on every thread may take. */
  static long chunkMemory(ChunkedDataset dataset) {
    long bytes = product(dataset.getChunkDimensions()) * dataset.getDataType().getSize();
    return bytes * COPIES_OF_A_CHUNK * Parallel.threads();
  }

  static ByteOrder order(Dataset dataset) {
    return dataset.getDataType() instanceof OrderedDataType
        ? ((OrderedDataType) dataset.getDataType()).getByteOrder()
        : ByteOrder.LITTLE_ENDIAN;
  }

  @Override
  public long size() {
    return product(shape);
  }

  @Override
  public int rows() {
    return shape[2];
  }

  @Override
  public SampleMatrix load(int channels, int[] chosen, Monitor monitor) throws IOException {
    int frames = (int) (size() / channels);
    return Mat73File.with(
        file,
        storage -> {
          DatasetBase dataset = new Hdf5Object(storage, address).dataset();
          SampleType type = Hdf5Object.numericType(dataset).get();
          if (dataset instanceof ChunkedDataset) {
            checkChunksExist((ChunkedDataset) dataset);
          }
          SampleMatrix matrix =
              new SampleMatrix(file, type, order(dataset), channels, frames, chosen);
          if (dataset instanceof ChunkedDataset) {
            readChunks((ChunkedDataset) dataset, channels, matrix, monitor);
          } else if (dataset instanceof ContiguousDataset) {
            long start = ((ContiguousDataset) dataset).getDataAddress();
            if (start < 0) {
              throw Faults.damaged(file, "its samples were never written");
            }
            matrix.readFrames(file, start + storage.getUserBlockSize(), monitor);
          } else {
            matrix.putTile(dataset.getDataBuffer(), 0, channels, 0, frames);
          }
          return matrix;
        });
  }

  /** Asks for the last chunk, so that a false size is found before there is memory set aside. */
  private void checkChunksExist(ChunkedDataset dataset) {
    int[] last = dataset.getDimensions().clone();
    Arrays.setAll(last, d -> last[d] - 1 - (last[d] - 1) % dataset.getChunkDimensions()[d]);
    dataset.getRawChunkBuffer(last);
  }

  private void readChunks(
      ChunkedDataset dataset, int channels, SampleMatrix into, Monitor monitor) {
    Limits.requireHeap(file, chunkMemory(dataset));
    int[] chunk = inThree(dataset.getChunkDimensions());
    int[] counts = new int[3];
    Arrays.setAll(counts, d -> (shape[d] - 1) / chunk[d] + 1);
    int total = Limits.check(file, "chunks", product(counts), Limits.SAMPLES);
    int rank = dataset.getDimensions().length;
    int trialBytes = chunk[1] * chunk[2] * dataset.getDataType().getSize();
    Parallel.forEach(
        total,
        index -> {
          monitor.progress("Reading", (double) index / total);
          int trial = index / counts[2] / counts[1] * chunk[0];
          int point = index / counts[2] % counts[1] * chunk[1];
          int row = index % counts[2] * chunk[2];
          byte[] bytes =
              dataset.getDecompressedChunk(
                  Arrays.copyOfRange(new int[] {trial, point, row}, 3 - rank, 3));
          for (int k = 0; k < Math.min(chunk[0], shape[0] - trial); k++) {
            ByteBuffer tile = ByteBuffer.wrap(bytes, k * trialBytes, trialBytes);
            if (channels == shape[2]) {
              int frames = Math.min(chunk[1], shape[1] - point);
              into.putTile(tile, row, chunk[2], (trial + k) * shape[1] + point, frames);
            } else {
              // One channel that is stored as a column.
              into.putTile(tile, 0, 1, row, Math.min(chunk[2], shape[2] - row));
            }
          }
        });
  }

  private static int[] inThree(int[] dimensions) {
    int[] three = {1, 1, 1};
    System.arraycopy(dimensions, 0, three, 3 - dimensions.length, dimensions.length);
    return three;
  }

  private static long product(int[] lengths) {
    return Arrays.stream(lengths).asLongStream().reduce(1, (a, b) -> a * b);
  }
}
