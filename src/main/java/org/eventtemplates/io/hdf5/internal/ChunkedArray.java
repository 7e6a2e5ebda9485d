package org.eventtemplates.io.hdf5.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.eventtemplates.io.array.internal.Block;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/** An array that an HDF5 file holds in chunks. Only the wanted ones are unpacked. */
final class ChunkedArray extends StoredArray {
  private final long address;

  ChunkedArray(Path file, long address, SampleType type, ByteOrder order, int[] shape) {
    super(file, type, order, shape);
    this.address = address;
  }

  @Override
  protected void scan(Predicate<Block> wanted, BiConsumer<Block, ByteBuffer> sink, Monitor monitor)
      throws IOException {
    Hdf5Object.open(
        file,
        root -> {
          Hdf5Chunks chunks = new Hdf5Chunks(file, root.at(address).dataset());
          int count = blocks(chunks.box);
          Parallel.forEach(
              count,
              number -> {
                monitor.progress("Reading", (double) number / count);
                Block block = block(chunks.box, number);
                if (wanted.test(block)) {
                  sink.accept(block, chunks.read(block.origin()));
                }
              });
          return count;
        });
  }
}
