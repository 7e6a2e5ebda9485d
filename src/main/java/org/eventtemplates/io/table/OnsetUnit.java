package org.eventtemplates.io.table;

/** What the onsets of an events table are measured in. */
public enum OnsetUnit {
  /** Seconds on the recording's clock. */
  SECONDS,
  /** Milliseconds on the recording's clock. */
  MILLISECONDS,
  /** Samples, of which the first is 0. */
  SAMPLES,
  /** Frames, of which the first is 1, as in ImageJ and MATLAB. */
  FRAMES
}
