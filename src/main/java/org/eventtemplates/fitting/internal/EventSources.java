package org.eventtemplates.fitting.internal;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.LogClock;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.TriggerSettings;
import org.eventtemplates.settings.internal.Values;

/** Gives each run its events: its own, or those of the files that the settings name. */
final class EventSources {
  private static final List<Setting<?>> OF_TABLES =
      Arrays.asList(
          EventSettings.TYPE_COLUMN,
          EventSettings.ONSET_COLUMN,
          EventSettings.ONSET_UNIT,
          EventSettings.WHERE,
          EventSettings.ALIGN_EVENTS);

  /** The types to fit when the settings name none. */
  final Set<String> defaultTypes = new TreeSet<>();

  private final Values settings;
  private final ReadOptions options;
  private final Monitor monitor;

  EventSources(Values settings, Monitor monitor) {
    this.settings = settings;
    this.options = Loader.readOptions(settings);
    this.monitor = monitor;
  }

  /** Whether the settings make the events differ from those that a file has by itself. */
  static boolean areChanged(Values settings) {
    return Stream.concat(
            OF_TABLES.stream(),
            Stream.of(EventSettings.EVENTS, EventSettings.EVENT_SHIFT, EventSettings.POOL))
        .anyMatch(settings::has);
  }

  /** A file's recording with the events of these tables, else its own, else its sidecar's. */
  Recording ofFile(Path file, Recording recording, List<Path> given) {
    List<Path> tables = given.isEmpty() ? sidecar(file, recording) : given;
    if (tables.isEmpty()
        && Recordings.reader(file, CellTable.Holder.class)
            .filter(CellTable.Holder::tabulatesOwnEvents)
            .isPresent()
        && asksForColumns()) {
      tables = Collections.singletonList(file);
    }
    if (settings.has(EventSettings.ANNOTATOR)
        && (!tables.isEmpty() && !settings.has(EventSettings.ALIGN_EVENTS)
            || !file.toString().toLowerCase(Locale.ROOT).endsWith(".hea"))) {
      monitor.warn(
          EventSettings.ANNOTATOR + " has no effect: it chooses among a WFDB record's own events.");
    }
    if (!tables.isEmpty()) {
      if (settings.has(TriggerSettings.EVENT_COLUMN)
          && recording.events().size() > 0
          && !settings.has(EventSettings.ALIGN_EVENTS)) {
        monitor.warn(
            "The events are those of "
                + tables.get(0)
                + ", not those of "
                + TriggerSettings.EVENT_COLUMN
                + ".");
      }
      return withTables(recording, tables);
    }
    OF_TABLES.forEach(option -> requireTable(option, file.toString()));
    if (recording.events().size() == 0
        && !settings.has(ModelSettings.REGRESSORS)
        && settings.require(InputSettings.RECORDING).size() > 1) {
      monitor.warn(file + " has no events, so it adds nothing to the templates.");
    }
    defaultTypes.addAll(Recordings.defaultTypes(file, Contents.of(recording)));
    return shifted(file, recording);
  }

  /** A recording in memory with the events of these tables, else its own. */
  Recording ofOpen(Recording recording, List<Path> tables) {
    Path name = Paths.get("The recording");
    Recording marked = Recordings.withEvents(name, recording, recording.events(), options, monitor);
    if (!tables.isEmpty()) {
      return withTables(marked, tables);
    }
    requireTable(EventSettings.ALIGN_EVENTS, "the recording");
    defaultTypes.addAll(marked.events().counts().keySet());
    return shifted(name, marked);
  }

  /** The joined runs with their types pooled. A pool may be named as a mark of bad data. */
  Recording pooled(Recording recording) {
    TypePools pools = new TypePools(recording.events().counts().keySet(), settings, monitor);
    Events events = pools.apply(recording.events());
    pools.rename(defaultTypes);
    return defaultTypes.removeIf(EventTypes::isMark)
        ? Recordings.withEvents(Paths.get("The recording"), recording, events, options, monitor)
        : recording.withEvents(events);
  }

  private void requireTable(Setting<?> option, String recording) {
    if (settings.has(option)) {
      throw new InputException(
          option
              + " is for an events table, and "
              + recording
              + " has none. Give one with "
              + EventSettings.EVENTS
              + ".");
    }
  }

  private Recording shifted(Path file, Recording recording) {
    return recording.withEvents(new LogClock(file, recording, settings, monitor).shiftOwn());
  }

  /** The BIDS events file, if the recording has no events or the settings ask for its columns. */
  private List<Path> sidecar(Path file, Recording recording) {
    boolean line =
        settings.has(TriggerSettings.EVENT_COLUMN) && !settings.has(EventSettings.ALIGN_EVENTS);
    Optional<Path> sidecar = line ? Optional.empty() : Bids.events(file);
    if (!sidecar.isPresent()) {
      return Collections.emptyList();
    }
    if (recording.events().size() == 0
        || settings.has(ModelSettings.DURATIONS)
        || asksForColumns()) {
      return Collections.singletonList(sidecar.get());
    }
    monitor.warn(
        "The events inside "
            + file
            + " are used. For those of "
            + sidecar.get()
            + ", give it with "
            + EventSettings.EVENTS
            + ".");
    return Collections.emptyList();
  }

  private Recording withTables(Recording recording, List<Path> tables) {
    List<Events> all = new ArrayList<>();
    boolean several =
        settings.get(EventSettings.EVENTS).map(List::size).orElse(0)
            > settings.get(InputSettings.RECORDING).map(List::size).orElse(1);
    Set<String> ofFiles = new TreeSet<>();
    for (Path table : tables) {
      EventColumns columns = Loader.eventColumns(settings);
      EventColumns named = several ? columns.withOnlyType(typeOf(table, tables)) : columns;
      all.add(
          Recordings.events(table, recording, options, monitor)
              .map(new LogClock(table, recording, settings, monitor)::place)
              .orElseGet(() -> EventTables.read(table, recording, named, options, monitor)));
      if (several && all.get(all.size() - 1).counts().containsKey(typeOf(table, tables))) {
        ofFiles.add(typeOf(table, tables));
      }
    }
    if (!defaultTypes.isEmpty()
        && !defaultTypes.containsAll(ofFiles)
        && !settings.has(EventSettings.POOL)) {
      monitor.warn(
          "The types "
              + Words.quoted(ofFiles)
              + " are named after the events files of one recording, and differ from those before. To fit like types as one, give "
              + EventSettings.POOL
              + ".");
    }
    Events events = all.size() == 1 ? all.get(0) : Events.merge(all);
    Recording complete = Recordings.withEvents(tables.get(0), recording, events, options, monitor);
    defaultTypes.addAll(complete.events().counts().keySet());
    return complete;
  }

  /** A file's name without its ending, and with its folder's if another file has the same. */
  private static String typeOf(Path table, List<Path> all) {
    Function<Path, String> stem =
        file -> String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "");
    boolean shared =
        all.stream()
            .anyMatch(other -> !other.equals(table) && stem.apply(other).equals(stem.apply(table)));
    return (shared ? table.toAbsolutePath().getParent().getFileName() + "/" : "")
        + stem.apply(table);
  }

  private boolean asksForColumns() {
    return !ModelSettings.eventColumns(settings).isEmpty()
        || OF_TABLES.stream().anyMatch(settings::has);
  }
}
