package org.eventtemplates.imagej.viewer.internal;

import ij.Prefs;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.swing.JComponent;
import org.eventtemplates.imagej.Log;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.Figure;

/** A figure that fills its place. Dragging along its time axis chooses a span. */
final class FigureView extends JComponent {
  private static final long serialVersionUID = 1L;
  private static final double PIXELS_PER_UNIT = 1.2;
  private static final int LEAST_DRAG = 4;
  private static final Color DRAGGED = new Color(0, 0, 0, 40);

  private final transient UnaryOperator<String> spelling;
  private transient Supplier<Figure> source;
  private transient Figure figure;
  private transient BufferedImage image;
  private String fault = "";
  private Point pressed;
  private Point dragged;

  /**
   * An empty view.
   *
   * @param onDrag hears the times, in seconds, at which a drag started and ended; a click gives one
   *     time twice
   * @param spelling puts the reason why there is no figure in the words of the window
   */
  FigureView(BiConsumer<Double, Double> onDrag, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    Controls.plain("figure", this);
    setCursor(Cursor.getPredefinedCursor(Cursor.CROSSHAIR_CURSOR));
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            pressed = timeAt(event.getPoint()).isPresent() ? event.getPoint() : null;
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            if (pressed != null) {
              dragged = withinPanel(event.getX());
              repaint();
            }
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            Point start = pressed;
            Point end = start == null ? null : withinPanel(event.getX());
            pressed = null;
            dragged = null;
            repaint();
            if (start != null) {
              end = Math.abs(end.x - start.x) < LEAST_DRAG ? start : end;
              onDrag.accept(timeAt(start).getAsDouble(), timeAt(end).getAsDouble());
            }
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
  }

  /** Shows a figure, which is made when it is next painted. */
  void show(Supplier<Figure> next) {
    source = next;
    figure = null;
    image = null;
    pressed = null;
    repaint();
  }

  /** Shows a sentence in place of a figure. */
  void explain(String sentence) {
    show(null);
    fault = sentence;
  }

  /** The point nearest to x in the panel where the drag began. */
  private Point withinPanel(int x) {
    Point end = new Point(pressed);
    int step = Integer.signum(x - pressed.x);
    while (end.x != x && timeAt(new Point(end.x + step, end.y)).isPresent()) {
      end.x += step;
    }
    return end;
  }

  private OptionalDouble timeAt(Point point) {
    return figure == null
        ? OptionalDouble.empty()
        : figure.timeAt(point.x, point.y, getWidth(), getHeight(), pixelsPerUnit());
  }

  private static double pixelsPerUnit() {
    return PIXELS_PER_UNIT * Prefs.getGuiScale();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D pen = (Graphics2D) graphics;
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, getWidth(), getHeight());
    render(Math.max(1, pen.getTransform().getScaleX()));
    if (image == null) {
      pen.setColor(Color.DARK_GRAY);
      pen.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      int y = getHeight() / 3;
      for (String line :
          Log.wrap(fault, Math.max(20, getWidth() / Controls.scaled(8))).split("\n")) {
        pen.drawString(line, (getWidth() - pen.getFontMetrics().stringWidth(line)) / 2, y);
        y += pen.getFontMetrics().getHeight();
      }
      return;
    }
    pen.drawImage(image, 0, 0, getWidth(), getHeight(), null);
    if (pressed != null && dragged != null) {
      pen.setColor(DRAGGED);
      pen.fillRect(Math.min(pressed.x, dragged.x), 0, Math.abs(dragged.x - pressed.x), getHeight());
    }
  }

  /** Draws the figure in the screen's own pixels, unless that is done. */
  private void render(double density) {
    int width = (int) Math.round(getWidth() * density);
    int height = (int) Math.round(getHeight() * density);
    if (source == null
        || image != null && image.getWidth() == width && image.getHeight() == height) {
      return;
    }
    try {
      figure = figure == null ? source.get() : figure;
      image = figure.toImage(width, height, pixelsPerUnit() * density);
    } catch (InputException e) {
      figure = null;
      image = null;
      fault = spelling.apply(e.getMessage());
    }
  }
}
