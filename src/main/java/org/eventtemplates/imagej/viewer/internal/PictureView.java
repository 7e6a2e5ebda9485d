package org.eventtemplates.imagej.viewer.internal;

import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Collections;
import java.util.List;
import javax.swing.JComponent;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Grid;

/** One plane, magnified to fill its place, with outlines and perhaps a colour bar. */
final class PictureView extends JComponent {
  /** Hears of a click on a pixel. */
  interface Clicks {
    /** Takes the pixel's place, and whether it is to be added to those that are chosen. */
    void at(int x, int y, boolean adding);
  }

  private static final long serialVersionUID = 1L;
  private static final int MARGIN = 6;
  private static final int BAR_ROOM = 76;
  private static final Color OUTLINE = new Color(0x00B050);
  private static final Color CHOSEN = new Color(0xFFE000);

  private final transient BufferedImage plane;
  private final double aspect;
  private transient List<Roi> outlines = Collections.emptyList();
  private transient List<Roi> chosen = Collections.emptyList();
  private int[] scale;
  private double low;
  private double high;
  private String quantity = "";

  PictureView(String name, Grid grid, Clicks clicks) {
    Controls.plain(name, this);
    plane = new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_RGB);
    double ratio = Math.abs(grid.spacing(1) / grid.spacing(0));
    aspect = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
    addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            Rectangle place = place();
            if (place.contains(event.getPoint())) {
              clicks.at(
                  (event.getX() - place.x) * grid.width() / place.width,
                  (event.getY() - place.y) * grid.height() / place.height,
                  event.isShiftDown() || event.isControlDown() || event.isMetaDown());
            }
          }
        });
  }

  /** Shows pixels, as 0xRRGGBB row by row. */
  void show(int[] pixels) {
    plane.setRGB(0, 0, plane.getWidth(), plane.getHeight(), pixels, 0, plane.getWidth());
    repaint();
  }

  /** Shows a colour bar for colours that run from one value to another. */
  void explain(int[] colours, double from, double to, String name) {
    scale = colours;
    low = from;
    high = to;
    quantity = name;
  }

  void outline(List<Roi> thin, List<Roi> thick) {
    outlines = thin;
    chosen = thick;
    repaint();
  }

  private Rectangle place() {
    int room = getWidth() - 2 * MARGIN - (scale == null ? 0 : Controls.scaled(BAR_ROOM));
    double zoom =
        Math.min(
            (double) room / plane.getWidth(),
            (getHeight() - 2 * MARGIN) / (plane.getHeight() * aspect));
    int width = Math.max(1, (int) (zoom * plane.getWidth()));
    int height = Math.max(1, (int) (zoom * aspect * plane.getHeight()));
    return new Rectangle(MARGIN + (room - width) / 2, (getHeight() - height) / 2, width, height);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, getWidth(), getHeight());
    Rectangle place = place();
    pen.drawImage(plane, place.x, place.y, place.width, place.height, null);
    pen.setColor(Color.GRAY);
    pen.drawRect(place.x - 1, place.y - 1, place.width + 1, place.height + 1);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    if (scale != null) {
      paintBar(pen, place);
    }
    pen.clip(place);
    outlines.forEach(roi -> stroke(pen, shape(roi, place), OUTLINE, 1));
    chosen.forEach(roi -> stroke(pen, shape(roi, place), Color.BLACK, 4));
    chosen.forEach(roi -> stroke(pen, shape(roi, place), CHOSEN, 2));
    pen.dispose();
  }

  private static void stroke(Graphics2D pen, Shape shape, Color colour, float width) {
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(width));
    pen.draw(shape);
  }

  private Shape shape(Roi roi, Rectangle place) {
    FloatPolygon points = roi.getFloatPolygon("close,separate");
    Path2D path = new Path2D.Double();
    for (int i = 0; i < points.npoints; i++) {
      double x = place.x + points.xpoints[i] * place.width / plane.getWidth();
      double y = place.y + points.ypoints[i] * place.height / plane.getHeight();
      if (i == 0 || Float.isNaN(points.xpoints[i - 1])) {
        path.moveTo(x, y);
      } else if (!Double.isNaN(x)) {
        path.lineTo(x, y);
      }
    }
    return path;
  }

  private void paintBar(Graphics2D pen, Rectangle place) {
    int height = Math.min(getHeight() - 4 * MARGIN, Controls.scaled(200));
    int left = place.x + place.width + Controls.scaled(22);
    int top = (getHeight() - height) / 2;
    int width = Controls.scaled(11);
    for (int y = 0; y < height; y++) {
      pen.setColor(new Color(scale[(height - 1 - y) * scale.length / height]));
      pen.fillRect(left, top + y, width, 1);
    }
    pen.setColor(Color.DARK_GRAY);
    pen.drawRect(left, top, width, height);
    FontMetrics font = pen.getFontMetrics();
    for (int tick = 0; tick <= 2; tick++) {
      int y = top + height - tick * height / 2;
      pen.drawLine(left + width, y, left + width + 3, y);
      pen.drawString(
          Words.number(low + tick * (high - low) / 2, 3).replace('-', '\u2212'),
          left + width + 5,
          y + font.getAscent() / 2 - 1);
    }
    Graphics2D turned = (Graphics2D) pen.create();
    turned.translate(left - 5, top + (height + font.stringWidth(quantity)) / 2);
    turned.rotate(-Math.PI / 2);
    turned.drawString(quantity, 0, 0);
    turned.dispose();
  }
}
