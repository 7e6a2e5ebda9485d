package org.eventtemplates.plot.internal.canvas;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Letters drawn with a pen, for machines with no fonts: ASCII and the symbols that figures use. */
final class StrokeTypeface implements Typeface {
  /** Units of {@code strokes.txt} in an em. */
  private static final double EM = 19.5;

  private static final double SIDE_BEARING = 1.6;

  private final Map<Integer, String[]> glyphs = new HashMap<>();

  StrokeTypeface() {
    glyphs.put((int) ' ', new String[] {"2.5"});
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                StrokeTypeface.class.getResourceAsStream("strokes.txt"), StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.startsWith("//")) {
          glyphs.put(line.codePointAt(0), line.substring(2).split("; "));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean has(int codePoint) {
    return glyphs.containsKey(codePoint);
  }

  @Override
  public double penWidth() {
    return 0.085;
  }

  @Override
  public double shape(String text, List<double[]> paths) {
    double x = 0;
    for (int i = 0; i < text.length(); i++) {
      String[] glyph = glyphs.get((int) text.charAt(i));
      for (int stroke = 1; stroke < glyph.length; stroke++) {
        paths.add(path(glyph[stroke], x + SIDE_BEARING));
      }
      x += Double.parseDouble(glyph[0]) + 2 * SIDE_BEARING;
    }
    return x / EM;
  }

  private static double[] path(String stroke, double left) {
    double[] path = new double[256];
    int length = 0;
    for (String step : stroke.split(" ")) {
      double[] v = new double[6];
      String[] fields = step.split(",");
      for (int i = 0; i < fields.length; i++) {
        v[i] = Double.parseDouble(fields[i]);
      }
      int pieces = (int) Math.ceil(Math.abs(v[5] - v[4]) / 15);
      for (int i = 0; i <= pieces; i++) {
        double angle = Math.toRadians(v[4] + (v[5] - v[4]) * i / Math.max(1, pieces));
        path[length++] = (left + v[0] + v[2] * Math.cos(angle)) / EM;
        path[length++] = -(v[1] + v[3] * Math.sin(angle)) / EM;
      }
    }
    return Arrays.copyOf(path, length);
  }
}
