package org.eventtemplates.plot.internal.canvas;

import java.util.List;

/** Shapes of letters. Lengths are in ems, from the start of the baseline, with y downwards. */
interface Typeface {
  boolean has(int codePoint);

  /** The width of the pen that draws the paths, or 0 if they are outlines to fill. */
  double penWidth();

  /**
   * Adds the paths of a text, each {@code x0, y0, x1, y1...}, which the caller must not change.
   *
   * @return the width of the text
   */
  double shape(String text, List<double[]> paths);
}
