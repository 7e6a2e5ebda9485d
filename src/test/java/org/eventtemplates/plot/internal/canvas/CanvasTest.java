package org.eventtemplates.plot.internal.canvas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** The rasterizer against Java2D, and the PNG writer against ImageIO. */
class CanvasTest {
  private static final int SIZE = 60;

  @Test
  void linesMatchJava2d() {
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      double[] points = random.doubles(12, -10, SIZE + 10).toArray();
      PixelCanvas canvas = canvas();
      canvas.line(points, 1.4, 0, 1);
      BasicStroke pen = new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
      assertLooksLike(pen.createStrokedShape(path(points)), canvas, 0.1);
    }
  }

  @Test
  void hairlinesHaveThePlaceAndInkOfJava2ds() {
    double[] points = new double[2 * 40];
    for (int i = 0; i < 40; i++) {
      points[2 * i] = 2 + 1.4 * i;
      points[2 * i + 1] = 30 + 15 * Math.sin(i / 4.0);
    }
    PixelCanvas canvas = canvas();
    canvas.hairline(points, 0, 1);
    assertLooksLike(new BasicStroke(0.5f).createStrokedShape(path(points)), canvas, 0.45);
  }

  @Test
  void polygonsMatchJava2d() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      double[] points = random.doubles(6, -10, SIZE + 10).toArray();
      PixelCanvas canvas = canvas();
      canvas.polygon(points, 0, 1);
      assertLooksLike(path(points), canvas, 0.03);
    }
  }

  @Test
  void imageIoReadsThePngExactly() throws IOException {
    Random random = new Random(3);
    Raster raster = new Raster(37, 23);
    for (int i = 0; i < 500; i++) {
      raster.set(random.nextInt(37), random.nextInt(23), random.nextInt(1 << 24));
    }
    BufferedImage read = ImageIO.read(new ByteArrayInputStream(raster.png(300)));
    for (int i = 0; i < 37 * 23; i++) {
      assertEquals(raster.get(i % 37, i / 37), read.getRGB(i % 37, i / 37) & 0xFFFFFF);
    }
  }

  private static PixelCanvas canvas() {
    return new PixelCanvas(new Box(0, 0, SIZE, SIZE), 2, new Lettering(new StrokeTypeface()));
  }

  private static Shape path(double[] points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }

  /** The summed difference in ink is at most this share of all ink, and the total ink agrees. */
  private static void assertLooksLike(Shape shape, PixelCanvas canvas, double share) {
    int pixels = 2 * SIZE;
    BufferedImage image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(2, 2);
    graphics.setColor(Color.WHITE);
    graphics.fill(shape);
    BufferedImage drawn = canvas.toImage();
    double ink = 0;
    double ours = 0;
    double difference = 0;
    for (int i = 0; i < pixels * pixels; i++) {
      int expected = image.getRGB(i % pixels, i / pixels) & 255;
      int actual = 255 - (drawn.getRGB(i % pixels, i / pixels) & 255);
      ink += expected;
      ours += actual;
      difference += Math.abs(expected - actual);
    }
    assertEquals(ink, ours, 0.04 * ink);
    assertTrue(difference <= share * ink, difference / ink + " of the ink differs");
  }
}
