package org.eventtemplates.io.hdf5.internal;

import io.jhdf.GlobalHeap;
import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.eventtemplates.io.Limits;

/**
 * An HDF5 file as jHDF sees it. Left to itself, jHDF allocates whatever length a damaged file names
 * and follows links that go in circles; here every read lies inside the file, and all reads
 * together stay within a multiple of its size.
 */
final class BoundedStorage implements HdfBackingStorage {
  private static final long SIGNATURE = 0x894844460d0a1a0aL;
  private static final int LEAST_USER_BLOCK = 512;

  private static final int MOST_REREADS = 16;
  private static final int LEAST_COST = 64;
  private static final int SPARE_BYTES = 1 << 20;

  final Path file;
  private final long userBlock;
  private final Map<Long, GlobalHeap> heaps = new HashMap<>();
  private final FileChannel channel;
  private final long size;
  private final Superblock superblock;
  private final AtomicLong budget;

  /** Storage over a channel, which its owner closes. */
  BoundedStorage(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    size = channel.size();
    userBlock = findStart(channel);
    superblock = Superblock.readSuperblock(channel, userBlock);
    budget = new AtomicLong(MOST_REREADS * size + SPARE_BYTES);
  }

  /** Another header, such as a MAT-file's, may come first; its length is a power of two. */
  private static long findStart(FileChannel channel) throws IOException {
    for (long start = 0; start < channel.size(); start = Math.max(LEAST_USER_BLOCK, 2 * start)) {
      ByteBuffer first = ByteBuffer.allocate(Long.BYTES);
      channel.read(first, start);
      if (first.getLong(0) == SIGNATURE) {
        return start;
      }
    }
    throw new HdfException("it has no HDF5 signature");
  }

  /** The heap of texts at an address, which is read once. */
  GlobalHeap heap(long address) {
    return heaps.computeIfAbsent(address, key -> new GlobalHeap(this, key));
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    return map(address, length);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    return mapNoOffset(address + userBlock, length);
  }

  @Override
  public ByteBuffer mapNoOffset(long address, long length) {
    if (address < 0 || length < 0 || length > Math.min(size - address, Limits.SAMPLES)) {
      throw new HdfException("it is truncated, or points past its end");
    }
    if (budget.addAndGet(-Math.max(length, LEAST_COST)) < 0) {
      throw new HdfException("its links go in circles");
    }
    Limits.requireHeap(file, length);
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, address + bytes.position()) < 0) {
          throw new HdfException("it was cut short while it was read");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes.flip();
    return bytes;
  }

  @Override
  public long getUserBlockSize() {
    return userBlock;
  }

  @Override
  public Superblock getSuperblock() {
    return superblock;
  }

  @Override
  public FileChannel getFileChannel() {
    return channel;
  }

  @Override
  public int getSizeOfOffsets() {
    return superblock.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return superblock.getSizeOfLengths();
  }

  @Override
  public void close() {
    budget.set(0);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean inMemory() {
    return false;
  }
}
