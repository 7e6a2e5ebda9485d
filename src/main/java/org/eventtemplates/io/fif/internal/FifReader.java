package org.eventtemplates.io.fif.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.EventSettings;

/**
 * Reads a raw FIF file in SI units, as it is stored: no projector is applied. It also reads the
 * events of an -eve.fif file and the annotations of an -annot.fif file.
 */
public final class FifReader extends SourceReader {
  /** A reader; it has no state. */
  public FifReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("fif", "fif.gz");
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return new FifRecording(file, options, monitor);
  }

  /** Every channel, fitted or not; and of a file of events alone, their counts. */
  @Override
  public Summary summary(Path file, ReadOptions options, Monitor monitor) throws IOException {
    FifBlock root = FifBlock.read(file);
    if (holdsOnlyEvents(root)) {
      return Summary.of(events(file, root, 1, 0, options));
    }
    Source source = open(file, options, monitor);
    int[] shown =
        options.channels().isEmpty()
            ? IntStream.range(0, source.channels().size()).toArray()
            : choose(file, source, options);
    return Summary.of(load(file, source, shown, options, monitor), monitor);
  }

  @Override
  public Optional<Events> annotations(
      Path file, Recording recording, ReadOptions options, Monitor monitor) throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.fif(\\.gz)?")) {
      return Optional.empty();
    }
    FifBlock root = FifBlock.read(file);
    if (!holdsOnlyEvents(root)) {
      throw new InputException(
          file + ": it is no file of events. Save them with mne.write_events, as NAME-eve.fif.");
    }
    OptionalLong first = recording.clock().firstSample();
    if (!first.isPresent()) {
      monitor.warn(
          file
              + " counts from the start of a FIF acquisition, which is taken to be the recording's"
              + " first sample. If the recording was cropped or exported, fit the FIF file itself.");
    }
    if (first.orElse(0) != 0
        && !options.settings().has(EventSettings.EVENT_SHIFT)
        && root.blocks(FifBlock.ANNOTATIONS).stream()
            .anyMatch(block -> !block.tag(FifTag.DATE).isPresent())) {
      monitor.warn(
          file
              + " has no date, so its onsets are counted from the recording's first sample. If they were saved from raw.annotations, give "
              + EventSettings.EVENT_SHIFT
              + " "
              + Words.exact(-first.getAsLong() / recording.rate())
              + ".");
    }
    return Optional.of(events(file, root, recording.rate(), first.orElse(0), options));
  }

  private static boolean holdsOnlyEvents(FifBlock root) {
    return root.blocks(FifBlock.MEASUREMENT_INFO).isEmpty()
        && !root.blocks(FifBlock.EVENTS, FifBlock.ANNOTATIONS).isEmpty();
  }

  private static Events events(
      Path file, FifBlock root, double rate, long first, ReadOptions options) {
    if (root.cutShort) {
      throw Faults.damaged(file, "it is truncated");
    }
    EventList events = new EventList(file);
    root.blocks(FifBlock.EVENTS).forEach(block -> FifEvents.addList(block, first, events, options));
    FifEvents.addAnnotations(root, rate, first, events, options);
    return events.build();
  }
}
