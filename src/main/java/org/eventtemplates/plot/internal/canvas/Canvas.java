package org.eventtemplates.plot.internal.canvas;

/**
 * A white page to draw on. Lengths are in page units from the top left corner, points are {@code
 * x0, y0, x1, y1...}, and colours are 0xRRGGBB.
 */
public interface Canvas {
  Lettering lettering();

  /** The pixels in a unit, which is as fine as an image need be. */
  double resolution();

  /** Keeps what follows inside a box. */
  void clip(Box box);

  void unclip();

  /** A sharp horizontal or vertical line. */
  void rule(double x0, double y0, double x1, double y1, double thickness, int rgb);

  /** A line through points; one point gives a disc. */
  void line(double[] points, double thickness, int rgb, double opacity);

  /** A line half a unit thick, through points from left to right. */
  void hairline(double[] points, int rgb, double opacity);

  /** A line of dashes and gaps, each 2.5 times as long as it is thick. */
  void dashedLine(double[] points, double thickness, int rgb);

  void polygon(double[] points, int rgb, double opacity);

  /** Stretches {@code colours[row][column]} over a box, each pixel taking the nearest cell. */
  void image(int[][] colours, Box box);

  /**
   * Writes a label whose capitals are centred on {@code y}.
   *
   * @param anchor the fraction of the label that lies before {@code x}: 0, 0.5 or 1
   */
  void text(Label label, double x, double y, double anchor, int rgb);

  /** Writes a label from the bottom up, centred on a point. */
  void uprightText(Label label, double x, double y, int rgb);
}
