package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Monitor;

/** The planes of a TIFF file, all of one size and type. It keeps no file open and no pixels. */
final class Stack {
  static final int MOST_PLANES = 10_000_000;

  final Path path;
  final TiffPage page;
  final Description description;

  /** The whole planes in the file. */
  final int planes;

  /** Whether the chain of directories leads out of the file. */
  final boolean cutShort;

  /** Where each plane's directory is; null if the planes lie in one piece from {@link #start}. */
  private final long[] directories;

  private final long start;

  Stack(Path path, Monitor monitor) throws IOException {
    this(path, true, monitor);
  }

  /** A further file of the data set that a stack belongs to. */
  static Stack fellow(Path path, Stack first) throws IOException {
    Stack fellow = new Stack(path, false, Monitor.SILENT);
    if (!fellow.page.isLike(first.page)) {
      throw Faults.damaged(path, "its images differ in size or type from those of " + first.path);
    }
    return fellow;
  }

  private Stack(Path path, boolean described, Monitor monitor) throws IOException {
    this.path = path;
    try (TiffFile file = new TiffFile(path)) {
      Directory first = new Directory(file, file.firstDirectory);
      page = new TiffPage(file, first);
      description = new Description(file, first, described);
      start = page.offsets(first)[0];
      file.require(start, 0);
      int claimed = description.count("images");
      if (description.isByImageJ()
          && claimed > 1
          && page.isPlain()
          && isOnePiece(file, first, claimed)) {
        directories = null;
        planes = (int) Math.min(claimed, (file.size - start) / page.bytes());
        cutShort = planes < claimed;
      } else {
        LongStream.Builder found = LongStream.builder();
        cutShort = !walk(file, found, monitor);
        directories = found.build().toArray();
        planes = directories.length;
      }
      Limits.check(path, "planes", planes, MOST_PLANES);
      int ratio = page.compression == Compression.NONE ? 1 : Compression.BEST_RATIO;
      if ((double) planes * page.bytes() > (double) file.size * ratio) {
        throw file.damaged(
            "it is too small for the "
                + page.width
                + " x "
                + page.height
                + " images that it claims");
      }
    }
  }

  /**
   * ImageJ puts the other directories after all the pixels, and leaves them out of a file over 4
   * GB. Other programs keep its description when they rearrange a file.
   */
  private boolean isOnePiece(TiffFile file, Directory first, int claimed) throws IOException {
    long[] strips = page.offsets(first);
    for (int i = 1; i < strips.length; i++) {
      if (strips[i] - start != i * (strips[1] - start)
          || strips[i] <= start
          || strips[i] >= start + page.bytes()) {
        return false;
      }
    }
    return start > file.firstDirectory
        && (first.next == 0 || first.next >= start + claimed * page.bytes());
  }

  /** Collects the directories of the full-size images; false if the file ends too soon. */
  private boolean walk(TiffFile file, LongStream.Builder found, Monitor monitor)
      throws IOException {
    long landmark = -1;
    long count = 0;
    for (long at = file.firstDirectory; at != 0; ) {
      if (at == landmark) {
        throw file.damaged("its chain of images runs in a circle");
      }
      // Brent's test: any circle comes back to a landmark that is moved at each power of two.
      landmark = Long.bitCount(++count) == 1 ? at : landmark;
      Limits.check(path, "planes", count, MOST_PLANES);
      if (!Directory.liesWithin(file, at)) {
        return false;
      }
      Directory tags = new Directory(file, at);
      if (count == 1 || (tags.number(Directory.SUBFILE_TYPE, 0) & 1) == 0) {
        TiffPage other = alike(file, tags, count);
        boolean last = tags.next == 0 || !Directory.liesWithin(file, tags.next);
        if (last && !other.liesWithin(file, tags)) {
          return false;
        }
        found.add(at);
      }
      if (count % 1024 == 0) {
        monitor.progress("Reading", (double) at / file.size);
      }
      at = tags.next;
    }
    return true;
  }

  private TiffPage alike(TiffFile file, Directory tags, long number) throws IOException {
    TiffPage other = new TiffPage(file, tags);
    if (!other.isLike(page)) {
      throw file.unsupported("its image " + number + " differs from the first in size or type");
    }
    return other;
  }

  /** A plane's own description. */
  String descriptionOf(int plane) throws IOException {
    try (TiffFile file = new TiffFile(path)) {
      return plane >= planes
          ? ""
          : new Directory(file, directories[plane]).text(Directory.DESCRIPTION);
    }
  }

  /** Decodes a plane from the file, which the caller has opened again. */
  Plane read(TiffFile file, int plane) throws IOException {
    if (directories == null) {
      return page.readAt(file, start + plane * page.bytes());
    }
    Directory tags = new Directory(file, directories[plane]);
    return alike(file, tags, plane + 1L).read(file, tags);
  }
}
