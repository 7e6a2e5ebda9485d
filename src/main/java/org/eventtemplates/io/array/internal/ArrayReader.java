package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/** A reader of a format whose series are arrays, each of them traces or a movie. */
public abstract class ArrayReader implements RecordingReader, CellTable.Holder {
  /** For subclasses. */
  protected ArrayReader() {}

  /** Finds the series that the options choose. */
  protected abstract ArraySeries open(Path file, ReadOptions options, Monitor monitor)
      throws IOException;

  @Override
  public final Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    ArraySeries series = open(file, options, monitor);
    if (!series.isMovie()) {
      return new Traces(series).read(file, options, monitor);
    }
    ArrayFrames.refuseChannels(file, options);
    return series.loadMovie();
  }

  @Override
  public final Contents contents(Path file, ReadOptions options) throws IOException {
    ArraySeries series = open(file, options, Monitor.SILENT);
    int[] none = {};
    return series.isMovie()
        ? new Contents(
            series.rate(none), series.samples(none), series.channels(), series.events(none))
        : new Traces(series).contents(file, options);
  }

  /** Every channel, fitted or not. */
  @Override
  public final Summary summary(Path file, ReadOptions options, Monitor monitor) throws IOException {
    ArraySeries series = open(file, options, Monitor.SILENT);
    boolean all = options.channels().isEmpty() && !series.isMovie();
    ReadOptions shown =
        all
            ? options.withChannels(
                series.channels().stream().map(Channel::name).collect(Collectors.toList()))
            : options;
    return RecordingReader.super.summary(file, shown, monitor);
  }

  /** Chooses channels and reads trigger lines as for every other format. */
  private static final class Traces extends SourceReader {
    private final Source source;

    Traces(Source source) {
      this.source = source;
    }

    @Override
    public List<String> extensions() {
      return Collections.emptyList();
    }

    @Override
    protected Source open(Path file, ReadOptions options, Monitor monitor) {
      return source;
    }
  }
}
