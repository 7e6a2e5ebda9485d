package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.nifti.internal.NiftiWriter;
import org.eventtemplates.io.result.AtomicFolder.Content;
import org.eventtemplates.io.tiff.TemplateImages;
import org.eventtemplates.io.tiff.TiffWriter;
import org.eventtemplates.model.Templates;

/** The files that hold a result's numbers: their names, and how each is written and read. */
final class ResultFiles {
  /**
   * The parts of a result that have a value for each lag. Its tables are {@link ResultTable.Kind}.
   */
  enum Part {
    TEMPLATES("templates", result -> Optional.of(result.templates()), (result, same) -> result),
    ERRORS("standard-errors", Result::standardErrors, Result::withStandardErrors),
    DIFFERENCE(
        "difference", Result::difference, (result, values) -> result.withDifference(values, null)),
    DIFFERENCE_ERRORS(
        "difference-standard-errors",
        Result::differenceErrors,
        (result, errors) -> result.withDifference(result.difference().orElse(null), errors));

    final String stem;
    final Function<Result, Optional<Templates>> getter;
    final BiFunction<Result, Templates, Result> setter;

    Part(
        String stem,
        Function<Result, Optional<Templates>> getter,
        BiFunction<Result, Templates, Result> setter) {
      this.stem = stem;
      this.getter = getter;
      this.setter = setter;
    }
  }

  private static final String TABLE = ".csv";
  private static final String IMAGE = ".tif";
  private static final String SCAN = ".nii.gz";
  private static final String VOLUMES = "-volumes.csv";

  private ResultFiles() {}

  /** The names that always belong to a result. Any other does only if its report lists it. */
  static List<String> reserved() {
    List<String> names = new ArrayList<>();
    for (Part part : Part.values()) {
      Collections.addAll(names, part.stem + TABLE, part.stem + IMAGE);
    }
    Collections.addAll(names, "templates.png", "kernel.png", "difference.png");
    return names;
  }

  /** Whether a result could have a file of this name. */
  static boolean isPossible(String name) {
    return Stream.concat(
            Arrays.stream(Part.values()).map(part -> part.stem),
            Arrays.stream(ResultTable.Kind.values()).map(ResultTable.Kind::stem))
        .anyMatch(stem -> name.matches(stem + "[.-][^/\\\\:\\p{Cntrl}]+"));
  }

  /** The name of a table's file. */
  static String name(ResultTable.Kind kind, boolean movie) {
    return kind.stem() + (movie && !kind.measures().isEmpty() ? IMAGE : TABLE);
  }

  /** A writer for each of a result's files, by name. */
  static Map<String, Content> of(Result result) {
    Map<String, Content> files = new LinkedHashMap<>();
    Templates axes = result.templates();
    for (Part part : Part.values()) {
      part.getter.apply(result).ifPresent(values -> add(part.stem, values, files));
    }
    for (ResultTable.Kind kind : ResultTable.Kind.values()) {
      ResultTable table = result.table(kind).orElse(null);
      if (table != null && axes.grid().isPresent() && !kind.measures().isEmpty()) {
        add(kind.stem(), table.toMaps(axes), files);
      } else if (table != null) {
        String name = kind.stem() + TABLE;
        files.put(name, into -> TidyCsv.write(table, axes.channels(), into.resolve(name)));
      }
    }
    return files;
  }

  /** Adds the files of some templates or maps; each name is the stem, a dot or dash, and more. */
  private static void add(String stem, Templates values, Map<String, Content> files) {
    if (values.grid().isPresent()) {
      files.put(stem + IMAGE, into -> TiffWriter.write(values, into.resolve(stem + IMAGE)));
      if (values.grid().get().space().isPresent()) {
        files.put(stem + SCAN, into -> NiftiWriter.write(values, into.resolve(stem + SCAN)));
        files.put(stem + VOLUMES, into -> listVolumes(values, into.resolve(stem + VOLUMES)));
      }
    } else {
      files.put(stem + TABLE, into -> TemplateTable.write(values, into.resolve(stem + TABLE)));
    }
  }

  /** Says what each volume of a NIfTI file holds, counting them from 0 as viewers do. */
  private static void listVolumes(Templates values, Path file) throws IOException {
    StringBuilder text = new StringBuilder("volume,name,time\n");
    for (int term = 0, volume = 0; term < values.terms().size(); term++) {
      String name = Cells.text(values.terms().get(term).name());
      for (double time : values.times(term)) {
        text.append(volume++).append(',').append(name).append(',');
        text.append(Cells.number(Words.rounded(time, 14).doubleValue())).append('\n');
      }
    }
    Files.write(file, text.toString().getBytes(UTF_8));
  }

  static Optional<Path> find(Path folder, Part part) {
    Path table = folder.resolve(part.stem + TABLE);
    Path image = folder.resolve(part.stem + IMAGE);
    return Optional.of(Files.exists(table) ? table : image).filter(Files::exists);
  }

  static Templates read(Path file, Axes axes) throws IOException {
    return file.toString().endsWith(TABLE)
        ? TemplateTable.read(file, axes)
        : TemplateImages.read(file);
  }

  static ResultTable read(Path file, ResultTable.Kind kind, Templates axes) throws IOException {
    return file.toString().endsWith(TABLE)
        ? TidyCsv.read(kind, axes.channels(), file)
        : ResultTable.ofMaps(kind, TemplateImages.read(file), axes);
  }

  /** Whether a table ends inside a line, as one cut in its last number does. */
  static boolean endsInsideLine(Path file) throws IOException {
    if (!file.toString().endsWith(TABLE)) {
      return false;
    }
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      channel.position(Math.max(0, channel.size() - 1)).read(last);
      return last.get(0) != '\n' && last.get(0) != '\r';
    }
  }
}
