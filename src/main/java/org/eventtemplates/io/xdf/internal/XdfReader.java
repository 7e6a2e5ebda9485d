package org.eventtemplates.io.xdf.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.FormatSettings;

/** Reads one stream of an XDF file, with the markers of the others on the recorder's clock. */
public final class XdfReader extends SourceReader implements CellTable.Holder {
  /** A reader; it has no state. */
  public XdfReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("xdf", "xdfz", "xdf.gz");
  }

  @Override
  public List<String> series(Path file, ReadOptions options) throws IOException {
    List<String> names =
        new XdfFile(file, options, Monitor.SILENT)
            .names(stream -> stream.type != null && !stream.isMarkers());
    return names.size() > 1 ? names : Collections.emptyList();
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return open(file, SeriesChoice.ofOwnEvents(options), options, monitor);
  }

  private static XdfRecording open(
      Path file, Optional<String> markers, ReadOptions options, Monitor monitor)
      throws IOException {
    XdfFile xdf = new XdfFile(file, options, monitor);
    List<String> names = xdf.names(stream -> stream.type != null);
    if (names.isEmpty()) {
      throw new InputException(
          file
              + ": none of its streams holds samples of a signal. Check that the device's stream was ticked in the recorder.");
    }
    String name =
        names.get(
            SeriesChoice.choose(file, names, xdf.names(stream -> !stream.isMarkers()), options));
    return new XdfRecording(file, xdf, name, markers, options, monitor);
  }

  @Override
  public boolean tabulatesOwnEvents() {
    return true;
  }

  /** The markers, in seconds from the first sample of the chosen stream. */
  @Override
  public CellTable table(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return open(file, options.settings().get(FormatSettings.EVENTS_SERIES), options, monitor)
        .table();
  }
}
