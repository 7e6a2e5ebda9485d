package org.eventtemplates.fitting.internal;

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
import org.eventtemplates.io.table.OnsetUnit;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.prepare.Concatenation;
import org.eventtemplates.settings.internal.Catalog;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.TriggerSettings;
import org.eventtemplates.settings.internal.Values;

/** Reads the recordings and events that settings name. */
public final class Loader {
  /** In a list of events files, this stands for a run that has none. */
  public static final String NO_TABLE = "-";

  private static final List<Setting<?>> TABLE_OPTIONS =
      Arrays.asList(
          EventSettings.TYPE_COLUMN, EventSettings.ONSET_COLUMN, EventSettings.ONSET_UNIT);

  private final Values settings;
  private final Monitor monitor;
  private final Set<String> defaultTypes = new TreeSet<>();

  public Loader(Values settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** How these settings ask for a recording to be read. */
  public static ReadOptions readOptions(Values settings) {
    ReadOptions options =
        ReadOptions.DEFAULT
            .withSettings(settings)
            .withTruncatedAllowed(settings.require(FormatSettings.ALLOW_TRUNCATED));
    options = set(options, settings.get(InputSettings.CHANNELS), ReadOptions::withChannels);
    options = set(options, settings.get(InputSettings.RATE), ReadOptions::withRate);
    options =
        set(options, settings.get(TriggerSettings.EVENT_COLUMN), ReadOptions::withEventColumn);
    options = set(options, settings.get(EventSettings.ANNOTATOR), ReadOptions::withAnnotator);
    options = set(options, settings.get(TableSettings.TIME_COLUMN), ReadOptions::withTimeColumn);
    options =
        set(
            options,
            settings.get(TableSettings.ENCODING).map(Charset::forName),
            ReadOptions::withEncoding);
    return set(
        options,
        settings
            .get(TableSettings.DECIMAL)
            .map(mark -> mark == TableSettings.Mark.COMMA ? ',' : '.'),
        ReadOptions::withDecimalMark);
  }

  /** How these settings ask for an events table to be read. */
  public static EventColumns eventColumns(Values settings) {
    EventColumns columns = EventColumns.AUTOMATIC;
    columns = set(columns, settings.get(EventSettings.ONSET_COLUMN), EventColumns::withOnset);
    columns =
        set(
            columns,
            settings.get(EventSettings.ONSET_UNIT.as(Syntax.choice(OnsetUnit.values()))),
            EventColumns::withUnit);
    columns = set(columns, settings.get(EventSettings.TYPE_COLUMN), EventColumns::withType);
    return columns.withCovariates(ModelSettings.eventColumns(settings));
  }

  /** What a file holds, with the events that a fit with these settings would see. */
  public static Summary inspect(Path file, Values settings, Monitor monitor) {
    Monitor once = new Warnings(monitor);
    if (!settings.has(EventSettings.EVENTS) && TABLE_OPTIONS.stream().noneMatch(settings::has)) {
      Summary own = Recordings.summary(file, readOptions(settings), once);
      if (!own.events().isEmpty() || !Bids.events(file).isPresent()) {
        return own;
      }
    }
    Values one = settings.with(InputSettings.RECORDING, Collections.singletonList(file));
    return Summary.of(new Loader(one, once).read(), once);
  }

  private static <T, V> T set(T target, Optional<V> value, BiFunction<T, V, T> setter) {
    return value.isPresent() ? setter.apply(target, value.get()) : target;
  }

  /** All runs as one recording, with their events. */
  public Recording read() {
    List<Path> files = settings.require(InputSettings.RECORDING);
    List<Optional<Path>> tables = tables(files.size());
    ReadOptions options = withoutBadChannels(files);
    List<Recording> runs = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      monitor.progress("Reading", (double) i / files.size());
      Path file = files.get(i);
      runs.add(
          SideSignals.attach(
              read(file, options, tables.get(i)),
              i,
              files.size(),
              some -> Recordings.read(file, options.withChannels(some), Monitor.SILENT),
              settings,
              monitor));
    }
    List<String> names = files.stream().map(Path::toString).collect(Collectors.toList());
    if (new TreeSet<>(names).size() < names.size()) {
      monitor.warn("A recording is listed twice, so its noise counts twice as evidence.");
    }
    return Concatenation.of(runs, names, monitor);
  }

