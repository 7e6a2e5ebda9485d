package org.eventtemplates.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.UUID;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Lettering;
import org.eventtemplates.plot.internal.canvas.PixelCanvas;
import org.eventtemplates.plot.internal.canvas.SvgCanvas;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.FigurePage;
import org.eventtemplates.plot.internal.chart.Ink;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;
import org.eventtemplates.settings.internal.FigureSettings;
import org.eventtemplates.settings.internal.Values;

/**
 * A finished figure: a grid of panels with a legend above and a caption below. It is drawn each
 * time that it is asked for, on white.
 */
public final class Figure {
  private static final double MILLIMETRES_PER_INCH = 25.4;

  /** At this length of a page unit, text is 7 to 9 points high, as journals ask. */
  private static final double UNIT_MILLIMETRES = 0.254;

  /** The pixels in a page unit of a figure that has no set size, at 300 dots per inch. */
  private static final double UNSIZED_PIXELS = 2;

  private static final double MOST_PIXELS = 2e8;

  private final FigurePage page;
  private final Values options;

  /** The latest layout for a screen, which a drag asks for at every pixel. */
  private double[] screenSize;

  private FigurePage.Sheet screenSheet;

  Figure(FigurePage page, Values options) {
    this.page = page;
    this.options = options;
  }

  Figure(PanelGrid block, List<Series> legend, String caption) {
    this(new FigurePage(Collections.singletonList(block), legend, caption), Values.DEFAULTS);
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

  /** The sentences that explain the figure, whether or not they are drawn below it. */
  public String caption() {
    return page.caption();
  }

  /** The height of the smallest text in points: 6.8, or less if a set size is crowded. */
  public double textPoints() {
    Box sheet = printed(Lettering.system()).box();
    return Lettering.SMALL * unitMillimetres(sheet) * 72 / MILLIMETRES_PER_INCH;
  }

  /**
   * Writes the figure as SVG or PNG, by the ending of the file's name, replacing any such file.
   *
   * @throws InputException if the name has another ending
   */
  public void write(Path file) throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".svg")) {
      replace(file, toSvg().getBytes(UTF_8));
    } else if (name.endsWith(".png")) {
      replace(file, pixels().png(dpi()));
    } else {
      throw new InputException(
          "A figure cannot be saved as " + file + ". End the name in .svg or .png.");
    }
  }

  /** A failure leaves an earlier file as it was. */
  private static void replace(Path file, byte[] content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Give the figure a name of its own.");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve(".figure-" + UUID.randomUUID());
    try {
      Files.write(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes the figure as a PNG file, replacing any file of that name. */
  public void writePng(Path file) throws IOException {
    Files.write(file, pixels().png(dpi()));
  }

  /** The figure as an SVG document, with its labels as text. */
  public String toSvg() {
    Lettering lettering = Lettering.system();
    FigurePage.Sheet sheet = printed(lettering);
    SvgCanvas canvas =
        new SvgCanvas(sheet.box(), unitMillimetres(sheet.box()), resolution(sheet), lettering);
    sheet.draw(canvas);
    return canvas.finish();
  }

  /** The figure as a new RGB image. */
  public BufferedImage toImage() {
    return pixels().toImage();
  }

  /**
   * The figure laid out to fill an image of this size, whatever size its options set.
   *
   * @param zoom the size of text and lines; at 1, letters are 10.5 pixels high
   */
  public BufferedImage toImage(int width, int height, double zoom) {
    FigurePage.Sheet sheet = onScreen(width, height, zoom);
    return draw(sheet, width / sheet.box().width, Lettering.system()).toImage();
  }

  /** The time in seconds at a pixel of {@link #toImage(int, int, double)}, if it has one. */
  public OptionalDouble timeAt(int x, int y, int width, int height, double zoom) {
    FigurePage.Sheet sheet = onScreen(width, height, zoom);
    double unit = sheet.box().width / width;
    return sheet.timeAt((x + 0.5) * unit, (y + 0.5) * unit);
  }

  private synchronized FigurePage.Sheet onScreen(int width, int height, double zoom) {
    if (!(width > 0 && height > 0 && zoom > 0 && Double.isFinite(zoom))) {
      throw new IllegalArgumentException("the size and the zoom must be positive");
    }
    double[] size = {width / zoom, height / zoom};
    if (!Arrays.equals(size, screenSize)) {
      screenSheet = shown().layOut(size[0], size[1], Lettering.system());
      screenSize = size;
    }
    return screenSheet;
  }

  private FigurePage.Sheet printed(Lettering lettering) {
    return shown().layOut(side(0) / UNIT_MILLIMETRES, side(1) / UNIT_MILLIMETRES, lettering);
  }

  /** The width (0) or height (1) in millimetres; NaN if it is not set. */
  private double side(int index) {
    double[] size = options.get(FigureSettings.SIZE).orElse(new double[0]);
    return index < size.length ? size[index] : Double.NaN;
  }

  private int dpi() {
    return options.require(FigureSettings.DPI);
  }

  private FigurePage shown() {
    return options.has(FigureSettings.NO_CAPTION) ? page.withCaption("") : page;
  }

  private double unitMillimetres(Box sheet) {
    return Double.isNaN(side(0))
        ? UNSIZED_PIXELS * MILLIMETRES_PER_INCH / 300
        : side(0) / sheet.width;
  }

  private PixelCanvas pixels() {
    Lettering lettering = Lettering.system();
    FigurePage.Sheet sheet = printed(lettering);
    return draw(sheet, resolution(sheet), lettering);
  }

  /** The pixels in a page unit. */
  private double resolution(FigurePage.Sheet sheet) {
    double scale = unitMillimetres(sheet.box()) * dpi() / MILLIMETRES_PER_INCH;
    if (scale * scale * sheet.box().width * sheet.box().height > MOST_PIXELS) {
      throw new InputException(
          "The figure would have over 200 million pixels. Lower "
              + FigureSettings.DPI
              + " or "
              + FigureSettings.SIZE
              + ".");
    }
    return scale;
  }

  private static PixelCanvas draw(FigurePage.Sheet sheet, double scale, Lettering lettering) {
    PixelCanvas canvas = new PixelCanvas(sheet.box(), scale, lettering);
    sheet.draw(canvas);
    return canvas;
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
          Collections.singletonList(new Series("µ−±", Ink.BLACK, x, y).band(x, y));
      Panel panel = new LinePanel("0123456789", axis, axis, curves);
      new Figure(new PanelGrid(Collections.singletonList(panel), 1, 120, 160), curves, "").pixels();
    }
  }
}
