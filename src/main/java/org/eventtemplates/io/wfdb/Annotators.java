package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;

/** Chooses among a record's annotation files, each of which ends in its annotator's name. */
final class Annotators {
  private static final String REFERENCE = "atr";
  private static final List<String> OTHER_ENDINGS =
      Arrays.asList("dat", "mat", "json", "xws", "png", "pdf", "vmrk", "eeg", "fdt");

  private final WfdbHeader header;
  private final Set<Path> signalFiles;
  private final ReadOptions options;
  private final Monitor monitor;

  Annotators(
      WfdbHeader header, List<SignalFile> signalFiles, ReadOptions options, Monitor monitor) {
    this.header = header;
    this.signalFiles = signalFiles.stream().map(file -> file.path).collect(Collectors.toSet());
    this.options = options;
    this.monitor = monitor;
  }

  /** Whether a file's ending leaves it open that it holds annotations. */
  static boolean mayBeAnnotations(String name) {
    String ending = Companions.extension(name);
    return !OTHER_ENDINGS.contains(ending) && !Recordings.extensions().contains(ending);
  }

  /** The events of a file, as samples at {@code rate}; it warns if some may be lost. */
  static Events read(Path file, double frameRate, double rate, ReadOptions options, Monitor monitor)
      throws IOException {
    AnnotationFile annotations = new AnnotationFile(file, frameRate, rate, options);
    if (!annotations.isWhole()) {
      monitor.warn(
          file + " does not end with its end mark: it may be truncated, and events may be lost.");
    }
    return annotations.events();
  }

  /** The events of the chosen file, as samples at {@code rate}. */
  Events events(double rate) throws IOException {
    Optional<Path> file = choose();
    return file.isPresent() ? read(file.get(), header.rate, rate, options, monitor) : Events.NONE;
  }

  /** The file of the user's annotator; else of the reference; else the first by name. */
  Optional<Path> choose() throws IOException {
    String prefix = Companions.stem(header.file) + ".";
    String name = options.annotator().orElse(REFERENCE);
    Path file = Companions.find(header.file, prefix + name).orElse(null);
    if (file == null) {
      List<Path> found = available(prefix);
      List<String> names = new ArrayList<>();
      found.forEach(path -> names.add(path.getFileName().toString().substring(prefix.length())));
      if (options.annotator().isPresent()) {
        throw new InputException(
            header.file
                + ": there is no annotation file "
                + prefix
                + name
                + (names.isEmpty()
                    ? ". Put it in the same folder."
                    : ". Choose an annotator from " + String.join(", ", names) + "."));
      }
      if (found.isEmpty()) {
        return Optional.empty();
      }
      file = found.get(0);
      if (found.size() > 1) {
        monitor.warn(
            header.file
                + " has the annotators "
                + String.join(", ", names)
                + ". The first is used; choose another with "
                + EventSettings.ANNOTATOR
                + ".");
      }
    }
    return Optional.of(file);
  }

  private List<Path> available(String prefix) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path file :
        Companions.beside(
            header.file,
            name ->
                name.lastIndexOf('.') + 1 == prefix.length()
                    && name.startsWith(prefix)
                    && mayBeAnnotations(name))) {
      if (!signalFiles.contains(file) && Files.isReadable(file) && holdsAnnotations(file)) {
        found.add(file);
      }
    }
    return found;
  }

  private boolean holdsAnnotations(Path file) throws IOException {
    try {
      return new AnnotationFile(file, 1, 1, options).isWhole();
    } catch (InputException e) {
      return false;
    }
  }
}
