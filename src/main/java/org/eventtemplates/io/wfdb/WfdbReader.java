package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/** Reads a WFDB record from its header, with the events of one annotator. */
@Internal
public final class WfdbReader extends SourceReader {
  private static final String BEATS = "NLRBAaJSVrFejnE/fQ?";

  /** A reader. */
  public WfdbReader() {}

  @Override
  public List<String> extensions() {
    return Collections.singletonList("hea");
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return new WfdbRecord(file, options, monitor, true);
  }

  /**
   * Describes the frames as they are stored, as the Python package wfdb does: a frame counts unless
   * all of its samples are invalid. A fit leaves it out if any is.
   */
  @Override
  public Summary summary(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return Summary.of(load(file, new WfdbRecord(file, options, monitor, false), options), monitor);
  }

  /** Reads a file that is named after a header beside it, or after an EDF file (r01.edf.qrs). */
  @Override
  public Optional<Events> annotations(
      Path file, Recording recording, ReadOptions options, Monitor monitor) throws IOException {
    String stem = Companions.stem(file);
    Path header = file.resolveSibling(stem + ".hea");
    boolean hasHeader = Files.isRegularFile(header);
    if (!Annotators.mayBeAnnotations(file.getFileName().toString())
        || !hasHeader && !Companions.extension(stem).equals("edf")
        || !hasEndMark(file)) {
      return Optional.empty();
    }
    double frameRate = hasHeader ? new WfdbHeader(header, options).rate : recording.rate();
    // Where the user has replaced the record's rate, annotations stay on their frames.
    double rate =
        options.rate().isPresent() && hasHeader ? ownRate(header, options) : recording.rate();
    return Optional.of(Annotators.read(file, frameRate, rate, options, monitor));
  }

  /** Nearly any text is a valid series of annotations, but none ends as an annotation file does. */
  private static boolean hasEndMark(Path file) throws IOException {
    byte[] end = new byte[2];
    long size = Files.size(file);
    if (size < end.length) {
      return false;
    }
    try (BinaryFile in = new BinaryFile(file)) {
      in.read(size - end.length, end, end.length);
    }
    return end[0] == 0 && end[1] == 0;
  }

  private double ownRate(Path header, ReadOptions options) throws IOException {
    Source record = open(header, options, Monitor.SILENT);
    return record.rate(choose(header, record, options));
  }

  @Override
  public boolean fitsByDefault(String type) {
    return type.length() == 1 && BEATS.contains(type);
  }
}
