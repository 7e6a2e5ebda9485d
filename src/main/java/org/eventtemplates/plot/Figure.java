package org.eventtemplates.plot;

import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A finished figure: a grid of panels with a legend above and a caption below. It is drawn each
 * time that it is asked for, on white, at 300 dots per inch.
 */
public final class Figure {
  private static final int MARGIN = 8;
  private static final double CAPTION_LINE = 13;

  private final List<Panel> panels;
  private final int[] columnWidths;
  private final int rowHeight;
  private final List<Series> legend;
  private final String caption;

  /** A figure whose panels fill the columns row by row; sizes are in points. */
  Figure(
      List<? extends Panel> panels,
      int[] columnWidths,
      int rowHeight,
      List<Series> legend,
      String caption) {
    this.panels = new ArrayList<>(panels);
    this.columnWidths = columnWidths;
    this.rowHeight = rowHeight;
    this.legend = legend;
    this.caption = caption.trim();
  }

  /**
   * Starts loading the font and the drawing code on a background thread and returns at once. A
   * short-lived program that calls this first has its figures sooner.
   */
  public static void warmUp() {
    Thread thread = new WarmUp();
    thread.setDaemon(true);
    thread.start();
  }

  /** Writes the figure as a PNG file, replacing any file of that name. */
  public void writePng(Path file) throws IOException {
    Raster raster = draw(SystemTypeface.orBuiltIn());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      raster.writePng(out);
    }
  }

  /** The figure as a new RGB image. */
  public BufferedImage toImage() {
    Raster raster = draw(SystemTypeface.orBuiltIn());
    BufferedImage image =
        new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_RGB);
    int[] row = new int[raster.width()];
    for (int y = 0; y < raster.height(); y++) {
      for (int x = 0; x < row.length; x++) {
        row[x] = raster.get(x, y);
      }
      image.getRaster().setDataElements(0, y, row.length, 1, row);
    }
    return image;
  }

  /** So many columns of one width. */
  static int[] columns(int count, int... widths) {
    int[] out = new int[count * widths.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = widths[i % widths.length];
    }
    return out;
  }

  Raster draw(Typeface typeface) {
    Lettering lettering = new Lettering(typeface);
    int width = 2 * MARGIN;
    for (int column : columnWidths) {
      width += column;
    }
    double textLeft = MARGIN + Panel.LEFT;
    double textWidth = width - textLeft - MARGIN;
    Legend key = new Legend(lettering, legend, textWidth);
    List<Label> lines = lettering.wrapped(caption, Lettering.SMALL, textWidth);
    int rows = (panels.size() + columnWidths.length - 1) / columnWidths.length;
    double top = MARGIN + key.height();
    double bottom = top + rows * rowHeight;
    int height = (int) (bottom + CAPTION_LINE * lines.size() + MARGIN + 2);
    Canvas canvas = new Canvas(width, height, lettering);
    key.draw(canvas, textLeft, MARGIN);
    double x = MARGIN;
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columnWidths.length;
      int column = i % columnWidths.length;
      x = column == 0 ? MARGIN : x + columnWidths[column - 1];
      panels
          .get(i)
          .draw(canvas, new Box(x, top + row * rowHeight, columnWidths[column], rowHeight));
    }
    for (int i = 0; i < lines.size(); i++) {
      canvas.text(lines.get(i), textLeft, bottom + 2 + CAPTION_LINE * (i + 0.5), 0, Palette.MUTED);
    }
    return canvas.raster();
  }

  /** Draws one small figure and throws it away. */
  private static final class WarmUp extends Thread {
    WarmUp() {
      super("figure-warm-up");
    }

    @Override
    public void run() {
      double[] x = {0, 1, 2};
      double[] y = {0, 2, 1};
      Axis axis = Axis.linear("Time", "s", new Range().add(x), 0, 4);
      List<Series> curves =
          Collections.singletonList(new Series("µ−±", Palette.INK, x, y).band(x, y));
      Panel panel = new LinePanel("0123456789", axis, axis, curves);
      new Figure(Collections.singletonList(panel), columns(1, 160), 120, curves, "")
          .draw(SystemTypeface.orBuiltIn());
    }
  }
}
