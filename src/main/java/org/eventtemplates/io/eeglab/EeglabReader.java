package org.eventtemplates.io.eeglab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.mat.internal.MatReader;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Monitor;

/** Reads an EEGLAB dataset, with its samples inside or in a file beside it, in microvolts. */
@Internal
public final class EeglabReader extends SourceReader {

  /** A reader. */
  public EeglabReader() {}

  @Override
  public List<String> extensions() {
    return Collections.singletonList("set");
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    return new Dataset(file, MatReader.variables(file, Role.DATASET, options), options, monitor);
  }
}
