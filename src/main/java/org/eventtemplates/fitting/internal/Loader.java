package org.eventtemplates.fitting.internal;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.io.table.OnsetUnit;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.prepare.Concatenation;
import org.eventtemplates.settings.internal.Assignment;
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

  private final Values settings;
  private final Monitor monitor;
  private final EventSources events;

  public Loader(Values settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
    this.events = new EventSources(settings, monitor);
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
    for (Assignment test : settings.get(EventSettings.WHERE).orElse(Collections.emptyList())) {
      columns = columns.where(test.name(), test.value());
    }
    return columns.withCovariates(ModelSettings.eventColumns(settings));
  }

  /** What a file holds, with the events that a fit with these settings would see. */
  public static Summary inspect(Path file, Values settings, Monitor monitor) {
    Monitor once = new Warnings(monitor);
    if (!EventSources.areChanged(settings)) {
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
    List<List<Path>> tables = tables(files.size());
    ReadOptions options = withoutBadChannels(files);
    List<Recording> runs = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      monitor.progress("Reading", (double) i / files.size());
      Path file = files.get(i);
      List<Path> own = tables.get(i);
      Recording run =
          FunctionalRuns.complete(file, readFile(file, options, own, monitor), settings, monitor);
      names.add(file.toString());
      runs.add(
          SideSignals.attach(
              events.ofFile(file, run, own),
              i,
              files.size(),
              some -> readFile(file, options.withChannels(some), own, Monitor.SILENT),
              settings,
              monitor));
    }
    if (new TreeSet<>(names).size() < names.size()) {
      monitor.warn("A recording is listed twice, so its noise counts twice as evidence.");
    }
    return events.pooled(Concatenation.of(runs, names, monitor));
  }

  /**
   * The marker columns may be those of an events file, and are then not sought in the recording.
   */
  private Recording readFile(Path file, ReadOptions options, List<Path> tables, Monitor listener) {
    boolean theirs =
        options.eventColumn().isPresent()
            && !settings.has(EventSettings.ALIGN_EVENTS)
            && tables.stream().anyMatch(table -> EventTables.hasEventColumns(table, options));
    ReadOptions own =
        theirs
            ? readOptions(settings.without(TriggerSettings.EVENT_COLUMN))
                .withChannels(options.channels())
            : options;
    return Recordings.read(file, own, listener);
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
    return events.pooled(events.ofOpen(chosen, tables(1).get(0)));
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
    return events.defaultTypes;
  }

  /** The events files of each recording. */
  private List<List<Path>> tables(int recordings) {
    List<Path> given = settings.get(EventSettings.EVENTS).orElse(null);
    if (given == null) {
      return Collections.nCopies(recordings, Collections.emptyList());
    }
    if (given.size() % recordings != 0) {
      throw new InputException(
          "There are "
              + Words.count(recordings, "recording")
              + " and "
              + Words.count(given.size(), "events table")
              + ". Give "
              + EventSettings.EVENTS
              + " once for each recording, in the same order, or as often for each, one recording after another.");
    }
    List<List<Path>> tables = new ArrayList<>();
    int each = given.size() / recordings;
    for (int i = 0; i < recordings; i++) {
      tables.add(new ArrayList<>(given.subList(i * each, (i + 1) * each)));
      tables.get(i).removeIf(table -> table.toString().equals(NO_TABLE));
    }
    return tables;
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
}
