package org.eventtemplates.io.raw;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.TriggerSettings;

/**
 * A reader of a format whose header names the channels, so that only the chosen ones are loaded.
 */
@Internal
public abstract class SourceReader implements RecordingReader {
  /** For subclasses. */
  protected SourceReader() {}

  /** Reads the header, and checks it against the data. */
  protected abstract Source open(Path file, ReadOptions options, Monitor monitor)
      throws IOException;

  @Override
  public final Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    Source source = open(file, options, monitor);
    return load(file, source, choose(file, source, options), options, monitor);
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
    return load(file, source, choose(file, source, options), options, Monitor.SILENT);
  }

  /** These channels of a source, with its events. Its marks count wherever the events are from. */
  protected static Recording load(
      Path file, Source source, int[] chosen, ReadOptions options, Monitor monitor)
      throws IOException {
    Events lines = triggers(file, source, chosen, options, monitor);
    Events annotations = source.events(chosen);
    Recording marked =
        Recordings.withEvents(file, source.load(chosen), annotations, options, monitor);
    return marked.withEvents(joined(marked.events(), lines, options));
  }

  /** The positions of the channels that the options choose. */
  protected static int[] choose(Path file, Source source, ReadOptions options) {
    return ChannelChoice.choose(file, names(source), options, source::isTrigger);
  }

  /** The events of the marker channel that the options name, or else the source's own. */
  protected static Events events(Path file, Source source, int[] chosen, ReadOptions options)
      throws IOException {
    return joined(
        source.events(chosen), triggers(file, source, chosen, options, Monitor.SILENT), options);
  }

  private static Events joined(Events annotations, Events lines, ReadOptions options) {
    if (options.eventColumn().isPresent()) {
      return lines;
    }
    return lines.size() == 0 ? annotations : Events.merge(Arrays.asList(annotations, lines));
  }

  private static Events triggers(
      Path file, Source source, int[] chosen, ReadOptions options, Monitor monitor)
      throws IOException {
    int[] lines = ChannelChoice.eventColumns(file, names(source), options);
    if (lines.length == 0 && source.triggerChannel().isPresent()) {
      lines = new int[] {source.triggerChannel().getAsInt()};
    }
    for (Setting<?> setting : TriggerSettings.OF_LINES) {
      if (lines.length == 0
          && options.settings().has(setting)
          && !options.settings().has(EventSettings.EVENTS)) {
        throw new InputException(
            file
                + ": "
                + setting
                + " is for a trigger channel. Name one with "
                + TriggerSettings.EVENT_COLUMN
                + "; choose from "
                + Words.quoted(names(source))
                + ".");
      }
    }
    return Triggers.events(file, source, lines, source.rate(chosen), options, monitor);
  }

  private static List<String> names(Source source) {
    return source.channels().stream().map(Channel::name).collect(Collectors.toList());
  }
}
