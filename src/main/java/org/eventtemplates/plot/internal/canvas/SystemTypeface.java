package org.eventtemplates.plot.internal.canvas;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.font.TextLayout;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The machine's sans-serif font, which covers whatever scripts are installed. */
final class SystemTypeface implements Typeface {
  private static final int EM = 256;
  private static final double FLATNESS = 0.004 * EM;

  private final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, EM);
  private final FontRenderContext context = new FontRenderContext(null, true, true);

  private SystemTypeface() {}

  /** This typeface, or the built-in one on a machine that has no fonts or cannot load them. */
  static Typeface orBuiltIn() {
    return Loaded.TYPEFACE;
  }

  @Override
  public boolean has(int codePoint) {
    return font.canDisplay(codePoint);
  }

  @Override
  public double penWidth() {
    return 0;
  }

  @Override
  public double shape(String text, List<double[]> paths) {
    if (needsLayout(text)) {
      TextLayout layout = new TextLayout(text, font, context);
      flatten(layout.getOutline(null), paths);
      return layout.getAdvance() / EM;
    }
    GlyphVector glyphs = font.createGlyphVector(context, text);
    flatten(glyphs.getOutline(), paths);
    return glyphs.getGlyphPosition(glyphs.getNumGlyphs()).getX() / EM;
  }

  /** Whether letters may join or reorder; Latin, Greek, Cyrillic and symbols skip that work. */
  private static boolean needsLayout(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!(c < 0x300 || c >= 0x370 && c < 0x483 || c >= 0x2030 && c < 0x2300 || c == '…')) {
        return true;
      }
    }
    return false;
  }

  private static void flatten(Shape outline, List<double[]> paths) {
    double[] point = new double[6];
    double[] path = new double[256];
    int length = 0;
    for (PathIterator i = outline.getPathIterator(null, FLATNESS); !i.isDone(); i.next()) {
      if (i.currentSegment(point) != PathIterator.SEG_LINETO && length > 0) {
        paths.add(Arrays.copyOf(path, length));
        length = 0;
      }
      if (i.currentSegment(point) != PathIterator.SEG_CLOSE) {
        path = length == path.length ? Arrays.copyOf(path, 2 * length) : path;
        path[length++] = point[0] / EM;
        path[length++] = point[1] / EM;
      }
    }
  }

  /** Loads on first use; a thread that comes while another is loading waits for it. */
  private static final class Loaded {
    static final Typeface TYPEFACE = load();

    private static Typeface load() {
      try {
        Typeface system = new SystemTypeface();
        List<double[]> paths = new ArrayList<>();
        system.shape("0", paths);
        return system.has('0') && !paths.isEmpty() ? system : new StrokeTypeface();
      } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
        // Which of these comes depends on what is missing: fonts, fontconfig, FreeType or AWT.
        return new StrokeTypeface();
      }
    }
  }
}