  /** A recording in memory, with the events of the settings' table if they name one. */
  public Recording complete(Recording recording) {
    for (Setting<?> option : Catalog.FIT) {
      if (option.is(Setting.Trait.FILES_ONLY) && settings.has(option)) {
        monitor.warn(option + " has no effect on a recording that is open already.");
      }
    }
    if (settings.get(InputSettings.RATE).orElse(recording.rate()) != recording.rate()) {
      monitor.warn(
          InputSettings.RATE
              + " has no effect: the recording is open at "
              + Words.exact(recording.rate())
              + " Hz.");
    }
    Recording chosen =
        SideSignals.attach(
            settings
                .get(InputSettings.CHANNELS)
                .map(names -> choose(recording, names))
                .orElse(recording),
            0,
            1,
            names -> choose(recording, names),
            settings,
            monitor);
    Optional<Path> table = tables(1).get(0);
    Recording complete = table.isPresent() ? withTable(chosen, table.get()) : chosen;
    defaultTypes.addAll(complete.events().counts().keySet());
    return complete;
  }

  private Recording choose(Recording recording, List<String> chosen) {
    List<String> names =
        recording.channels().stream().map(Channel::name).collect(Collectors.toList());
    return recording.select(
        ChannelChoice.choose(
            Paths.get("The recording"),
            names,
            readOptions(settings).withChannels(chosen),
            index -> false));
  }

  public void requireEvents(Recording recording) {
    if (recording.events().size() == 0 && !settings.has(ModelSettings.REGRESSORS)) {
      throw new InputException(
          (settings.has(InputSettings.RECORDING)
                  ? settings.text(InputSettings.RECORDING)
                  : "The recording")
              + " has no events. Give a table of them with "
              + EventSettings.EVENTS
              + ", or a marker column with"
              + " "
              + TriggerSettings.EVENT_COLUMN
              + ".");
    }
  }

  /** The types to fit when the settings name none; known once the events are read. */
  public Set<String> defaultTypes() {
    return defaultTypes;
  }

  private List<Optional<Path>> tables(int recordings) {
    List<Path> given = settings.get(EventSettings.EVENTS).orElse(null);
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
              + ". Give "
              + EventSettings.EVENTS
              + " once for each recording, in the same order.");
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
          "Every channel is marked as bad in some run. Name those to fit with "
              + InputSettings.CHANNELS
              + ".");
    }
    return good == null ? options : options.withChannels(good);
  }

  private Recording read(Path file, ReadOptions options, Optional<Path> given) {
    Recording recording = Recordings.read(file, options, monitor);
    Optional<Path> table = given.isPresent() ? given : sidecar(file, recording);
    if (settings.has(EventSettings.ANNOTATOR)
        && (table.isPresent() || !file.toString().toLowerCase(Locale.ROOT).endsWith(".hea"))) {
      monitor.warn(
          EventSettings.ANNOTATOR + " has no effect: it chooses among a WFDB record's own events.");
    }
    if (table.isPresent()) {
      if (settings.has(TriggerSettings.EVENT_COLUMN)) {
        monitor.warn(
            "The events are those of "
                + table.get()
                + ", not those of "
                + TriggerSettings.EVENT_COLUMN
                + ".");
      }
      recording = withTable(recording, table.get());
      defaultTypes.addAll(recording.events().counts().keySet());
      return recording;
    }
    for (Setting<?> option : TABLE_OPTIONS) {
      if (settings.has(option)) {
        throw new InputException(
            option
                + " is for an events table, and "
                + file
                + " has none. Give one with "
                + EventSettings.EVENTS
                + ".");
      }
    }
    if (recording.events().size() == 0
        && !settings.has(ModelSettings.REGRESSORS)
        && settings.require(InputSettings.RECORDING).size() > 1) {
      monitor.warn(file + " has no events, so it adds nothing to the templates.");
    }
    defaultTypes.addAll(Recordings.defaultTypes(file, Contents.of(recording)));
    return recording;
  }

  /** The BIDS events file, if the recording has no events or the settings ask for its columns. */
  private Optional<Path> sidecar(Path file, Recording recording) {
    if (settings.has(TriggerSettings.EVENT_COLUMN)) {
      return Optional.empty();
    }
    Optional<Path> sidecar = Bids.events(file);
    if (!sidecar.isPresent()
        || recording.events().size() == 0
        || !ModelSettings.eventColumns(settings).isEmpty()
        || settings.has(ModelSettings.DURATIONS)
        || TABLE_OPTIONS.stream().anyMatch(settings::has)) {
      return sidecar;
    }
    monitor.warn(
        "The events inside "
            + file
            + " are used. For those of "
            + sidecar.get()
            + ", give it with "
            + EventSettings.EVENTS
            + ".");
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
