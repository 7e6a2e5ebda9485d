package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.InputSettings;

/** Reads a BrainVision recording from its header. Event types are {@code Type/Description}. */
@Internal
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
    if (!Arrays.asList("vmrk", "amrk").contains(Companions.extension(file.toString()))) {
      return Optional.empty();
    }
    double scale = 1;
    Optional<BrainVisionHeader> header = headerOf(file, options);
    if (!header.isPresent()) {
      monitor.warn(
          file
              + " counts samples, and its header is not beside it, so they are taken to be at the recording's "
              + Text.of(recording.rate())
              + " Hz. If they are at another rate, put the header there.");
    } else if (!options.rate().isPresent() || !readsHeaders(options)) {
      // Where the user has replaced the header's own rate, the markers stay on their samples.
      scale = recording.rate() / header.get().rate;
    }
    if (Math.abs(scale - 1) > 1e-4) {
      monitor.warn(
          file
              + " counts samples at "
              + Text.of(header.get().rate)
              + " Hz. Its markers keep their times in the recording at "
              + Text.of(recording.rate())
              + " Hz.");
    }
    return Optional.of(MarkerFile.read(file, channel -> true, scale, options));
  }

  private boolean readsHeaders(ReadOptions options) {
    return options.settings().get(InputSettings.RECORDING).orElse(Collections.emptyList()).stream()
        .anyMatch(file -> extensions().contains(Companions.extension(file.toString())));
  }

  /** The header of the same name, else the first that names this marker file. */
  private Optional<BrainVisionHeader> headerOf(Path markers, ReadOptions options)
      throws IOException {
    List<Path> files =
        Companions.beside(markers, name -> extensions().contains(Companions.extension(name)));
    Predicate<Path> namesake =
        file -> Companions.stem(file).equalsIgnoreCase(Companions.stem(markers));
    files.sort(Comparator.comparing(file -> !namesake.test(file)));
    for (Path file : files) {
      String text = Text.read(file, Limits.HEADER_BYTES, options);
      if (namesake.test(file) || text.contains("MarkerFile=" + markers.getFileName())) {
        return Optional.of(new BrainVisionHeader(file, options));
      }
    }
    return Optional.empty();
  }

  /** Time 0 only repeats the marker that a segment was cut around. */
  @Override
  public boolean fitsByDefault(String type) {
    return !type.startsWith("Time 0/");
  }
}
