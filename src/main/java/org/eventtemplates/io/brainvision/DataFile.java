package org.eventtemplates.io.brainvision;

import java.io.IOException;
import org.eventtemplates.model.Signal;

/** A data file that has been measured and checked against its header. */
interface DataFile {
  /** The number of samples in each channel. */
  int samples();

  /** The chosen channels, in physical units. */
  Signal load(int[] chosen) throws IOException;
}
