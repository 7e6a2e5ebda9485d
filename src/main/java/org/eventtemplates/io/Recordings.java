package org.eventtemplates.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.FormatSettings;

/**
 * Reads a recording in any supported format. Every fault of the file, and every failure to read it,
 * is an {@link InputException} that names the file.
 */
public final class Recordings {
  private static final List<RecordingReader> READERS = offeredReaders();

  /** The endings of headers whose data and events lie in other files of the same name. */
  private static final List<String> HEADERS = Arrays.asList("vhdr", "ahdr", "set", "hea", "hdr");

  private Recordings() {}

  private static List<RecordingReader> offeredReaders() {
    List<RecordingReader> readers = new ArrayList<>();
    ServiceLoader.load(RecordingReader.class, Recordings.class.getClassLoader())
        .forEach(readers::add);
    return readers;
  }

  /** The endings of the files that are read, in lower case and without the dot. */
  public static List<String> extensions() {
    return READERS.stream().flatMap(r -> r.extensions().stream()).collect(Collectors.toList());
  }

  /** The chosen channels in the file's own units, with its runs and its own events. */
  public static Recording read(Path file, ReadOptions options, Monitor monitor) {
    Recording stored = withReader(file, reader -> reader.read(file, options, monitor));
    Optional<Path> mask = options.settings().get(FormatSettings.MASK);
    if (mask.isPresent()) {
      stored = PixelMask.apply(mask.get(), image(mask.get()), stored, monitor);
    }
    Recording recording = withEvents(file, stored, stored.events(), options, monitor);
    double rate = options.rate().orElse(recording.rate());
    if (rate == recording.rate()) {
      return recording;
    }
    monitor.warn(
        file + " gives its rate as " + recording.rate() + " Hz; " + rate + " Hz is used instead.");
    return atRate(recording, rate);
  }

  /**
   * A recording with other events. Those that mark bad data, such as {@code BAD_muscle}, leave
   * their samples out instead, and boundaries start runs.
   *
   * @param source where the events come from, for a warning
   */
  public static Recording withEvents(
      Path source, Recording recording, Events events, ReadOptions options, Monitor monitor) {
    return Marks.apply(source, recording, events, options, monitor);
  }

  /** The channels and event types of a file, for a dialog; cheap for all but text formats. */
  public static Contents contents(Path file, ReadOptions options) {
    return withReader(file, reader -> reader.contents(file, options)).withoutMarks(options);
  }

  /** The series, streams, variables or sheets to choose from; empty if there is no choice. */
  public static List<String> series(Path file, ReadOptions options) {
    return withReader(file, reader -> reader.series(file, options));
  }

  /** The statistics of a file's channels and the counts of its events. */
  public static Summary summary(Path file, ReadOptions options, Monitor monitor) {
    if (options.settings().has(FormatSettings.MASK)) {
      return Summary.of(read(file, options, monitor), monitor);
    }
    Summary summary = withReader(file, reader -> reader.summary(file, options, monitor));
    return summary.atRate(options.rate().orElse(summary.rate()));
  }

  /**
   * The types to fit when the user names none: those of a file's own events, less the marks that
   * are no events to respond to, such as WFDB's rhythm and noise notes.
   *
   * @param contents from {@link #contents} or {@link Contents#of}
   */
  public static List<String> defaultTypes(Path file, Contents contents) {
    return withReader(
        file, reader -> EventTypes.defaults(contents.events().keySet(), reader::fitsByDefault));
  }

