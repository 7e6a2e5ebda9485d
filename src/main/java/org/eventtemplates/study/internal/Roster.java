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
import org.eventtemplates.fitting.internal.Loader;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.Mentions;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.Values;

/** The recordings of a study by id. The runs of one id are fitted as one model. */
public final class Roster {
  private final Map<String, List<Path>> recordings = new LinkedHashMap<>();
  private final Map<String, List<Optional<Path>>> tables = new LinkedHashMap<>();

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
        StudyFolders.addRecordings(source, roster);
      } else {
        roster.addManifest(source, settings, monitor);
      }
    } catch (IOException e) {
      throw new InputException(source + " cannot be read (" + e + "). Check its access rights.", e);
    }
    if (roster.recordings.isEmpty()) {
      throw new InputException(
          source
              + " has no recordings in a format that is read. List them in a manifest with the"
              + " columns id, recording and, optionally, events.");
    }
    return roster;
  }

  /** The ids: in a manifest's order, or else sorted by name. */
  public List<String> ids() {
    return new ArrayList<>(recordings.keySet());
  }

  void add(String id, Path recording, Optional<Path> table) {
    recordings.computeIfAbsent(id, key -> new ArrayList<>()).add(recording);
    tables.computeIfAbsent(id, key -> new ArrayList<>()).add(table);
  }

  /** The settings for one id. An events table in them serves each run that has none of its own. */
  public Values settingsFor(String id, Values common) {
    List<Path> none = Collections.singletonList(Paths.get(Loader.NO_TABLE));
    Path fallback = common.get(EventSettings.EVENTS).orElse(none).get(0);
    List<Path> events = new ArrayList<>();
    tables.get(id).forEach(table -> events.add(table.orElse(fallback)));
    Values settings = common.with(InputSettings.RECORDING, recordings.get(id));
    return none.containsAll(events) ? settings : settings.with(EventSettings.EVENTS, events);
  }

  private void addManifest(Path file, Values settings, Monitor monitor) {
    // The other options of reading describe the recordings, not the manifest.
    Values encoding =
        Values.DEFAULTS.withText(TableSettings.ENCODING, settings.text(TableSettings.ENCODING));
    Table table = Table.read(file, Loader.readOptions(encoding), monitor);
    if (!table.indexOf("id").isPresent() || !table.indexOf("recording").isPresent()) {
      throw new InputException(
          file
              + " has the columns "
              + Words.quoted(table.columns())
              + ". Give a manifest whose first row names id, recording and, optionally, events.");
    }
    OptionalInt events = table.indexOf("events");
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
          events.isPresent() ? path(file, table, row, events.getAsInt()) : Optional.empty());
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
