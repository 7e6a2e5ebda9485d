package org.eventtemplates.io.edf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ChannelSummary;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.EventSettings;

/** Reads EDF, EDF+, BDF and BDF+, with events from annotations and from a trigger channel. */
@Internal
public final class EdfReader extends SourceReader {
  /** A reader. */
  public EdfReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("edf", "bdf");
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    EdfSource source = new EdfSource(file, options, monitor);
    if (source.channels().isEmpty()) {
      throw new InputException(
          file
              + ": it holds annotations and no signal. Give the recording that they belong to, and"
              + " this file with "
              + EventSettings.EVENTS
              + ".");
    }
    return source;
  }

  /** Describes every channel, trigger channels included, at its own rate. */
  @Override
  public Summary summary(Path file, ReadOptions options, Monitor monitor) throws IOException {
    EdfSource source = new EdfSource(file, options, monitor);
    if (source.channels().isEmpty()) {
      return Summary.of(source.annotations(seconds -> 0, 1));
    }
    int[] chosen =
        options.channels().isEmpty()
            ? IntStream.range(0, source.channels().size()).toArray()
            : choose(file, source, options);
    Recording whole = load(file, source, chosen, options, monitor);
    ChannelSummary[] summaries = new ChannelSummary[chosen.length];
    Collection<List<Integer>> byRate =
        IntStream.range(0, chosen.length)
            .boxed()
            .collect(Collectors.groupingBy(c -> source.perRecord(chosen[c])))
            .values();
    for (List<Integer> group : byRate) {
      int[] own = group.stream().mapToInt(c -> chosen[c]).toArray();
      Recording unresampled =
          source.rate(own) == whole.rate()
              ? whole.select(group.stream().mapToInt(c -> c).toArray())
              : source.load(own);
      for (int c = 0; c < own.length; c++) {
        summaries[group.get(c)] = ChannelSummary.of(unresampled, c);
      }
    }
    return Summary.of(whole, Arrays.asList(summaries), monitor);
  }

  @Override
  public Optional<Events> annotations(
      Path file, Recording recording, ReadOptions options, Monitor monitor) throws IOException {
    return extensions().contains(Companions.extension(file.toString()))
        ? Optional.of(
            new EdfSource(file, options, monitor).annotations(recording.clock(), recording.rate()))
        : Optional.empty();
  }
}