  /**
   * The events of an EDF+, BrainVision or WFDB annotation file, on the samples of a recording that
   * starts when it does. Empty for any other file, which may be an events table.
   */
  public static Optional<Events> events(
      Path file, Recording recording, ReadOptions options, Monitor monitor) {
    try {
      checkIsFile(file);
      for (RecordingReader reader : READERS) {
        Optional<Events> events = reader.annotations(file, recording, options, monitor);
        if (events.isPresent()) {
          return events;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * The file and every other file that a read of it opens, in a fixed order; no samples are read.
   */
  public static List<Path> files(Path file, ReadOptions options) {
    List<Path> companions =
        new ArrayList<>(withReader(file, reader -> reader.companions(file, options)));
    options.settings().get(FormatSettings.MASK).ifPresent(companions::add);
    return Stream.concat(Stream.of(file), companions.stream())
        .filter(path -> !Files.isDirectory(path))
        .distinct()
        .collect(Collectors.toList());
  }

  /** The reader that a file's name calls for, if it is of this kind. */
  @Internal
  public static <T> Optional<T> reader(Path file, Class<T> kind) {
    return byName(file.toString()).filter(kind::isInstance).map(kind::cast);
  }

  /** Whether a folder is one recording, as Suite2p's is. */
  @Internal
  public static boolean isRecordingFolder(Path folder) throws IOException {
    for (RecordingReader reader : READERS) {
      if (Files.isReadable(folder) && reader.readsFolder(folder)) {
        return true;
      }
    }
    return false;
  }

  private static Recording image(Path file) {
    return withReader(file, reader -> reader.image(file))
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + ": it is no image. Give a NIfTI or TIFF file, or one array of rows by columns."));
  }

  private static Recording atRate(Recording old, double rate) {
    Clock clock = old.clock();
    double stretch = rate / old.rate();
    Clock stretched = Clock.of(seconds -> clock.positionAt(seconds * stretch));
    OptionalLong first = clock.firstSample();
    Recording recording =
        Recording.of(rate, old.channels(), old.signal())
            .withBoundaries(IntStream.range(1, old.runs().count()).map(old.runs()::start).toArray())
            .withClock(first.isPresent() ? stretched.numberedFrom(first.getAsLong()) : stretched)
            .withSideSignals(old.sideSignals())
            .withEvents(old.events())
            .excluding(old.excluded());
    return old.grid().map(recording::withGrid).orElse(recording);
  }

  private static <T> T withReader(Path file, Reading<T> reading) {
    try {
      return reading.apply(readerFor(file));
    } catch (OutOfMemoryError e) {
      // A heap with enough room in all may have none for one large array.
      throw new InputException(file + ": it does not fit in memory. " + Limits.MEMORY_CURE, e);
    } catch (UncheckedIOException e) {
      throw unreadable(file, e.getCause());
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static InputException unreadable(Path file, IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return new InputException(
          cause.getMessage() + ": you have no permission to read it. Check its access rights.",
          cause);
    }
    return new InputException(
        file + ": it cannot be read (" + cause + "). Check the disk, or copy the file again.",
        cause);
  }

  private static RecordingReader readerFor(Path file) throws IOException {
    for (RecordingReader reader : READERS) {
      if (Files.isDirectory(file) && reader.readsFolder(file)) {
        return reader;
      }
    }
    checkIsFile(file);
    if (Names.hasEnding(file.toString(), "dat")) {
      refuseCompanion(file, HEADERS);
    }
    // WFDB keeps samples in .mat files.
    if (Names.hasEnding(file.toString(), "mat")) {
      refuseCompanion(file, Collections.singletonList("hea"));
    }
    Optional<RecordingReader> named = byName(file.toString());
    if (named.isPresent()) {
      return named.get();
    }
    String signed = "." + OtherFormats.extensionBySignature(file);
    // ImageJ saves text tables as .xls.
    if (!Names.hasEnding(file.toString(), "xls") || !signed.equals(".txt")) {
      refuseOtherFormat(file, file.toString());
    }
    refuseCompanion(file, HEADERS);
    refuseOtherFormat(file, signed);
    return byName(signed)
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + ": its format is not known. Give a file that ends in ."
                        + String.join(", .", extensions())
                        + "; if this one holds only data or markers, give its header."));
  }

  private static Optional<RecordingReader> byName(String name) {
    return READERS.stream()
        .filter(reader -> reader.extensions().stream().anyMatch(end -> Names.hasEnding(name, end)))
        .findFirst();
  }

  private static void checkIsFile(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      refuseOtherFormat(file, file.toString());
      throw new InputException(file + ": it is a folder. Give the recording's file inside it.");
    }
    if (!Files.exists(file)) {
      throw new InputException(
          file
              + ": there is no such file. "
              + headerBeside(file, String.valueOf(file.getFileName()), HEADERS)
                  .map(header -> "Give its header, " + header + ".")
                  .orElse("Check the path and its spelling."));
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + ": it is a pipe or a device. Save the data as a file.");
    }
    if (Files.size(file) == 0) {
      throw new InputException(file + ": the file is empty. Copy or export it again.");
    }
  }

  private static void refuseOtherFormat(Path file, String name) {
    Optional<String> advice = OtherFormats.advice(name);
    if (advice.isPresent()) {
      throw new InputException(file + ": " + advice.get());
    }
  }

  private static void refuseCompanion(Path file, List<String> endings) {
    Optional<Path> header =
        headerBeside(
            file, String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""), endings);
    if (header.isPresent()) {
      throw new InputException(
          file + ": it is one part of a recording. Give its header, " + header.get() + ".");
    }
  }

  private static Optional<Path> headerBeside(Path file, String stem, List<String> endings) {
    return endings.stream()
        .map(ending -> file.resolveSibling(stem + "." + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private interface Reading<T> {
    T apply(RecordingReader reader) throws IOException;
  }
}
