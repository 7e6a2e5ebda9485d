package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.FormatSettings;

/** A reader of files of named arrays, in which only names and shapes say what each one is. */
public abstract class VariableReader extends ArrayReader {
  private final FormatSettings.TimePlace usualInMovies;

  /** For a format whose users keep a movie's time on this axis. */
  protected VariableReader(FormatSettings.TimePlace usualInMovies) {
    this.usualInMovies = usualInMovies;
  }

  /** The file's variables, as the fields of a struct. A lone array has an empty name. */
  protected abstract StoredValue variables(Path file, ReadOptions options) throws IOException;

  /** The options with which a series is chosen in a file. */
  protected ReadOptions choice(Path file, ReadOptions options) throws IOException {
    return options;
  }

  private List<Variable> arrays(Path file, ReadOptions options) throws IOException {
    return Variable.all(file, variables(file, options)).stream()
        .filter(found -> found.value.axes().length > 0)
        .collect(Collectors.toList());
  }

  static List<String> names(List<Variable> all, Predicate<Variable> test) {
    return all.stream().filter(test).map(found -> found.name).collect(Collectors.toList());
  }

  @Override
  public final List<String> series(Path file, ReadOptions options) throws IOException {
    List<String> names = names(arrays(file, options), found -> !VariableSeries.isAccessory(found));
    return names.size() > 1 ? names : Collections.emptyList();
  }

  @Override
  protected final ArraySeries open(Path file, ReadOptions options, Monitor monitor)
      throws IOException {
    List<Variable> arrays = arrays(file, options);
    if (arrays.isEmpty()) {
      throw new InputException(
          file
              + ": it holds no array of real numbers; tables, objects, and sparse or complex arrays are not read. Save the signal as a plain array.");
    }
    List<String> names = names(arrays, found -> true);
    List<String> likely = Suite2p.likely(arrays);
    if (likely.isEmpty()) {
      likely =
          names(
              arrays,
              found ->
                  !VariableSeries.isAccessory(found) && !VariableTables.isNamedLikeEvents(found));
    }
    int chosen =
        names.equals(Collections.singletonList(""))
            ? 0
            : SeriesChoice.choose(
                file, names, likely, Suite2p.withPlane(names, choice(file, options)));
    return new VariableSeries(file, arrays.get(chosen), options, monitor).open(usualInMovies);
  }

  @Override
  public final CellTable table(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return VariableTables.choose(file, Variable.all(file, variables(file, options)), options);
  }

  /** The only array of a file, if it is rows by columns. */
  @Override
  public final Optional<Recording> image(Path file) throws IOException {
    List<Variable> arrays = arrays(file, ReadOptions.DEFAULT);
    int[] axes = arrays.size() == 1 ? arrays.get(0).value.axes() : new int[0];
    if (axes.length != 2) {
      return Optional.empty();
    }
    StoredArray array = arrays.get(0).value.array().get();
    int width = array.shape[axes[1]];
    int height = array.shape[axes[0]];
    double[] values = array.values();
    ByteBuffer pixels =
        ByteBuffer.allocate(
            Float.BYTES
                * Limits.check(file, "pixels in a frame", values.length, ArrayFrames.MOST_PIXELS));
    IntStream.range(0, values.length)
        .forEach(
            p ->
                pixels.putFloat(
                    (float) values[axes[0] < axes[1] ? p : p % width * height + p / width]));
    Frames frame =
        new ArrayFrames(index -> pixels, SampleType.FLOAT32, pixels.order(), values.length, 1);
    return Optional.of(
        SampleTimes.even(1, 1, 0).movie(frame).withGrid(Grid.of(width, height, 1, 1)));
  }
}
