package org.eventtemplates.io.eeglab;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.io.raw.SampleType;

/** A group or dataset of an HDF5 file, in the forms that MATLAB writes. */
final class Hdf5Object {
  /** Deflate, shuffle and Fletcher's checksum are filters 1 to 3. */
  private static final int LAST_STANDARD_FILTER = 3;

  private static final String UNUSUAL = "it uses parts of HDF5 that MATLAB does not write";

  final long address;
  private final BoundedStorage storage;
  private final ObjectHeader header;

  Hdf5Object(BoundedStorage storage, long address) {
    this.storage = storage;
    this.address = address;
    header = ObjectHeader.readObjectHeader(storage, address);
  }

  static Hdf5Object root(BoundedStorage storage) {
    Superblock block = storage.getSuperblock();
    if (block instanceof Superblock.SuperblockV2V3) {
      return new Hdf5Object(
          storage, ((Superblock.SuperblockV2V3) block).getRootGroupObjectHeaderAddress());
    }
    long entry = ((Superblock.SuperblockV0V1) block).getRootGroupSymbolTableAddress();
    return new Hdf5Object(
        storage,
        new SymbolTableEntry(storage, entry - storage.getUserBlockSize()).getObjectHeaderAddress());
  }

  boolean isGroup() {
    return !header.hasMessageOfType(DataSpaceMessage.class);
  }

  /** The address of each member of a group. Links to other files are never followed. */
  Map<String, Long> members() {
    Map<String, Long> members = new LinkedHashMap<>();
    for (SymbolTableMessage table : header.getMessagesOfType(SymbolTableMessage.class)) {
      ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
      for (long node :
          BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
          names.position(entry.getLinkNameOffset());
          members.put(Utils.readUntilNull(names), entry.getObjectHeaderAddress());
        }
      }
    }
    for (LinkMessage link : header.getMessagesOfType(LinkMessage.class)) {
      if (link.getLinkType() == LinkMessage.LinkType.HARD) {
        members.put(link.getLinkName(), link.getHardLinkAddress());
      }
    }
    if (header.getMessagesOfType(LinkInfoMessage.class).stream()
        .anyMatch(links -> links.getBTreeNameIndexAddress() >= 0)) {
      throw new HdfException(UNUSUAL);
    }
    return members;
  }

  /** An attribute's bytes as text. */
  Optional<String> attribute(String name) {
    return header.getMessagesOfType(AttributeMessage.class).stream()
        .filter(attribute -> attribute.getName().equals(name))
        .map(attribute -> StandardCharsets.US_ASCII.decode(attribute.getDataBuffer()))
        .map(text -> text.toString().trim())
        .findFirst();
  }

  /** This object as a dataset whose sizes the file is large enough for. */
  DatasetBase dataset() {
    for (FilterPipelineMessage filters : header.getMessagesOfType(FilterPipelineMessage.class)) {
      if (filters.getFilters().stream().anyMatch(f -> f.getId() > LAST_STANDARD_FILTER)) {
        throw new HdfException(UNUSUAL);
      }
    }
    DatasetBase dataset =
        (DatasetBase) DatasetLoader.createDataset(storage, header, "", NoParent.INSTANCE);
    double most = (double) storage.size() / dataset.getDataType().getSize();
    if (dataset instanceof ChunkedDataset) {
      if (!(dataset instanceof ChunkedDatasetV3)) {
        throw new HdfException(UNUSUAL);
      }
      most *= Mat5Matrix.DEFLATE_RATIO;
      checkSize(((ChunkedDataset) dataset).getChunkDimensions(), most);
    }
    checkSize(dataset.getDimensions(), most);
    return dataset;
  }

  private static void checkSize(int[] dimensions, double most) {
    double size = 1;
    for (int length : dimensions) {
      size *= Integer.toUnsignedLong(length);
    }
    if (size > most) {
      throw new HdfException("an array claims more values than the file can hold");
    }
  }

  /** How a dataset's numbers are stored; empty if it holds something else. */
  static Optional<SampleType> numericType(DatasetBase dataset) {
    DataType type = dataset.getDataType();
    int bits = Byte.SIZE * type.getSize();
    if (type instanceof FloatingPoint) {
      return Optional.of(SampleType.valueOf("FLOAT" + bits));
    }
    if (type instanceof FixedPoint) {
      boolean signed = ((FixedPoint) type).isSigned() || bits == Long.SIZE;
      return Optional.of(SampleType.valueOf((signed ? "INT" : "UINT") + bits));
    }
    return Optional.empty();
  }
}
