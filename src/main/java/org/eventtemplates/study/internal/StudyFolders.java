package org.eventtemplates.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;

/** Finds a study's recordings in a plain folder or a BIDS data set. */
final class StudyFolders {
  private static final Pattern EVENTS = Pattern.compile("(?i)(?:(.*)[._-])?events");
  private static final Pattern NOT_DATA =
      Pattern.compile(
          "(?i)(.*[._-])?(brain)?mask|readme|licen[cs]e|changes|notes|participants|manifest|truth|batch-(ids|summary|amplitudes)");
  private static final Pattern BIDS_DATA =
      Pattern.compile("(sub-.*)_(eeg|ieeg|meg|emg|nirs|bold|physio)");
  private static final Pattern TASK = Pattern.compile("_task-([^_]+)");
  private static final Pattern RUN = Pattern.compile("_(?:run|split)-\\d+");
  private static final String PHYSIO = "physio";

  /** The first part of a split FIF file leads to the others. */
  private static final Pattern LATER_SPLIT = Pattern.compile("_split-(?!0*1_)\\d+");

  private static final List<String> HEADERS = Arrays.asList("hea", "vhdr", "set");

  /** Formats that hold notes, parameters or results as often as a recording. */
  private static final List<String> GENERAL = Arrays.asList("mat", "npy", "npz", "xlsx", "xlsm");

  /** MNE's names for FIF files that are no recording, and for the later parts of one. */
  private static final Pattern OTHER_FIF =
      Pattern.compile(
          "(?i).*[_-](eve|annot|epo|ave|cov|fwd|inv|ica|trans|proj|src|bem|sol)|.*_split-(?!0*1_)\\d+.*");

  private StudyFolders() {}

  static boolean isBids(Path folder) throws IOException {
    return Folders.visible(folder).stream().anyMatch(entry -> isLevel(entry, "sub-"));
  }

  private static boolean isLevel(Path entry, String prefix) {
    return entry.getFileName().toString().startsWith(prefix) && Files.isDirectory(entry);
  }

  /**
   * Each recording, under its name without the ending. Its events table is {@code <name>_events.*},
   * or MNE's {@code <name>-eve.fif}, or else the folder's {@code events.*}.
   */
  static void addRecordings(Path folder, Roster roster, Monitor monitor) throws IOException {
    Map<String, List<Path>> byStem = byStem(folder);
    Map<String, Path> tables = new HashMap<>();
    Map<String, List<Path>> recordings = new TreeMap<>();
    byStem.forEach(
        (stem, files) -> {
          Matcher events = EVENTS.matcher(stem);
          if (events.matches()) {
            tables.put(events.group(1) == null ? "" : events.group(1), files.get(0));
          } else if (isFif(files.get(0)) && stem.matches(".*[_-]eve")) {
            tables.putIfAbsent(stem.substring(0, stem.length() - "-eve".length()), files.get(0));
          } else if (!NOT_DATA.matcher(stem).matches()
              && !(isFif(files.get(0)) && isPartOfAnother(stem, byStem.keySet()))) {
            recordings.put(stem, files);
          }
        });
    for (Path inner : Folders.visible(folder)) {
      if (Files.isDirectory(inner) && Recordings.isRecordingFolder(inner)) {
        recordings.putIfAbsent(inner.getFileName().toString(), Collections.singletonList(inner));
      }
    }
    List<String> general =
        recordings.keySet().stream()
            .filter(stem -> isGeneral(recordings.get(stem).get(0)))
            .collect(Collectors.toList());
    if (!general.isEmpty() && general.size() < recordings.size()) {
      recordings.keySet().removeAll(general);
      monitor.warn(
          "Beside other recordings, the arrays and workbooks "
              + Words.quoted(general)
              + " are not fitted. To fit them, list them in a manifest.");
    }
    recordings.forEach(
        (stem, files) -> {
          for (Path file : files) {
            Path table =
                tables.getOrDefault(
                    stem,
                    tables.getOrDefault(
                        isFif(file) ? stem.replaceFirst("[_-]raw$", "") : stem, tables.get("")));
            String id = files.size() == 1 ? stem : file.getFileName().toString();
            roster.add(id, file, table == null ? Bids.events(file) : Optional.of(table));
          }
        });
  }

  private static boolean isPartOfAnother(String stem, Set<String> stems) {
    return OTHER_FIF.matcher(stem).matches()
        || stem.matches(".*-\\d+") && stems.contains(stem.substring(0, stem.lastIndexOf('-')));
  }

  private static boolean isFif(Path file) {
    return ends(file, "fif") || ends(file, "fif.gz");
  }

