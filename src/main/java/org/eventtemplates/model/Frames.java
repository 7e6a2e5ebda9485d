package org.eventtemplates.model;

/** A movie that is cheap to read a frame at a time, and may be too large to hold in memory. */
public interface Frames {
  /** The number of pixels in a frame, over all its planes. */
  int pixels();

  /** The number of frames. */
  int count();

  /** Whether a pixel can be NaN or infinite; false for integer pixels, which saves a pass. */
  boolean mayHaveMissing();

  /**
   * Loads one frame. It may be called from several threads at once, and the frames that it returns
   * stay valid side by side.
   *
   * @return the frame, as a trace whose "samples" are its pixels
   */
  Trace frame(int index);
}
