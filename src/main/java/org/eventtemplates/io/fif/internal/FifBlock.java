package org.eventtemplates.io.fif.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;

/** A block of a FIF file, with the tags and blocks in it. Numbers are big-endian. */
final class FifBlock {
  static final int MEASUREMENT_INFO = 101;
  static final int CHANNEL_DETAILS = 113;
  static final int REFERENCE = 118;
  static final int BAD_CHANNELS = 359;
  static final int EVENTS = 361;
  static final int ANNOTATIONS = 3810;

  /** The kinds of block that hold samples: plain, processed, and under active shielding. */
  static final int[] SAMPLES = {102, 112, 119};

  private static final int FILE_ID = 100;
  private static final int START = 104;
  private static final int END = 105;
  private static final int TAG_BYTES = 16;
  private static final int MOST_TAGS = 10_000_000;
  private static final int BYTES_FOR_A_TAG = 128;

  /** Programs that edit a file append tags, and link to them and back. */
  private static final int MOST_LINKS_BACK = 100;

  final int kind;
  final List<FifTag> tags = new ArrayList<>();

  /** Whether the file ends inside a tag or a block; set on the root only. */
  boolean cutShort;

  private final List<FifBlock> children = new ArrayList<>();

  private FifBlock(int kind) {
    this.kind = kind;
  }

  /** The whole file as one block. Only small tags that are of use are held with their content. */
  static FifBlock read(Path file) throws IOException {
    Deque<FifBlock> open = new ArrayDeque<>();
    FifBlock root = new FifBlock(0);
    open.push(root);
    try (FifCursor in = new FifCursor(file)) {
      long position = 0;
      for (int count = 1, back = 0; position >= 0 && in.reaches(position); count++) {
        ByteBuffer head = in.read(position, TAG_BYTES);
        FifTag tag = new FifTag(file, head, position + TAG_BYTES);
        if (count == 1 && tag.kind != FILE_ID || tag.size < 0) {
          throw Faults.damaged(file, "it has no FIF tag at byte " + position);
        }
        if (tag.kind == START || tag.isOfUse()) {
          tag.load(in);
        } else {
          in.moveTo(tag.position + tag.size);
        }
        root.place(file, tag, open);
        int next = head.getInt(12);
        back += next > 0 && next < tag.position + tag.size ? 1 : 0;
        if (back > MOST_LINKS_BACK) {
          throw Faults.damaged(file, "its tags are linked in a circle");
        }
        position = next == 0 ? tag.position + tag.size : next;
        if (Limits.check(file, "tags", count, MOST_TAGS) % (1 << 14) == 0) {
          Limits.requireHeap(file, (long) BYTES_FOR_A_TAG << 14);
        }
      }
      in.verify();
    } catch (EOFException e) {
      root.cutShort = true;
    } catch (ZipException e) {
      throw Faults.damaged(file, "its compressed content is spoilt or fails its checksum");
    }
    root.cutShort |= open.size() > 1;
    return root;
  }

  private void place(Path file, FifTag tag, Deque<FifBlock> open) {
    if (tag.kind == START) {
      FifBlock block = new FifBlock((int) tag.number());
      open.getFirst().children.add(block);
      open.push(block);
      Limits.check(file, "levels of nesting", open.size(), Limits.NESTING);
    } else if (tag.kind == END && open.size() > 1) {
      open.pop();
    } else if (tag.isOfUse() || tag.kind == FifTag.BUFFER) {
      open.getFirst().tags.add(tag);
    }
  }

  /** The blocks of some kinds at any depth, in the file's order. */
  List<FifBlock> blocks(int... kinds) {
    List<FifBlock> found = new ArrayList<>();
    for (FifBlock child : children) {
      if (IntStream.of(kinds).anyMatch(wanted -> wanted == child.kind)) {
        found.add(child);
      } else {
        found.addAll(child.blocks(kinds));
      }
    }
    return found;
  }

  /** This block's own first tag of a kind. */
  Optional<FifTag> tag(int tagKind) {
    return tags.stream().filter(tag -> tag.kind == tagKind).findFirst();
  }
}
