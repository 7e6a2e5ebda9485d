package org.eventtemplates.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.model.InputException;

/**
 * BIDS's inheritance principle: a file applies to a recording if it is in its folder or above, up
 * to the data set's root, and each key-value pair in its name is in the recording's name too.
 */
final class BidsFiles {
  /** From the root down: the subject, the session and the data type. */
  private static final int LEVELS = 3;

  private static final String DERIVED = "derivatives";
  private static final Pattern CONFOUNDS =
      Pattern.compile("(.*?)_(desc-confounds_(timeseries|regressors)|bold_confounds)\\.tsv");

  private final Path folder;
  private final String stem;
  private final List<String> parts;

  BidsFiles(Path recording) {
    this.folder = recording.toAbsolutePath().normalize().getParent();
    String name = String.valueOf(recording.getFileName());
    this.stem = name.replaceFirst("(?i)(\\.ome)?\\.[^.]+(\\.gz)?$", "");
    this.parts = Arrays.asList(stem.split("_", -1));
  }

  /** The last part of the recording's name, such as "eeg" or "physio". */
  String suffix() {
    return parts.get(parts.size() - 1);
  }

  /** The JSON sidecars, from the most general to the most specific. */
  List<Path> sidecars() {
    return isBids() ? inherited(suffix() + ".json") : existing(stem + ".json");
  }

  /** The same for tables with this suffix. Outside BIDS, x_events.tsv belongs to x and x_eeg. */
  List<Path> tables(String suffix) {
    String ending = "_" + suffix + ".tsv";
    List<Path> found = isBids() ? inherited(suffix + ".tsv") : Collections.emptyList();
    found = found.isEmpty() ? existing(stem + ending) : found;
    String base = stem.replaceFirst("_(eeg|ieeg|meg|nirs|emg|bold|physio)$", "");
    return found.isEmpty() ? existing(base + ending) : found;
  }

  /** The same run's place in the raw data set, if it lies in that one's derivatives. */
  Optional<BidsFiles> inRawData() {
    for (int i = folder.getNameCount() - 1; i >= 0 && isBids(); i--) {
      if (folder.getName(i).toString().equals(DERIVED)) {
        Path raw = folder.getRoot().resolve(folder.subpath(0, i + 1)).getParent();
        return belowRoot().map(place -> new BidsFiles(raw.resolve(place).resolve(stem + ".raw")));
      }
    }
    return Optional.empty();
  }

  /** The tables of confounds, under the names that fMRIPrep has given them. */
  List<Path> confounds() {
    List<Path> found = isBids() ? confoundsIn(folder) : Collections.emptyList();
    Optional<Path> place = isBids() ? belowRoot() : Optional.empty();
    if (!found.isEmpty() || !place.isPresent()) {
      return found;
    }
    Path root = folder;
    for (int i = 0; i < place.get().getNameCount(); i++) {
      root = root.getParent();
    }
    Path derived = root.resolve(DERIVED);
    return Stream.concat(Stream.of(derived), list(derived).stream())
        .flatMap(set -> confoundsIn(set.resolve(place.get())).stream())
        .collect(Collectors.toList());
  }

  private List<Path> confoundsIn(Path level) {
    List<Path> found = new ArrayList<>();
    for (Path file : list(level)) {
      Matcher name = CONFOUNDS.matcher(file.getFileName().toString());
      if (name.matches() && parts.containsAll(Arrays.asList(name.group(1).split("_")))) {
        found.add(file);
      }
    }
    return found;
  }

  /** The recording's folder, from that of its subject on. */
  private Optional<Path> belowRoot() {
    int depth = folder.getNameCount();
    return IntStream.range(Math.max(0, depth - LEVELS), depth)
        .filter(i -> folder.getName(i).toString().equals(parts.get(0)))
        .mapToObj(i -> folder.subpath(i, depth))
        .findFirst();
  }

  private static List<Path> list(Path level) {
    if (!Files.isDirectory(level)) {
      return Collections.emptyList();
    }
    try (Stream<Path> files = Files.list(level)) {
      return files.sorted().collect(Collectors.toList());
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          level + ": the folder cannot be searched for sidecars. Check its access rights.", e);
    }
  }

  private boolean isBids() {
    return stem.startsWith("sub-") && parts.size() > 1;
  }

  private List<Path> existing(String name) {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file) ? Collections.singletonList(file) : Collections.emptyList();
  }

  private List<Path> inherited(String lastPart) {
    List<Path> found = new ArrayList<>();
    for (Path level : levels()) {
      List<Path> here =
          list(level).stream()
              .filter(file -> applies(file, lastPart))
              .sorted(Comparator.comparing(file -> pairs(file).size()))
              .collect(Collectors.toList());
      for (int i = 1; i < here.size(); i++) {
        if (!pairs(here.get(i)).containsAll(pairs(here.get(i - 1)))) {
          throw new InputException(
              here.get(i - 1)
                  + " and "
                  + here.get(i)
                  + " both apply to "
                  + stem
                  + ". BIDS allows one in a folder: rename or remove the other.");
        }
      }
      found.addAll(here);
    }
    return found;
  }

  /** The folders from the root down, or the recording's own if it is in no data set. */
  private List<Path> levels() {
    List<Path> levels = new ArrayList<>();
    for (Path level = folder; level != null && levels.size() <= LEVELS; level = level.getParent()) {
      levels.add(0, level);
      boolean belowSubject = levels.size() > 1 && levels.get(1).endsWith(parts.get(0));
      if (belowSubject || Files.exists(level.resolve("dataset_description.json"))) {
        return levels;
      }
    }
    return Files.isDirectory(folder) ? Collections.singletonList(folder) : Collections.emptyList();
  }

  private boolean applies(Path file, String lastPart) {
    String name = file.getFileName().toString();
    return (name.equals(lastPart) || name.endsWith("_" + lastPart))
        && parts.containsAll(pairs(file));
  }

  private static Set<String> pairs(Path file) {
    List<String> all = Arrays.asList(file.getFileName().toString().split("_"));
    return new HashSet<>(all.subList(0, all.size() - 1));
  }
}
