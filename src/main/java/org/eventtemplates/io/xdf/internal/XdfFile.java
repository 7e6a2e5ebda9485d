package org.eventtemplates.io.xdf.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;

/** The streams of a file. Their chunks are mixed, so each reading is one pass over all of it. */
final class XdfFile {
  private static final int PIECE_BYTES = 1 << 18;
  private static final int BYTES_FOR_A_MARKER = 128;

  /** The streams that have samples, by distinct names. */
  final Map<String, XdfStream> streams = new LinkedHashMap<>();

  private final Path file;

  /** The chunks that are whole. */
  private long chunks;

  /** Hears of each sample of a stream, and takes its values from the file. */
  private interface Visitor {
    void sample(XdfChunks in, XdfStream stream, int index, double stamp) throws IOException;
  }

  XdfFile(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.file = file;
    Map<Integer, XdfStream> all = new LinkedHashMap<>();
    try (XdfChunks in = new XdfChunks(file)) {
      while (in.next()) {
        survey(in, all);
        chunks++;
      }
    } catch (EOFException e) {
      Faults.truncated(
          file,
          "it ends inside a chunk, as when the recorder was not stopped",
          all.values().stream().mapToLong(stream -> stream.samples).sum(),
          options,
          monitor);
    } catch (ZipException e) {
      throw Faults.damaged(file, "its compressed content is spoilt or fails its checksum");
    }
    List<XdfStream> filled =
        all.values().stream()
            .filter(stream -> stream.samples > 0 && stream.width > 0)
            .collect(Collectors.toList());
    List<String> names =
        ChannelChoice.unique(
            filled.stream().map(stream -> stream.name).collect(Collectors.toList()));
    IntStream.range(0, names.size()).forEach(i -> streams.put(names.get(i), filled.get(i)));
  }

  private void survey(XdfChunks in, Map<Integer, XdfStream> all) throws IOException {
    XdfStream stream = all.get(in.stream);
    if (in.tag == XdfChunks.HEADER && stream == null) {
      all.put(in.stream, new XdfStream(file, in.stream, in.text(in.left())));
      Limits.check(file, "streams", all.size(), Limits.CHANNELS);
      Limits.requireHeap(file, 0);
    } else if (in.tag == XdfChunks.HEADER
        || stream == null && (in.tag == XdfChunks.SAMPLES || in.tag == XdfChunks.CLOCK_OFFSET)) {
      throw Faults.damaged(file, "its stream " + in.stream + " has no header, or two");
    } else if (in.tag == XdfChunks.SAMPLES) {
      long count = in.count();
      if (count
          > in.left()
              / (1 + (long) stream.width * (stream.type == null ? 2 : stream.type.bytes()))) {
        throw in.damaged();
      }
      in.finish();
      stream.samples = Limits.check(file, "samples", stream.samples + count, Limits.SAMPLES);
    } else if (in.tag == XdfChunks.CLOCK_OFFSET) {
      Limits.check(file, "clock offsets", stream.offsets.add(in.real(), in.real()), Limits.RUNS);
    }
    in.finish();
  }

  /** The names of the streams that pass a test. */
  List<String> names(Predicate<XdfStream> test) {
    return streams.keySet().stream()
        .filter(name -> test.test(streams.get(name)))
        .collect(Collectors.toList());
  }

  private void visit(Collection<XdfStream> wanted, Monitor monitor, Visitor visitor)
      throws IOException {
    Map<Integer, XdfStream> byId =
        wanted.stream().collect(Collectors.toMap(stream -> stream.id, stream -> stream));
    Map<XdfStream, Integer> done = new HashMap<>();
    Map<XdfStream, Double> last = new HashMap<>();
    try (XdfChunks in = new XdfChunks(file)) {
      for (long chunk = 0; chunk < chunks && in.next(); chunk++) {
        XdfStream stream = in.tag == XdfChunks.SAMPLES ? byId.get(in.stream) : null;
        if (stream != null) {
          monitor.progress("Reading", (double) chunk / chunks);
          int index = done.getOrDefault(stream, 0);
          double stamp = last.getOrDefault(stream, 0.0);
          for (long count = in.count(); count > 0; count--) {
            stamp = in.stamp(stamp + (stream.rate > 0 ? 1 / stream.rate : 0));
            visitor.sample(in, stream, index++, stamp);
          }
          if (in.left() > 0) {
            throw in.damaged();
          }
          done.put(stream, index);
          last.put(stream, stamp);
        }
      }
    }
  }

  /**
   * The stamps of some streams on the recorder's clock; the labels of those that are markers go
   * into a map.
   */
  Map<XdfStream, double[]> stamps(
      Collection<XdfStream> wanted, Map<XdfStream, List<String>> labels, Monitor monitor)
      throws IOException {
    Map<XdfStream, double[]> stamps = new HashMap<>();
    for (XdfStream stream : wanted) {
      Limits.requireHeap(
          file, (long) (labels.containsKey(stream) ? 2 : 1) * Double.BYTES * stream.samples);
      stamps.put(stream, new double[stream.samples]);
    }
    Map<String, String> known = new HashMap<>();
    visit(
        stamps.keySet(),
        monitor,
        (in, stream, index, stamp) -> {
          stamps.get(stream)[index] = stamp;
          if (labels.containsKey(stream)) {
            labels.get(stream).add(known.computeIfAbsent(label(in, stream), text -> text));
            if (index % (1 << 10) == 0) {
              Limits.requireHeap(file, (long) BYTES_FOR_A_MARKER << 10);
            }
          } else {
            in.skip((long) stream.width * stream.type.bytes());
          }
        });
    stamps.forEach((stream, own) -> stream.offsets.apply(own));
    return stamps;
  }

  /** A marker's first channel. */
  private static String label(XdfChunks in, XdfStream stream) throws IOException {
    if (stream.type != null) {
      byte[] bytes = new byte[stream.width * stream.type.bytes()];
      in.read(bytes, 0, bytes.length);
      double code = stream.type.get(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), 0);
      return CellTable.cell(
          stream.type == SampleType.FLOAT32
              ? Double.parseDouble(Float.toString((float) code))
              : code);
    }
    String first = in.text(in.count()).trim();
    for (int c = 1; c < stream.width; c++) {
      in.skip(in.count());
    }
    return first;
  }

  /** Some channels of a stream of numbers. */
  Signal load(XdfStream stream, int[] chosen, Monitor monitor) throws IOException {
    SampleMatrix matrix =
        new SampleMatrix(
            file, stream.type, ByteOrder.LITTLE_ENDIAN, stream.width, stream.samples, chosen);
    int frameBytes = stream.width * stream.type.bytes();
    int piece = Math.max(1, Math.min(stream.samples, PIECE_BYTES / frameBytes));
    byte[] bytes = new byte[piece * frameBytes];
    visit(
        Collections.singleton(stream),
        monitor,
        (in, own, index, stamp) -> {
          int row = index % piece;
          in.read(bytes, row * frameBytes, frameBytes);
          if (row + 1 == piece || index + 1 == stream.samples) {
            matrix.putTile(ByteBuffer.wrap(bytes), 0, stream.width, index - row, row + 1);
          }
        });
    return matrix.signal(channel -> 1);
  }
}
