package org.eventtemplates.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eventtemplates.design.internal.Covariate;
import org.eventtemplates.design.internal.SideSignal;
import org.eventtemplates.design.internal.SplineBasis;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;

/** Turns the terms that are asked for into columns. Only this class knows what each kind needs. */
final class TermSources {
  final List<TermColumns> columns = new ArrayList<>();
  final List<Combination> reported = new ArrayList<>();

  private int unknowns;
  private final EventSelection selection;
  private final Function<String, SideSignal> regressors;
  private final Nuisance nuisance;
  private final Runs runs;
  private final Consumer<String> warnings;

  /** What the nuisance and the earlier regressors leave of each regressor, with energy 1. */
  private final List<double[]> independent = new ArrayList<>();

  TermSources(
      List<Term> terms,
      EventSelection selection,
      Function<String, SideSignal> regressors,
      Nuisance nuisance,
      Runs runs,
      Consumer<String> warnings) {
    this.warnings = warnings;
    this.nuisance = nuisance;
    this.selection = selection;
    this.regressors = regressors;
    this.runs = runs;
    for (Term term : terms) {
      if (term.oversampling() != terms.get(0).oversampling()) {
        throw new InputException("The terms differ in their oversampling. Give them all the same.");
      }
      if (!term.hasEvents() || selection.used(term).size() > 0) {
        add(term);
      }
    }
    if (columns.isEmpty()) {
      throw new InputException(
          "No event is usable for "
              + Words.quoted(selection.counts.keySet())
              + ": every window lies outside its run or on samples that were left out."
              + " Check the window and the event times, or raise the rejection threshold.");
    }
  }

  private void add(Term term) {
    switch (term.kind()) {
      case RESPONSE:
        double[] ones = new double[selection.used(term).size()];
        Arrays.fill(ones, 1);
        report(addEvents(term, selection.used(term), ones, 1));
        break;
      case SLOPE:
        Covariate covariate = new Covariate(term, selection.used(term));
        report(addEvents(term, selection.used(term), covariate.standardized(), covariate.spread()));
        break;
      case SPLINE:
        addSpline(term);
        break;
      case REGRESSOR:
        addRegressor(term);
        break;
      default:
        throw new InputException(
            "\"" + term.name() + "\" is derived from a fit, and cannot be fitted itself.");
    }
  }

  private int addEvents(Term term, Events events, double[] weights, double unit) {
    return append(TermColumns.ofEvents(term, unknowns, events, weights, unit, runs));
  }

  /** A term for each curve. The result has, in their place, the whole response at some values. */
  private void addSpline(Term term) {
    Events events = selection.used(term);
    Covariate covariate = new Covariate(term, events);
    covariate.warnOfOutside(term, warnings);
    SplineBasis basis = new SplineBasis(covariate, term.values());
    int[] parts = new int[basis.curves() + 1];
    parts[0] = response(term);
    for (int k = 1; k < parts.length; k++) {
      parts[k] = addEvents(term.curve(k), events, basis.atEvents(k - 1), 1);
    }
    List<BigDecimal> values = basis.values();
    for (int v = 0; v < values.size(); v++) {
      double[] weights = new double[parts.length];
      weights[0] = 1;
      System.arraycopy(basis.atValue(v), 0, weights, 1, parts.length - 1);
      reported.add(new Combination(term.at(values.get(v)), parts, weights));
    }
  }

  private int response(Term spline) {
    return IntStream.range(0, columns.size())
        .filter(m -> columns.get(m).term.isResponse())
        .filter(m -> columns.get(m).term.type().equals(spline.type()))
        .filter(m -> columns.get(m).term.window().equals(spline.window()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The spline \""
                        + spline.name()
                        + "\" needs the response to its type before it, over the same window."));
  }

  /**
   * A regressor gets the energy of the average event term before it, or else variance 1, so that
   * neither its unit nor its density steers a regularizer that the terms share.
   */
  private void addRegressor(Term term) {
    SideSignal signal = regressors.apply(term.type());
    requireIndependent(signal);
    double[] values = signal.centred();
    double energy =
        columns.stream()
            .filter(block -> block.term.hasEvents())
            .map(block -> block.trains.get(0).weights)
            .mapToDouble(weights -> Vectors.dot(weights, weights))
            .average()
            .orElse(values.length);
    double unit = Math.sqrt(Vectors.dot(values, values) / energy);
    report(append(TermColumns.ofSignal(term, unknowns, values, unit, runs)));
  }

  private void requireIndependent(SideSignal signal) {
    double[] values = signal.centred();
    double floor = Nuisance.COLLINEAR * Vectors.dot(values, values);
    double[] left = nuisance.residual(values);
    if (Vectors.dot(left, left) <= floor) {
      throw collinear(signal, "the drift or the confounds");
    }
    for (TermColumns block : columns) {
      if (block.term.isResponse() && isMultiple(left, block.trains.get(0), floor)) {
        throw collinear(signal, "the events of type \"" + block.term.type() + "\"");
      }
    }
    for (double[] earlier : independent) {
      Vectors.add(left, -Vectors.dot(left, earlier), earlier, 0, left.length);
    }
    if (Vectors.dot(left, left) <= floor) {
      throw collinear(signal, "the regressors before it");
    }
    Vectors.scale(left, 1 / Math.sqrt(Vectors.dot(left, left)), 0, left.length);
    independent.add(left);
  }

  private boolean isMultiple(double[] left, Train train, double floor) {
    double[] input = new double[left.length];
    for (int run = 0; run < runs.count(); run++) {
      double[] own = train.input(run, runs.start(run), runs.end(run));
      Vectors.shift(own, -Vectors.sum(own) / own.length, 0, own.length);
      System.arraycopy(own, 0, input, runs.start(run), own.length);
    }
    input = nuisance.residual(input);
    double explained = Math.pow(Vectors.dot(left, input), 2) / Vectors.dot(input, input);
    return Vectors.dot(left, left) - explained <= floor;
  }

  private static InputException collinear(SideSignal signal, String others) {
    return new InputException(
        signal.subject()
            + " is collinear with "
            + others
            + ", so their effects cannot be told apart. Leave one of them out.");
  }

  private int append(TermColumns block) {
    if ((long) unknowns + block.term.window().length() > Integer.MAX_VALUE / 2) {
      throw new InputException("The model has too many lags. Shorten the window, or decimate.");
    }
    unknowns += block.term.window().length();
    columns.add(block);
    return columns.size() - 1;
  }

  private void report(int term) {
    reported.add(new Combination(columns.get(term).term, term));
  }
}
