package org.eventtemplates.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.ScannerSpace;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** The exact terms, rate, unit and space of templates, as extra lines in an ImageJ description. */
final class TemplateNotes {
  private static final String PREFIX = "templates.";

  final List<Term> terms;
  final double rate;
  final String unit;

  private TemplateNotes(List<Term> terms, double rate, String unit) {
    this.terms = terms;
    this.rate = rate;
    this.unit = unit;
  }

  /** The lines to add, in ASCII. */
  static String lines(Templates templates) {
    StringBuilder lines = new StringBuilder();
    add(lines, "rate", Double.toString(templates.rate()));
    add(lines, "unit", templates.channels().get(0).unit());
    Optional<ScannerSpace> space = templates.grid().flatMap(Grid::space);
    for (int i = 0; space.isPresent() && i < ScannerSpace.FIELDS; i++) {
      add(lines, "space." + i, Double.toString(space.get().fields()[i]));
    }
    for (int i = 0; space.isPresent() && i < 3; i++) {
      add(lines, "spacing." + i, Double.toString(templates.grid().get().spacing(i)));
    }
    for (int m = 0; m < templates.terms().size(); m++) {
      Term term = templates.terms().get(m);
      String prefix = m + ".";
      term.attributes().forEach((key, value) -> add(lines, prefix + key, value));
      add(lines, m + ".first", Integer.toString(term.window().first()));
      add(lines, m + ".last", Integer.toString(term.window().last()));
    }
    return lines.toString();
  }

  /** Escapes the equals sign too, since ImageJ searches the whole text for "images=". */
  private static void add(StringBuilder lines, String key, String value) {
    lines.append(PREFIX).append(key).append('=');
    for (char c : value.toCharArray()) {
      boolean plain = c > ' ' && c < 127 && c != '\\' && c != '=';
      lines.append(plain ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04x", (int) c));
    }
    lines.append('\n');
  }

  static TemplateNotes of(Stack stack) {
    Description description = stack.description;
    List<Term> terms = new ArrayList<>();
    for (String key = PREFIX + "0.";
        description.text(key + "type", null) != null;
        key = PREFIX + terms.size() + ".") {
      double first = description.number(key + "first", Double.NaN);
      double last = description.number(key + "last", Double.NaN);
      if (!(first <= last && Math.abs(first) + Math.abs(last) < 1 << 29)) {
        throw Faults.damaged(stack.path, "it gives no window for template " + (terms.size() + 1));
      }
      Window window = Window.ofLags((int) first, (int) last);
      String prefix = key;
      terms.add(Term.restored(name -> description.text(prefix + name, null), window));
    }
    double rate = description.number(PREFIX + "rate", 0);
    if (terms.isEmpty() || !(rate > 0)) {
      throw new InputException(
          stack.path
              + ": it does not say which templates it holds, perhaps because another program"
              + " saved it again. Fit the recording again.");
    }
    return new TemplateNotes(terms, rate, description.text(PREFIX + "unit", ""));
  }

  /** A grid with the stack's calibration; for a scan, with its exact voxel size and its place. */
  static Grid placed(Grid plain, Description description) {
    Grid grid = description.calibrated(plain);
    if (description.text(PREFIX + "space.0", null) == null) {
      return grid;
    }
    double[] space = new double[ScannerSpace.FIELDS];
    double[] size = new double[3];
    Arrays.setAll(space, i -> description.number(PREFIX + "space." + i, 0));
    Arrays.setAll(size, i -> description.number(PREFIX + "spacing." + i, 1));
    return grid.calibrated(size[0], size[1], size[2], grid.unit()).placed(new ScannerSpace(space));
  }
}
