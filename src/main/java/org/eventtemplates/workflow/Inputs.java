package org.eventtemplates.workflow;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.prepare.Concatenation;
import org.eventtemplates.settings.internal.Setting;

/** Reads the recordings and events that settings name. */
public final class Inputs {
  /** In a list of events files, this stands for a run that has none. */
  static final String NO_TABLE = "-";

  private static final List<Option<?>> TABLE_OPTIONS =
      Arrays.asList(Options.TYPE_COLUMN, Options.ONSET_COLUMN, Options.ONSET_UNIT);

  private final Settings settings;
  private final Monitor monitor;
  private final Set<String> defaultTypes = new TreeSet<>();

  Inputs(Settings settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** How these settings ask for a recording to be read. */
  public static ReadOptions readOptions(Settings settings) {
    ReadOptions options =
        ReadOptions.DEFAULT
            .withSettings(settings.values())
            .withTruncatedAllowed(settings.require(Options.ALLOW_TRUNCATED));
    options = set(options, settings.get(Options.CHANNELS), ReadOptions::withChannels);
    options = set(options, settings.get(Options.RATE), ReadOptions::withRate);
    options = set(options, settings.get(Options.EVENT_COLUMN), ReadOptions::withEventColumn);
    options = set(options, settings.get(Options.ANNOTATOR), ReadOptions::withAnnotator);
    options = set(options, settings.get(Options.TIME_COLUMN), ReadOptions::withTimeColumn);
    options =
        set(
            options,
            settings.get(Options.ENCODING).map(Charset::forName),
            ReadOptions::withEncoding);
    return set(
        options,
        settings.get(Options.DECIMAL).map(mark -> mark == Options.DecimalMark.COMMA ? ',' : '.'),
        ReadOptions::withDecimalMark);
  }

  /** How these settings ask for an events table to be read. */
  public static EventColumns eventColumns(Settings settings) {
    EventColumns columns = EventColumns.AUTOMATIC;
    columns = set(columns, settings.get(Options.ONSET_COLUMN), EventColumns::withOnset);
    columns = set(columns, settings.get(Options.ONSET_UNIT), EventColumns::withUnit);
    columns = set(columns, settings.get(Options.TYPE_COLUMN), EventColumns::withType);
    return set(columns, settings.get(Options.COVARIATES), EventColumns::withCovariates);
  }

  /** What a file holds, with the events that a fit with these settings would see. */
  public static Summary inspect(Path file, Settings settings, Monitor monitor) {
    Monitor once = new Warnings(monitor);
    if (!settings.has(Options.EVENTS) && TABLE_OPTIONS.stream().noneMatch(settings::has)) {
      Summary own = Recordings.summary(file, readOptions(settings), once);
      if (!own.events().isEmpty() || !Bids.events(file).isPresent()) {
        return own;
      }
    }
    Settings one = settings.with(Options.RECORDING, Collections.singletonList(file));
    return Summary.of(new Inputs(one, once).read(), once);
  }

  private static <T, V> T set(T target, Optional<V> value, BiFunction<T, V, T> setter) {
    return value.isPresent() ? setter.apply(target, value.get()) : target;
  }

  /** All runs as one recording, with their events. */
  Recording read() {
    List<Path> files = settings.require(Options.RECORDING);
    List<Optional<Path>> tables = tables(files.size());
    ReadOptions options = withoutBadChannels(files);
    List<Recording> runs = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      monitor.progress("Reading", (double) i / files.size());
      runs.add(read(files.get(i), options, tables.get(i)));
    }
    List<String> names = files.stream().map(Path::toString).collect(Collectors.toList());
    if (new TreeSet<>(names).size() < names.size()) {
      monitor.warn("A recording is listed twice, so its noise counts twice as evidence.");
    }
    return Concatenation.of(runs, names, monitor);
  }

  /** A recording in memory, with the events of the settings' table if they name one. */
  Recording complete(Recording recording) {
    for (Option<?> option : Options.ALL) {
      if (option.setting().is(Setting.Trait.FILES_ONLY) && settings.has(option)) {
        monitor.warn(option + " has no effect on a recording that is open already.");
      }
    }
    if (settings.get(Options.RATE).orElse(recording.rate()) != recording.rate()) {
      monitor.warn(
          Options.RATE
              + " has no effect: the recording is open at "
              + Words.exact(recording.rate())
              + " Hz.");
    }
    Recording chosen = settings.has(Options.CHANNELS) ? chooseChannels(recording) : recording;
    Optional<Path> table = tables(1).get(0);
    Recording complete = table.isPresent() ? withTable(chosen, table.get()) : chosen;
    defaultTypes.addAll(complete.events().counts().keySet());
    return complete;
  }

