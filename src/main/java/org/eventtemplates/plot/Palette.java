package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.plot.internal.DisplayOrder;
import org.eventtemplates.plot.internal.chart.Ink;

/** Colours, as 0xRRGGBB, that stay apart under the common kinds of colour blindness. */
public final class Palette {
  /** The number of colours for channels. */
  static final int CHANNEL_COLOURS = 6;

  /** Channels take the last of the colours, which only a seventh type would also have. */
  private static final int[] CHANNELS = {6, 10, 8, 7, 11, 9};

  /**
   * Okabe and Ito's colours without the yellow, then three of Paul Tol's, a brown, a teal and a
   * violet.
   */
  private static final int[] LINES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x999933, 0x882255,
    0x8C510A, 0x00C2B0, 0x9B5DE5
  };

  private static final int[] DIVERGING = {
    0x0B3C6F, 0x2F79B5, 0x9CC7DF, 0xFAFAFA, 0xF3AE8C, 0xC6453C, 0x6E0A22
  };
  private static final int[] SEQUENTIAL = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

  private Palette() {}

  /** The colour of a curve by its number from 0; colours repeat after twelve. */
  public static int line(int index) {
    return LINES[index % LINES.length];
  }

  /**
   * The colour of an event type, by its place in natural order among all the types of a result,
   * shown or not. Anything else, such as a difference, is black.
   */
  public static int type(String name, Collection<String> types) {
    int place = DisplayOrder.sorted(types).indexOf(name);
    return place < 0 ? Ink.BLACK : line(place);
  }

  /**
   * The colour of the template of this name. A slope has its type's colour, and the responses at
   * the values of a spline have shades of it, from light to dark. A difference is black.
   */
  public static int term(String name, Templates templates) {
    List<Term> terms = templates.terms();
    Term term = terms.stream().filter(t -> t.name().equals(name)).findFirst().orElse(null);
    if (term == null) {
      return Ink.BLACK;
    }
    int colour = type(term.type(), terms.stream().map(Term::type).collect(Collectors.toList()));
    if (term.kind() != Term.Kind.AT_VALUE && term.kind() != Term.Kind.SPLINE) {
      return colour;
    }
    List<String> family =
        terms.stream()
            .filter(t -> t.kind() == term.kind() && t.type().equals(term.type()))
            .map(Term::name)
            .sorted(DisplayOrder.NATURAL)
            .collect(Collectors.toList());
    double place = (family.indexOf(name) + 0.5) / family.size();
    return place < 0.4
        ? Ink.mix(colour, Ink.WHITE, 2 * (0.4 - place))
        : Ink.mix(colour, 0, 1.5 * (place - 0.4));
  }

  /** The colour of a channel, where channels are laid over each other. */
  static int channel(int index) {
    return LINES[CHANNELS[index]];
  }

  /** The colour of a method in a comparison: its estimator's own, if it has one. */
  public static int method(String name, Comparison comparison) {
    return comparison.colour(name).orElse(method(name, comparison.methods()));
  }

  /** The colour of one of some methods. A built-in method has the same in every figure. */
  public static int method(String name, List<String> methods) {
    if (name.equals(Comparison.ZERO)) {
      return Ink.MUTED;
    }
    return Method.keys().contains(name) ? Method.of(name).colour() : line(slot(name, methods));
  }

  /** A method's place among the colours: its own if it is built in, else the next that is free. */
  static int slot(String name, List<String> methods) {
    List<Integer> taken = new ArrayList<>();
    List<String> others = new ArrayList<>(methods);
    others.remove(Comparison.ZERO);
    for (Method method : Method.values()) {
      int own =
          IntStream.range(0, LINES.length)
              .filter(i -> LINES[i] == method.colour())
              .findFirst()
              .orElse(method.ordinal());
      if (method.key().equals(name)) {
        return own;
      }
      if (others.remove(method.key())) {
        taken.add(own);
      }
    }
    int slot = -1;
    for (int left = others.indexOf(name); left >= 0; ) {
      slot++;
      left -= taken.contains(slot) ? 0 : 1;
    }
    return slot;
  }

  /** 255 colours from low to high: blue through white to red if signed, else dark to bright. */
  public static int[] scale(boolean signed) {
    int[] stops = signed ? DIVERGING : SEQUENTIAL;
    int[] colours = new int[255];
    for (int i = 0; i < colours.length; i++) {
      double position = i * (stops.length - 1.0) / (colours.length - 1);
      int stop = Math.min((int) position, stops.length - 2);
      colours[i] = Ink.mix(stops[stop], stops[stop + 1], position - stop);
    }
    return colours;
  }
}
