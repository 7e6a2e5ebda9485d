package org.eventtemplates.io.raw;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/**
 * A reader of a format whose header names the channels, so that only the chosen ones are loaded.
 */
public abstract class SourceReader implements RecordingReader {
  /** For subclasses. */
  protected SourceReader() {}

  /** Reads the header, and checks it against the data. */
  protected abstract Source open(Path file, ReadOptions options, Monitor monitor)
      throws IOException;

  @Override
  public final Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return load(file, open(file, options, monitor), options);
  }

  @Override
  public final Contents contents(Path file, ReadOptions options) throws IOException {
    Source source = open(file, options, Monitor.SILENT);
    int[] chosen = choose(file, source, options);
    return new Contents(
        source.rate(chosen),
        source.samples(chosen),
        source.channels(chosen),
        events(file, source, chosen, options));
  }

  @Override
  public final List<Path> companions(Path file, ReadOptions options) throws IOException {
    return open(file, options, Monitor.SILENT).companions();
  }

  /** The chosen channels of a source, with its events. */
  protected static Recording load(Path file, Source source, ReadOptions options)
      throws IOException {
    int[] chosen = choose(file, source, options);
    Events events = events(file, source, chosen, options);
    return source.load(chosen).withEvents(events);
  }

  /** The positions of the channels that the options choose. */
  protected static int[] choose(Path file, Source source, ReadOptions options) {
    return ChannelChoice.choose(file, names(source), options, source::isTrigger);
  }

  /** The events of the marker channel that the options name, or else the source's own. */
  protected static Events events(Path file, Source source, int[] chosen, ReadOptions options)
      throws IOException {
    if (!options.eventColumn().isPresent()) {
      return source.events(chosen);
    }
    int marker = ChannelChoice.find(file, names(source), options.eventColumn().get());
    return Triggers.events(file, source.loadCodes(marker), source.rate(chosen));
  }

  private static List<String> names(Source source) {
    return source.channels().stream().map(Channel::name).collect(Collectors.toList());
  }
}
