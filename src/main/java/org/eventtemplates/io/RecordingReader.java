package org.eventtemplates.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/**
 * Reads one file format. {@link Recordings} chooses the reader, makes sure that the file exists and
 * is not empty, and turns an {@code IOException} into a message for the user. A reader throws
 * {@link org.eventtemplates.model.InputException} for a file that breaks its format.
 *
 * <p>A reader is offered by a line with its class name in {@code
 * META-INF/services/org.eventtemplates.io.RecordingReader}. It hands over all annotations as
 * events, with their durations. {@link Recordings} turns those that mark bad data or a boundary
 * into samples that are left out, and into runs.
 */
public interface RecordingReader {
  /** The endings of this format's file names, in lower case and without the dot. */
  List<String> extensions();

  /** Whether a folder is a recording of this format. */
  default boolean readsFolder(Path folder) throws IOException {
    return false;
  }

  /** The names among which the setting {@code series} chooses; empty if there is no choice. */
  default List<String> series(Path file, ReadOptions options) throws IOException {
    return Collections.emptyList();
  }

  /** The chosen channels in the file's own units, with its runs and its own events. */
  Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException;

  /** A still image, such as a mask, as a movie of one frame; empty if the format holds none. */
  default Optional<Recording> image(Path file) throws IOException {
    return Optional.empty();
  }

  /** The channels and event types on offer. Override it if that takes less than a full read. */
  default Contents contents(Path file, ReadOptions options) throws IOException {
    return Contents.of(read(file, options, Monitor.SILENT));
  }

  /** The statistics of each channel, and the counts of events. */
  default Summary summary(Path file, ReadOptions options, Monitor monitor) throws IOException {
    Recording recording = read(file, options, monitor);
    return Summary.of(Marks.apply(file, recording, recording.events(), options, monitor), monitor);
  }

  /**
   * The events of a separate annotation file, on the samples of a recording; empty if the file is
   * not of this format.
   */
  default Optional<Events> annotations(
      Path file, Recording recording, ReadOptions options, Monitor monitor) throws IOException {
    return Optional.empty();
  }

  /** The other files that a read with these options opens, in a fixed order. */
  default List<Path> companions(Path file, ReadOptions options) throws IOException {
    return Collections.emptyList();
  }

  /** Whether events of this type are fitted when the user names no types. */
  default boolean fitsByDefault(String type) {
    return true;
  }
}
