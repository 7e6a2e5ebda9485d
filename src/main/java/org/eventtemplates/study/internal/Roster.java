package org.eventtemplates.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.eventtemplates.fitting.internal.Loader;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.io.xlsx.internal.Workbook;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.Mentions;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.Values;

/** The recordings of a study by id. The runs of one id are fitted as one model. */
public final class Roster {
  private static final Path NONE = Paths.get(Loader.NO_TABLE);

  private final Map<String, List<Entry>> runs = new LinkedHashMap<>();

  /** One run and its tables. */
  private static final class Entry {
    final Path recording;
    final List<Path> events = new ArrayList<>();
    Optional<Path> regressors = Optional.empty();

    Entry(Path recording) {
      this.recording = recording;
    }
  }

  private Roster() {}

  public static Roster read(Path source, String bidsTask, Values settings, Monitor monitor) {
    Roster roster = new Roster();
    try {
      boolean bids = Files.isDirectory(source) && StudyFolders.isBids(source);
      if (bids) {
        StudyFolders.addBids(source, bidsTask, roster);
      } else if (!bidsTask.isEmpty()) {
        throw new InputException(
            source + " is not a BIDS data set. Leave out " + Mentions.of("bids-task") + ".");
      } else if (Files.isDirectory(source)) {
        StudyFolders.addRecordings(source, roster, monitor);
      } else {
        roster.addManifest(source, settings, monitor);
      }
    } catch (IOException e) {
      throw new InputException(source + " cannot be read (" + e + "). Check its access rights.", e);
    }
    if (roster.runs.isEmpty()) {
      throw new InputException(
          source
              + " has no recordings in a format that is read. List them in a manifest with the"
              + " columns id, recording and, optionally, events.");
    }
    return roster;
  }

  /** The ids: in a manifest's order, or else sorted by name. */
  public List<String> ids() {
    return new ArrayList<>(runs.keySet());
  }

  void add(String id, Path recording, Optional<Path> table) {
    add(id, recording, table, Optional.empty());
  }

  /** A recording that is listed again with another events file is one run with both. */
  private void add(String id, Path recording, Optional<Path> table, Optional<Path> regressors) {
    List<Entry> own = runs.computeIfAbsent(id, key -> new ArrayList<>());
    Entry entry =
        own.stream()
            .filter(
                run ->
                    run.recording.equals(recording)
                        && table.isPresent()
                        && !run.events.isEmpty()
                        && !run.events.contains(table.get()))
            .findFirst()
            .orElse(null);
    if (entry == null) {
      entry = new Entry(recording);
      own.add(entry);
    }
    table.ifPresent(entry.events::add);
    entry.regressors = regressors.isPresent() ? regressors : entry.regressors;
  }

  /** The settings for one id. The tables in them serve each run that has none of its own. */
  public Values settingsFor(String id, Values common) {
    List<Entry> own = runs.get(id);
    List<Path> shared = common.get(EventSettings.EVENTS).orElse(Collections.emptyList());
    int each =
        own.stream()
            .mapToInt(run -> (run.events.isEmpty() ? shared : run.events).size())
            .max()
            .orElse(0);
    List<Path> sharedRegressors =
        common.get(ModelSettings.REGRESSOR_TABLE).orElse(Collections.singletonList(NONE));
    List<Path> events = new ArrayList<>();
    List<Path> regressors = new ArrayList<>();
    for (Entry run : own) {
      List<Path> tables = run.events.isEmpty() ? shared : run.events;
      events.addAll(tables);
      events.addAll(Collections.nCopies(each - tables.size(), NONE));
      regressors.add(
          run.regressors.orElse(
              sharedRegressors.get(Math.min(regressors.size(), sharedRegressors.size() - 1))));
    }
    Values settings =
        common.with(
            InputSettings.RECORDING,
            own.stream().map(run -> run.recording).collect(Collectors.toList()));
    boolean used = common.has(ModelSettings.REGRESSORS) || common.has(ModelSettings.CONFOUNDS);
    settings =
        used && !regressors.stream().allMatch(NONE::equals)
            ? settings.with(ModelSettings.REGRESSOR_TABLE, regressors)
            : settings;
    return events.stream().allMatch(NONE::equals)
        ? settings
        : settings.with(EventSettings.EVENTS, events);
  }

  /** Of a workbook, the first sheet that has a manifest's columns. */
  private static Table manifest(Path file, Values reading, Monitor monitor) throws IOException {
    List<String> sheets =
        Files.isRegularFile(file) && Workbook.isOne(file)
            ? Workbook.sheets(file)
            : Collections.emptyList();
    Table table = null;
    for (int i = 0;
        table == null || i < sheets.size() && !table.indexOf("recording").isPresent();
        i++) {
      table =
          Table.read(
              file,
              Loader.readOptions(
                  sheets.isEmpty()
                      ? reading
                      : reading.with(FormatSettings.EVENTS_SERIES, sheets.get(i))),
              monitor);
    }
    return table;
  }

  private void addManifest(Path file, Values settings, Monitor monitor) throws IOException {
    // The other options of reading describe the recordings, not the manifest.
    Values encoding =
        Values.DEFAULTS.withText(TableSettings.ENCODING, settings.text(TableSettings.ENCODING));
    Table table = manifest(file, encoding, monitor);
    if (!table.indexOf("id").isPresent() || !table.indexOf("recording").isPresent()) {
      throw new InputException(
          file
              + " has the columns "
              + Words.quoted(table.columns())
              + ". Give a manifest whose first row names id, recording and, optionally, events.");
    }
    OptionalInt events = table.indexOf("events");
    OptionalInt regressors = table.indexOf("regressors");
    if (regressors.isPresent()
        && !settings.has(ModelSettings.REGRESSORS)
        && !settings.has(ModelSettings.CONFOUNDS)) {
      monitor.warn(
          file
              + ": its regressor tables are not used. Name their columns with "
              + ModelSettings.REGRESSORS
              + " or "
              + ModelSettings.CONFOUNDS
              + ".");
    }
    Map<String, String> spellings = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      String id = table.cell(row, table.find("id"));
      Optional<Path> recording = path(file, table, row, table.find("recording"));
      if (id.isEmpty() || !recording.isPresent()) {
        throw new InputException(table.place(row) + ": give both an id and a recording.");
      }
      String known = spellings.computeIfAbsent(id.toLowerCase(Locale.ROOT), key -> id);
      if (!known.equals(id)) {
        throw new InputException(
            table.place(row)
                + ": the ids "
                + known
                + " and "
                + id
                + " are one folder on many disks. Spell them alike, or rename one.");
      }
      add(
          id,
          recording.get(),
          events.isPresent() ? path(file, table, row, events.getAsInt()) : Optional.empty(),
          regressors.isPresent()
              ? path(file, table, row, regressors.getAsInt())
              : Optional.empty());
    }
  }

  /** A cell as a path from the manifest's folder; one written on Windows works elsewhere too. */
  private static Optional<Path> path(Path manifest, Table table, int row, int column) {
    String cell = table.cell(row, column);
    if (cell.isEmpty() || cell.equals("n/a") || cell.equals(Loader.NO_TABLE)) {
      return Optional.empty();
    }
    try {
      Path path = manifest.resolveSibling(cell);
      return Optional.of(
          Files.exists(path) ? path : manifest.resolveSibling(cell.replace('\\', '/')));
    } catch (InvalidPathException e) {
      throw new InputException(
          table.place(row) + ": this system cannot use the path " + cell + ". " + Syntax.PATH_CURE,
          e);
    }
  }
}
