package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/** Reads a BrainVision recording from its header. Event types are {@code Type/Description}. */
public final class BrainVisionReader extends SourceReader {
  /** A reader. */
  public BrainVisionReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("vhdr", "ahdr");
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return new BrainVisionSource(file, options, monitor);
  }

  @Override
  public Optional<Events> annotations(
      Path file, Recording recording, ReadOptions options, Monitor monitor) throws IOException {
    boolean markers = Arrays.asList("vmrk", "amrk").contains(Companions.extension(file.toString()));
    return markers ? Optional.of(new Markers(file, options).events) : Optional.empty();
  }

  /** Time 0 only repeats the marker that a segment was cut around. */
  @Override
  public boolean fitsByDefault(String type) {
    return !type.startsWith("Time 0/") && !type.startsWith(Markers.BAD + "/");
  }
}
