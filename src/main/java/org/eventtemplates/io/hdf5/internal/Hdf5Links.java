package org.eventtemplates.io.hdf5.internal;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The members of a group, from a symbol table, its header, or a heap of links. */
final class Hdf5Links {
  private static final int SOFT_ENTRY = 2;

  final SortedMap<String, Long> hard = new TreeMap<>();
  final Map<String, String> soft = new HashMap<>();
  final Set<String> external = new HashSet<>();

  Hdf5Links(BoundedStorage storage, ObjectHeader header) {
    for (SymbolTableMessage table : header.getMessagesOfType(SymbolTableMessage.class)) {
      ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
      for (long node :
          BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
          String name = text(names, entry.getLinkNameOffset());
          if (entry.getCacheType() == SOFT_ENTRY) {
            soft.put(name, text(names, entry.getLinkValueOffset()));
          } else {
            hard.put(name, entry.getObjectHeaderAddress());
          }
        }
      }
    }
    header.getMessagesOfType(LinkMessage.class).forEach(this::add);
    for (LinkInfoMessage info : header.getMessagesOfType(LinkInfoMessage.class)) {
      if (info.getBTreeNameIndexAddress() >= 0) {
        FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
        for (LinkNameForIndexedGroupRecord record :
            new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                .getRecords()) {
          add(LinkMessage.fromBuffer(heap.getId(record.getId()), storage.getSuperblock()));
        }
      }
    }
  }

  private static String text(ByteBuffer heap, int offset) {
    heap.position(offset);
    return Hdf5Values.untilNull(heap.slice());
  }

  private void add(LinkMessage link) {
    if (link.getLinkType() == LinkMessage.LinkType.HARD) {
      hard.put(link.getLinkName(), link.getHardLinkAddress());
    } else if (link.getLinkType() == LinkMessage.LinkType.SOFT) {
      soft.put(link.getLinkName(), link.getSoftLink());
    } else {
      external.add(link.getLinkName());
    }
  }
}