  private Recording chooseChannels(Recording recording) {
    List<String> names =
        recording.channels().stream().map(Channel::name).collect(Collectors.toList());
    return recording.select(
        ChannelChoice.choose(
            Paths.get("The recording"), names, readOptions(settings), index -> false));
  }

  void requireEvents(Recording recording) {
    if (recording.events().size() == 0) {
      throw new InputException(
          (settings.has(Options.RECORDING) ? settings.text(Options.RECORDING) : "The recording")
              + " has no events. Give a table of them with --events, or a marker column with"
              + " --event-column.");
    }
  }

  /** The types to fit when the settings name none; known once the events are read. */
  Set<String> defaultTypes() {
    return defaultTypes;
  }

  private List<Optional<Path>> tables(int recordings) {
    List<Path> given = settings.get(Options.EVENTS).orElse(null);
    if (given == null) {
      return Collections.nCopies(recordings, Optional.empty());
    }
    if (given.size() != recordings) {
      throw new InputException(
          "There "
              + (recordings == 1 ? "is " : "are ")
              + Words.count(recordings, "recording")
              + " and "
              + Words.count(given.size(), "events table")
              + ". Give --events once for each recording, in the same order.");
    }
    return given.stream()
        .map(table -> Optional.of(table).filter(path -> !path.toString().equals(NO_TABLE)))
        .collect(Collectors.toList());
  }

  /** The runs of one model need the same channels, so one that is bad in any run is left out. */
  private ReadOptions withoutBadChannels(List<Path> files) {
    ReadOptions options = readOptions(settings);
    List<String> good = null;
    for (Path file : files) {
      List<String> own = Bids.withoutBadChannels(file, options, monitor).channels();
      if (!own.isEmpty()) {
        good = good == null ? new ArrayList<>(own) : good;
        good.retainAll(new HashSet<>(own));
      }
    }
    if (good != null && good.isEmpty()) {
      throw new InputException(
          "Every channel is marked as bad in some run. Name those to fit with --channels.");
    }
    return good == null ? options : options.withChannels(good);
  }

  private Recording read(Path file, ReadOptions options, Optional<Path> given) {
    Recording recording = Recordings.read(file, options, monitor);
    Optional<Path> table = given.isPresent() ? given : sidecar(file, recording);
    if (settings.has(Options.ANNOTATOR)
        && (table.isPresent() || !file.toString().toLowerCase(Locale.ROOT).endsWith(".hea"))) {
      monitor.warn(
          Options.ANNOTATOR + " has no effect: it chooses among a WFDB record's own events.");
    }
    if (table.isPresent()) {
      if (settings.has(Options.EVENT_COLUMN)) {
        monitor.warn("The events are those of " + table.get() + ", not those of --event-column.");
      }
      recording = withTable(recording, table.get());
      defaultTypes.addAll(recording.events().counts().keySet());
      return recording;
    }
    for (Option<?> option : TABLE_OPTIONS) {
      if (settings.has(option)) {
        throw new InputException(
            option + " is for an events table, and " + file + " has none. Give one with --events.");
      }
    }
    if (recording.events().size() == 0 && settings.require(Options.RECORDING).size() > 1) {
      monitor.warn(file + " has no events, so it adds nothing to the templates.");
    }
    defaultTypes.addAll(Recordings.defaultTypes(file, Contents.of(recording)));
    return recording;
  }

  /** The BIDS events file, if the recording has no events or the settings ask for its columns. */
  private Optional<Path> sidecar(Path file, Recording recording) {
    if (settings.has(Options.EVENT_COLUMN)) {
      return Optional.empty();
    }
    Optional<Path> sidecar = Bids.events(file);
    if (!sidecar.isPresent()
        || recording.events().size() == 0
        || settings.has(Options.COVARIATES)
        || TABLE_OPTIONS.stream().anyMatch(settings::has)) {
      return sidecar;
    }
    monitor.warn(
        "The events inside "
            + file
            + " are used. For those of "
            + sidecar.get()
            + ", give it with --events.");
    return Optional.empty();
  }

  private Recording withTable(Recording recording, Path table) {
    Events events =
        Recordings.events(table, recording, readOptions(settings), monitor)
            .orElseGet(
                () ->
                    EventTables.read(
                        table, recording, eventColumns(settings), readOptions(settings), monitor));
    return recording.withEvents(events);
  }
}
