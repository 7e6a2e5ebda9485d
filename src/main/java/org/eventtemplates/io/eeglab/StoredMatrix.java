package org.eventtemplates.io.eeglab;

import java.io.IOException;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.model.Monitor;

/** A numeric array of channels × points × trials that has been found in a file but not loaded. */
interface StoredMatrix {
  /** The number of values. */
  long size();

  /** The length of the first dimension. */
  int rows();

  /** Loads some channels, taking the values as {@code size() / channels} frames. */
  SampleMatrix load(int channels, int[] chosen, Monitor monitor) throws IOException;
}