  private static boolean isGeneral(Path file) {
    return GENERAL.stream().anyMatch(ending -> ends(file, ending));
  }

  /** The files that can be read, by name without the ending; a header stands for its data file. */
  private static Map<String, List<Path>> byStem(Path folder) throws IOException {
    List<String> endings = Recordings.extensions();
    Map<String, List<Path>> byStem = new TreeMap<>();
    for (Path file : Folders.visible(folder)) {
      String name = file.getFileName().toString();
      Optional<String> ending = endings.stream().filter(end -> ends(file, end)).findFirst();
      if (ending.isPresent() && !Files.isDirectory(file)) {
        String stem = name.substring(0, name.length() - ending.get().length() - 1);
        byStem.computeIfAbsent(stem, key -> new ArrayList<>()).add(file);
      }
    }
    for (List<Path> files : byStem.values()) {
      if (!files.stream().allMatch(StudyFolders::isGeneral)) {
        files.removeIf(StudyFolders::isGeneral);
      }
      // An export beside its source is one recording.
      if (files.stream()
          .anyMatch(file -> isHeader(file) || ends(file, "edf") || ends(file, "bdf"))) {
        files.removeIf(file -> isFif(file) || ends(file, "xdf") || ends(file, "nwb"));
      }
      if (files.stream().anyMatch(StudyFolders::isHeader)) {
        files.removeIf(file -> ends(file, "dat") || ends(file, "txt"));
      }
    }
    return byStem;
  }

  private static boolean isHeader(Path file) {
    return HEADERS.stream().anyMatch(ending -> ends(file, ending));
  }

  private static boolean ends(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith("." + ending);
  }

  /**
   * The runs of each subject, session and task, under their common name. Where a name has several
   * types of data, all names end in theirs. Physiological traces count only where there is nothing
   * else.
   */
  static void addBids(Path root, String task, Roster roster) throws IOException {
    Set<String> tasks = new TreeSet<>();
    Map<String, Map<String, List<Path>>> runs = new TreeMap<>();
    for (Path folder : dataFolders(root)) {
      Map<String, List<Path>> files = byStem(folder);
      boolean main =
          files.keySet().stream()
              .map(BIDS_DATA::matcher)
              .anyMatch(data -> data.matches() && !data.group(2).equals(PHYSIO));
      for (Map.Entry<String, List<Path>> entry : files.entrySet()) {
        Matcher data = BIDS_DATA.matcher(entry.getKey());
        Path file = entry.getValue().get(0);
        if (!data.matches()
            || main && data.group(2).equals(PHYSIO)
            || ends(file, "fif") && LATER_SPLIT.matcher(entry.getKey()).find()) {
          continue;
        }
        Matcher named = TASK.matcher(data.group(1));
        String own = named.find() ? named.group(1) : "";
        tasks.add(own);
        String type =
            data.group(2).equals(PHYSIO) ? folder.getFileName() + "-" + PHYSIO : data.group(2);
        if (task.isEmpty() || task.equals(own)) {
          runs.computeIfAbsent(RUN.matcher(data.group(1)).replaceAll(""), key -> new TreeMap<>())
              .computeIfAbsent(type, key -> new ArrayList<>())
              .add(file);
        }
      }
    }
    if (runs.isEmpty() && !tasks.isEmpty()) {
      throw new InputException(
          root + " has no task \"" + task + "\". Choose from " + Words.quoted(tasks) + ".");
    }
    for (Map<String, List<Path>> types : runs.values()) {
      if (types.keySet().stream().anyMatch(type -> !type.endsWith(PHYSIO))) {
        types.keySet().removeIf(type -> type.endsWith(PHYSIO));
      }
    }
    boolean mixed = runs.values().stream().anyMatch(types -> types.size() > 1);
    runs.forEach(
        (name, types) ->
            types.forEach(
                (type, files) -> {
                  files.sort(Comparator.comparingInt(file -> file.toString().length()));
                  files.forEach(
                      file ->
                          roster.add(mixed ? name + "_" + type : name, file, Bids.events(file)));
                }));
  }

  private static List<Path> dataFolders(Path parent) throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path entry : Folders.visible(parent)) {
      if (isLevel(entry, "sub-") || isLevel(entry, "ses-")) {
        folders.addAll(dataFolders(entry));
        for (Path inner : Folders.visible(entry)) {
          if (Files.isDirectory(inner) && !isLevel(inner, "ses-")) {
            folders.add(inner);
          }
        }
      }
    }
    return folders;
  }
}
