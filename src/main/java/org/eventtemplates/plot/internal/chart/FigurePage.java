package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;
import org.eventtemplates.plot.internal.canvas.Label;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** Blocks of panels, one above the other, with a legend at the top and a caption at the bottom. */
public final class FigurePage {
  private static final double MARGIN = 8;
  private static final double CAPTION_LINE = 13;

  private final List<PanelGrid> blocks;
  private final List<Series> legend;
  private final String caption;

  public FigurePage(List<PanelGrid> blocks, List<Series> legend, String caption) {
    this.blocks = new ArrayList<>(blocks);
    this.legend = new ArrayList<>(legend);
    this.caption = caption.trim();
  }

  public String caption() {
    return caption;
  }

  /** This page with another block at the bottom, and more to its caption. */
  public FigurePage with(PanelGrid block, String sentences) {
    List<PanelGrid> more = new ArrayList<>(blocks);
    more.add(block);
    return new FigurePage(more, legend, caption + " " + sentences);
  }

  public FigurePage withCaption(String text) {
    return new FigurePage(blocks, legend, text);
  }

  /**
   * Lays the page out. If the panels do not fit, the sheet is larger than asked for and of the same
   * shape, so that it can be drawn smaller.
   *
   * @param width NaN for the natural width
   * @param height NaN for a height that suits the width
   */
  public Sheet layOut(double width, double height, Lettering lettering) {
    double natural = blocks.stream().mapToDouble(PanelGrid::width).max().orElse(0) + 2 * MARGIN;
    Sheet sheet = new Sheet(Double.isNaN(width) ? natural : width, height, lettering);
    while (!Double.isNaN(width) && sheet.cramped()) {
      sheet = new Sheet(1.05 * sheet.box.width, 1.05 * sheet.askedHeight, lettering);
    }
    return sheet;
  }

  /** The page at one size. */
  public final class Sheet {
    private final List<PanelGrid> fitted = new ArrayList<>();
    private final double[] heights = new double[blocks.size()];
    private final double askedHeight;
    private final double textLeft;
    private final Legend key;
    private final List<Label> lines;
    private final Box box;
    private final Box body;

    private Sheet(double width, double height, Lettering lettering) {
      askedHeight = height;
      double inner = width - 2 * MARGIN;
      textLeft = MARGIN + (width < 500 ? 0 : Panel.LEFT);
      key = new Legend(lettering, legend, width - textLeft - MARGIN);
      lines = lettering.wrapped(caption, Lettering.SMALL, width - textLeft - MARGIN);
      double frame = 2 * MARGIN + 2 + key.height() + CAPTION_LINE * lines.size();
      for (int i = 0; i < heights.length; i++) {
        PanelGrid block = blocks.get(i).narrowed(inner);
        double stretch = inner / block.width();
        heights[i] = Math.max(Math.min(1.2, stretch) * block.height(), 1.25 * block.leastHeight());
        fitted.add(block);
      }
      double total = Arrays.stream(heights).sum();
      if (!Double.isNaN(height)) {
        for (int i = 0; i < heights.length; i++) {
          heights[i] *= (height - frame) / total;
          fitted.set(i, blocks.get(i).fitted(inner, heights[i]));
        }
      }
      box = new Box(0, 0, width, Double.isNaN(height) ? Math.ceil(frame + total) : height);
      body = new Box(MARGIN, MARGIN + key.height(), inner, box.height - frame);
    }

    private boolean cramped() {
      for (int i = 0; i < heights.length; i++) {
        if (fitted.get(i).leastWidth() > body.width || fitted.get(i).leastHeight() > heights[i]) {
          return true;
        }
      }
      return false;
    }

    /** The whole sheet, in page units. */
    public Box box() {
      return box;
    }

    public void draw(Canvas canvas) {
      key.draw(canvas, textLeft, MARGIN);
      place((panel, cell) -> panel.draw(canvas, cell));
      for (int i = 0; i < lines.size(); i++) {
        double y = body.bottom() + 2 + CAPTION_LINE * (i + 0.5);
        canvas.text(lines.get(i), textLeft, y, 0, Ink.MUTED);
      }
    }

    /** The time in seconds at a point, if that lies on a time axis. */
    public OptionalDouble timeAt(double x, double y) {
      DoubleStream.Builder times = DoubleStream.builder();
      place((panel, cell) -> panel.timeAt(cell, x, y).ifPresent(times));
      return times.build().findFirst();
    }

    private void place(BiConsumer<Panel, Box> action) {
      double top = body.top;
      for (int i = 0; i < heights.length; i++) {
        fitted.get(i).place(new Box(body.left, top, body.width, heights[i]), action);
        top += heights[i];
      }
    }
  }
}
