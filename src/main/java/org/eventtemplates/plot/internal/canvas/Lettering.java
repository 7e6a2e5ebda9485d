package org.eventtemplates.plot.internal.canvas;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Turns any text into a label that can be read. A letter that the typeface lacks loses its accent
 * or is shown by its code, so that different names stay different. Text is never markup.
 */
public final class Lettering {
  public static final double SMALL = 9.5;
  public static final double NORMAL = 10.5;
  public static final double LARGE = 12;

  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String PLAIN = "0123456789−";
  private static final int LONGEST = 240;

  private final Typeface typeface;
  private final Map<String, Label> known = new HashMap<>();

  Lettering(Typeface typeface) {
    this.typeface = typeface;
  }

  /** Lettering in the machine's font, or in the built-in one if it has none. */
  public static Lettering system() {
    return new Lettering(SystemTypeface.orBuiltIn());
  }

  /** An exponent in raised digits. */
  public static String raised(int exponent) {
    StringBuilder out = new StringBuilder();
    for (char digit : Integer.toString(exponent).toCharArray()) {
      out.append(RAISED.charAt(digit == '-' ? 10 : digit - '0'));
    }
    return out.toString();
  }

  public Label label(String text, double size) {
    String key = (int) (100 * size) + " " + text;
    Label label = known.get(key);
    if (label == null) {
      label = shape(text, size);
      known.put(key, label);
    }
    return label;
  }

  /** A label no wider than {@code room}: a little smaller if need be, then without its middle. */
  public Label fitted(String text, double size, double room) {
    int letters = text.codePointCount(0, text.length());
    int kept = Math.min(letters, LONGEST);
    while (true) {
      String shown = kept == letters ? text : shortened(text, kept);
      Label label = label(shown, size);
      if (label.width() <= room || kept == 0) {
        return label;
      }
      if (0.85 * label.width() <= room) {
        return shape(shown, size * room / label.width() * (1 - 1e-9));
      }
      kept = Math.min(kept - 1, (int) (kept * room / (0.85 * label.width())));
    }
  }

  /** A text broken at spaces into lines no wider than {@code room}. */
  public List<Label> wrapped(String text, double size, double room) {
    List<Label> lines = new ArrayList<>();
    String rest = text;
    while (!rest.isEmpty()) {
      int end = rest.length();
      double width = label(rest, size).width();
      while (width > room) {
        int space = rest.lastIndexOf(' ', Math.min(end - 1, (int) (end * room / width)));
        if (space <= 0) {
          break;
        }
        end = space;
        width = label(rest.substring(0, end), size).width();
      }
      lines.add(fitted(rest.substring(0, end), size, room));
      rest = rest.substring(Math.min(rest.length(), end + 1));
    }
    return lines;
  }

  private static String shortened(String text, int kept) {
    return text.substring(0, text.offsetByCodePoints(0, (kept + 1) / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -(kept / 2)));
  }

  private Label shape(String text, double size) {
    List<double[]> paths = new ArrayList<>();
    double x = 0;
    int start = 0;
    while (start < text.length()) {
      boolean raised = RAISED.indexOf(text.charAt(start)) >= 0;
      StringBuilder run = new StringBuilder();
      while (start < text.length() && RAISED.indexOf(text.charAt(start)) >= 0 == raised) {
        int letter = text.codePointAt(start);
        start += Character.charCount(letter);
        append(raised ? PLAIN.charAt(RAISED.indexOf(letter)) : letter, run);
      }
      double scale = raised ? 0.72 * size : size;
      List<double[]> ems = new ArrayList<>();
      double width = typeface.shape(run.toString(), ems);
      for (double[] path : ems) {
        paths.add(placed(path, scale, x, raised ? -0.4 * size : 0));
      }
      x += scale * width;
    }
    return new Label(text, paths, x, size, size * typeface.penWidth());
  }

  private void append(int letter, StringBuilder run) {
    if (letter <= ' ') {
      run.append(' ');
    } else if (typeface.has(letter)) {
      run.appendCodePoint(letter);
    } else {
      String alone = new String(Character.toChars(letter));
      int base = Normalizer.normalize(alone, Normalizer.Form.NFKD).codePointAt(0);
      if (typeface.has(base)) {
        run.appendCodePoint(base);
      } else {
        run.append('<').append(Integer.toHexString(letter).toUpperCase(Locale.ROOT)).append('>');
      }
    }
  }

  private static double[] placed(double[] path, double scale, double x, double y) {
    double[] out = new double[path.length];
    for (int i = 0; i < path.length; i += 2) {
      out[i] = x + scale * path[i];
      out[i + 1] = y + scale * path[i + 1];
    }
    return out;
  }
}
