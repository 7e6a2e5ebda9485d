package org.eventtemplates.io.nwb.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.ArrayReader;
import org.eventtemplates.io.array.internal.ArraySeries;
import org.eventtemplates.io.array.internal.SampleTimes;
import org.eventtemplates.io.hdf5.internal.Hdf5Object;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;

/**
 * Reads one series of an NWB 2 file, with the session's trials, other intervals and annotations.
 */
public final class NwbReader extends ArrayReader {
  /** A reader; it has no state. */
  public NwbReader() {}

  @Override
  public List<String> extensions() {
    return Collections.singletonList("nwb");
  }

  @Override
  public List<String> series(Path file, ReadOptions options) throws IOException {
    List<String> names =
        Hdf5Object.open(file, root -> new ArrayList<>(new NwbIndex(file, root).series.keySet()));
    return names.size() > 1 ? names : Collections.emptyList();
  }

  /** Epochs are the long stages of a session. */
  @Override
  public boolean fitsByDefault(String type) {
    return !type.equals("epochs");
  }

  @Override
  public boolean tabulatesOwnEvents() {
    return true;
  }

  @Override
  protected ArraySeries open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return Hdf5Object.open(
        file,
        root -> {
          NwbIndex index = new NwbIndex(file, root);
          NwbSeries series = chosen(file, index, options, monitor);
          return series
              .open()
              .with(
                  NwbEventList.inside(
                      file,
                      lists(file, index, SeriesChoice.ofOwnEvents(options)),
                      series.times,
                      monitor));
        });
  }

  @Override
  public CellTable table(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return Hdf5Object.open(
        file,
        root -> {
          NwbIndex index = new NwbIndex(file, root);
          Optional<SampleTimes> own =
              SeriesChoice.isRecording(file, options)
                  ? Optional.of(chosen(file, index, options, Monitor.SILENT).times)
                  : Optional.empty();
          return NwbEventList.table(
              file,
              lists(file, index, options.settings().get(FormatSettings.EVENTS_SERIES)),
              own.filter(times -> !times.restarts()),
              options);
        });
  }

  private static NwbSeries chosen(Path file, NwbIndex index, ReadOptions options, Monitor monitor) {
    List<String> names = new ArrayList<>(index.series.keySet());
    if (names.isEmpty()) {
      throw new InputException(
          file
              + ": it holds no continuous series. For its trials, give it with "
              + EventSettings.EVENTS
              + " beside a recording.");
    }
    List<String> measured =
        names.stream().filter(name -> !name.startsWith("stimulus/")).collect(Collectors.toList());
    String path = names.get(SeriesChoice.choose(file, names, measured, options));
    return new NwbSeries(file, path, index.series.get(path), options, monitor);
  }

  private static List<NwbEventList> lists(Path file, NwbIndex index, Optional<String> given) {
    List<String> paths = new ArrayList<>(index.events.keySet());
    Optional<String> chosen = given.map(name -> paths.get(SeriesChoice.find(file, paths, name)));
    return paths.stream()
        .filter(path -> chosen.orElse(path).equals(path) || NwbEventList.isOfMarks(path))
        .map(path -> new NwbEventList(file, path, index.events.get(path)))
        .collect(Collectors.toList());
  }
}
