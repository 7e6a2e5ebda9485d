package org.eventtemplates.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.plot.internal.chart.Ink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateFigureTest {
  /** Writes a figure, in a JVM that the test starts with no fonts. */
  public static void main(String[] arguments) throws IOException {
    Figure.warmUp();
    TemplateFigure.of(spike(1)).writePng(Paths.get(arguments[0]));
  }

  @Test
  void aMachineWithNoFontsStillGetsLabels(@TempDir Path folder) throws Exception {
    Path config = folder.resolve("fonts.conf");
    Files.write(config, "<fontconfig></fontconfig>".getBytes(StandardCharsets.UTF_8));
    Path png = folder.resolve("figure.png");
    ProcessBuilder java =
        new ProcessBuilder(
                Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                png.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    java.environment().put("FONTCONFIG_FILE", config.toString());
    assertEquals(0, java.start().waitFor());
    assertEquals(0, Files.size(folder.resolve("log")));
    BufferedImage image = ImageIO.read(png.toFile());
    BufferedImage leftOfTheAxis = image.getSubimage(0, 0, 110, image.getHeight());
    assertTrue(leftOfTheAxis.getHeight() * 110 - count(leftOfTheAxis, Ink.WHITE) > 1000);
  }

  @Test
  void aSpikeIsDrawnAtItsTimeAtAnyScale() {
    for (double scale : new double[] {1e-13, 1, 1e6}) {
      BufferedImage image = TemplateFigure.of(spike(scale)).toImage();
      int legend = 60;
      int[] tip = null;
      int left = image.getWidth();
      int right = 0;
      for (int y = legend; y < image.getHeight(); y++) {
        for (int x = 0; x < image.getWidth(); x++) {
          if ((image.getRGB(x, y) & 0xFFFFFF) == Palette.line(0)) {
            tip = tip == null ? new int[] {x, y} : tip;
            left = Math.min(left, x);
            right = Math.max(right, x);
          }
        }
      }
      assertEquals(0.7, (tip[0] - left) / (double) (right - left), 0.005);
      assertTrue(tip[1] < 0.2 * image.getHeight());
    }
  }

  @Test
  void bandsAppearOnlyWithErrors() {
    Templates spike = spike(1);
    double[][] errors = new double[101][];
    Arrays.fill(errors, new double[] {0.1});
    errors[20] = new double[] {Double.NaN};
    int plain = count(TemplateFigure.of(spike).toImage(), Ink.WHITE);
    Figure banded = TemplateFigure.of(spike, spike.withValues(spike.terms(), errors));
    assertTrue(count(banded.toImage(), Ink.WHITE) < plain - 30_000);
    Templates other = random(new Random(1), 2, 1, 1);
    assertThrows(IllegalArgumentException.class, () -> TemplateFigure.of(spike, other));
  }

  @Test
  void everyShapeOfResultIsDrawnWithinBounds() {
    Random random = new Random(2);
    int[][] shapes = {{1, 1}, {3, 5}, {20, 1}, {7, 6}, {2, 128}, {9, 20}, {70, 2}, {1, 3000}};
    double[] scales = {1e-13, 0, 1e6};
    for (int i = 0; i < shapes.length; i++) {
      Templates templates = random(random, shapes[i][0], shapes[i][1], scales[i % 3]);
      BufferedImage image = TemplateFigure.of(templates, templates).toImage();
      assertTrue(image.getWidth() < 4000 && image.getHeight() < 6000);
      assertTrue(
          count(image, Palette.line(0)) + count(image, Palette.channel(0)) > 20,
          Arrays.toString(shapes[i]));
    }
  }

  @Test
  void aMovieShowsALonePixelWhereItIs() {
    double[][] values = new double[4][1000 * 500];
    values[2][100 * 1000 + 800] = -3;
    Templates movie =
        Templates.of(
                Collections.singletonList(Term.of("a", Window.ofLags(0, 3))),
                10,
                Channel.numbered("p", values[0].length, ""),
                values)
            .withGrid(Grid.of(1000, 500, 1, 1));
    // The signed map is the second panel: 162 by 81 points, from x = 342 and y = 72.5.
    BufferedImage map = TemplateFigure.of(movie).toImage().getSubimage(684, 145, 324, 162);
    int darkestBlue = Palette.scale(true)[0];
    assertEquals(1, count(map, darkestBlue));
    assertEquals(1, count(map.getSubimage((int) (0.8 * 324) - 1, 162 / 5 - 1, 3, 3), darkestBlue));
  }

  static int count(BufferedImage image, int rgb) {
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return (int) Arrays.stream(pixels).filter(pixel -> (pixel & 0xFFFFFF) == rgb).count();
  }

  private static Templates spike(double height) {
    double[][] values = new double[101][1];
    values[70][0] = height;
    return Templates.of(
        Collections.singletonList(Term.of("a", Window.ofLags(-20, 80))),
        100,
        Channel.numbered("c", 1, "V"),
        values);
  }

  /** Terms with windows of their own, some of them slopes, over channels in two units. */
  private static Templates random(Random random, int termCount, int channelCount, double scale) {
    List<Term> terms = new ArrayList<>();
    int rows = 0;
    for (int m = 0; m < termCount; m++) {
      Window window = Window.ofLags(-random.nextInt(5), m == 1 ? 0 : random.nextInt(30));
      terms.add(m % 3 == 2 ? Term.of("仰卧" + m, "rt", window) : Term.of("=1+" + m, window));
      rows += window.length();
    }
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < channelCount; c++) {
      channels.add(new Channel("a channel with a long name " + c, c % 2 == 0 ? "T" : "µV"));
    }
    double[][] values = new double[rows][];
    Arrays.setAll(values, i -> random.doubles(channelCount).map(v -> scale * (v - 0.5)).toArray());
    return Templates.of(terms, 250, channels, values);
  }
}
