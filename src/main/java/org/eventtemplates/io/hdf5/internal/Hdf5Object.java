package org.eventtemplates.io.hdf5.internal;

import io.jhdf.FractalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.StreamedArray;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.InputException;

/** A group or dataset of an open HDF5 file. Links to other files are never followed. */
public final class Hdf5Object {
  private final long address;
  private final BoundedStorage storage;
  private final ObjectHeader header;
  private final Hdf5Object root;
  private Hdf5Links links;
  private List<AttributeMessage> attributes;

  /** Work on the root group of an open file. */
  public interface Work<T> {
    /** The result, which must hold no object of the file. */
    T apply(Hdf5Object root) throws IOException;
  }

  private Hdf5Object(BoundedStorage storage, long address, Hdf5Object root) {
    this.storage = storage;
    this.address = address;
    this.root = root == null ? this : root;
    header = ObjectHeader.readObjectHeader(storage, address);
  }

  /** Opens a file for some work. jHDF reports damage as any kind of unchecked failure. */
  public static <T> T open(Path file, Work<T> work) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      BoundedStorage storage = new BoundedStorage(file, channel);
      return work.apply(new Hdf5Object(storage, rootAddress(storage), null));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Throwable cause = e;
      while (cause.getCause() != null && !isOurs(cause)) {
        cause = cause.getCause();
      }
      if (isOurs(cause)) {
        throw (RuntimeException) cause;
      }
      String reason =
          cause instanceof Error
              ? "it is too deep or too large"
              : cause instanceof HdfException ? cause.getMessage() : null;
      throw Faults.damaged(
          file, "its HDF5 structure cannot be read" + (reason == null ? "" : ": " + reason));
    }
  }

  private static boolean isOurs(Throwable failure) {
    return failure instanceof InputException
        || failure instanceof CancellationException
        || failure instanceof UncheckedIOException;
  }

  private static long rootAddress(BoundedStorage storage) {
    Superblock block = storage.getSuperblock();
    if (block instanceof Superblock.SuperblockV2V3) {
      return ((Superblock.SuperblockV2V3) block).getRootGroupObjectHeaderAddress();
    }
    long entry = ((Superblock.SuperblockV0V1) block).getRootGroupSymbolTableAddress();
    return new SymbolTableEntry(storage, entry - storage.getUserBlockSize())
        .getObjectHeaderAddress();
  }

  /** What tells this object from the file's others. */
  public long address() {
    return address;
  }

  /** The object at an address, as a reference gives it. */
  public Hdf5Object at(long target) {
    return new Hdf5Object(storage, target, root);
  }

  /** Whether it is no dataset. */
  public boolean isGroup() {
    return !header.hasMessageOfType(DataSpaceMessage.class);
  }

  private Hdf5Links links() {
    if (links == null) {
      links = new Hdf5Links(storage, header);
    }
    return links;
  }

  /** The address of each member that a group holds itself, by name. */
  public SortedMap<String, Long> members() {
    return links().hard;
  }

  /** Whether a group has a member or a link of this name. */
  public boolean has(String name) {
    return links().hard.containsKey(name)
        || links().soft.containsKey(name)
        || links().external.contains(name);
  }

  /** The object at a path from this group, through links within the file. */
  public Optional<Hdf5Object> member(String path) {
    return member(path, new AtomicInteger());
  }

  private Optional<Hdf5Object> member(String path, AtomicInteger followed) {
    Hdf5Object found = path.startsWith("/") ? root : this;
    for (String name : path.split("/")) {
      if (found == null || name.isEmpty() || name.equals(".")) {
        continue;
      }
      Hdf5Links own = found.links();
      if (own.external.contains(name)) {
        throw new InputException(
            storage.file
                + ": its "
                + Text.quote(path)
                + " lies in another file, and links to files are not followed. Save it with the linked data copied in.");
      }
      if (own.soft.containsKey(name)) {
        Limits.check(storage.file, "links in a row", followed.incrementAndGet(), Limits.NESTING);
        found = found.member(own.soft.get(name), followed).orElse(null);
      } else {
        found = own.hard.containsKey(name) ? at(own.hard.get(name)) : null;
      }
    }
    return Optional.ofNullable(found);
  }

  /** The values of an attribute. */
  public Optional<Hdf5Values> attribute(String name) {
    if (attributes == null) {
      attributes = new ArrayList<>(header.getMessagesOfType(AttributeMessage.class));
      for (AttributeInfoMessage info : header.getMessagesOfType(AttributeInfoMessage.class)) {
        if (info.getFractalHeapAddress() >= 0) {
          FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
          for (AttributeNameForIndexedAttributesRecord record :
              new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                      storage, info.getAttributeNameBTreeAddress())
                  .getRecords()) {
            attributes.add(
                new AttributeMessage(heap.getId(record.getHeapId()), storage, record.getFlags()));
          }
        }
      }
    }
    return attributes.stream()
        .filter(attribute -> attribute.getName().equals(name) && attribute.getDataBuffer() != null)
        .findFirst()
        .map(
            attribute ->
                new Hdf5Values(storage, attribute.getDataType(), attribute.getDataBuffer()));
  }

  /** The text of an attribute; empty if there is none. */
  public String text(String attribute) {
    return attribute(attribute).map(values -> values.text(0)).orElse("");
  }

  /** The number of an attribute. */
  public double number(String attribute, double absent) {
    return attribute(attribute).map(values -> values.number(0)).orElse(absent);
  }

  /** The lengths of a dataset's axes, the slowest first. */
  public int[] shape() {
    return isGroup()
        ? new int[] {0}
        : header.getMessageOfType(DataSpaceMessage.class).getDataSpace().getDimensions();
  }

  /** The number of values in a dataset. */
  public long size() {
    return StoredArray.product(shape());
  }

  private DataType type() {
    return isGroup() ? null : header.getMessageOfType(DataTypeMessage.class).getDataType();
  }

  /** Whether it is a dataset of numbers. */
  public boolean isNumeric() {
    return Hdf5Values.sampleType(type()).isPresent();
  }

  /** Whether it is a dataset of texts. */
  public boolean isText() {
    return Hdf5Values.isText(type());
  }

  /** Whether it is a dataset of references to other objects. */
  public boolean isReferences() {
    return type() instanceof Reference;
  }

  /** Loads a dataset. */
  public Hdf5Values values() {
    if (size() == 0) {
      return new Hdf5Values(storage, type(), ByteBuffer.allocate(0));
    }
    DatasetBase dataset = dataset();
    Limits.requireHeap(storage.file, 2 * dataset.getSizeInBytes());
    return new Hdf5Values(
        storage,
        type(),
        dataset instanceof ChunkedDataset
            ? new Hdf5Chunks(storage.file, dataset).all()
            : dataset.getDataBuffer());
  }

  /** A dataset of numbers that is not empty, to be read after the file is closed. */
  public StoredArray array() throws IOException {
    DatasetBase dataset = dataset();
    SampleType type =
        Hdf5Values.sampleType(type())
            .orElseThrow(() -> new HdfException("an array holds no real numbers"));
    ByteOrder order = Hdf5Values.order(type());
    if (dataset instanceof ChunkedDataset) {
      new Hdf5Chunks(storage.file, dataset).requireLast();
      return new ChunkedArray(storage.file, address, type, order, shape());
    }
    if (dataset instanceof ContiguousDataset) {
      long start = ((ContiguousDataset) dataset).getDataAddress();
      if (start < 0) {
        throw new HdfException("an array was never written, or lies in another file");
      }
      return StreamedArray.plain(
          storage.file, start + storage.getUserBlockSize(), type, order, shape());
    }
    byte[] bytes = new byte[(int) dataset.getSizeInBytes()];
    dataset.getDataBuffer().duplicate().get(bytes);
    return StreamedArray.packed(
        storage.file, () -> new ByteArrayInputStream(bytes), type, order, shape());
  }

  /** This object as a dataset whose sizes the file is large enough for. */
  DatasetBase dataset() {
    DatasetBase dataset =
        (DatasetBase) DatasetLoader.createDataset(storage, header, "", NoParent.INSTANCE);
    double most = (double) storage.size() / type().getSize();
    if (dataset instanceof ChunkedDataset) {
      most *= StoredArray.DEFLATE_RATIO;
      checkSize(((ChunkedDataset) dataset).getChunkDimensions(), most);
    }
    checkSize(shape(), most);
    return dataset;
  }

  private static void checkSize(int[] lengths, double most) {
    if (IntStream.of(lengths).anyMatch(length -> length <= 0)
        || StoredArray.product(lengths) > most) {
      throw new HdfException("an array claims more values than the file can hold");
    }
  }
}
