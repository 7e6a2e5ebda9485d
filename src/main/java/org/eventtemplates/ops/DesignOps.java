package org.eventtemplates.ops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import org.eventtemplates.design.Drift;
import org.eventtemplates.fitting.internal.ModelChoices;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Values;

/** Ops that build a design matrix, and ops that return a changed copy of one. */
public final class DesignOps {
  /** The covariate that also says for how many samples each event lasts. */
  private static final String DURATION = "duration";

  private DesignOps() {}

  /**
   * Lists events.
   *
   * @param onsets the coordinate of each event along the time axis, which may lie between samples
   * @param types the type of each event; one name stands for all
   * @param covariates a value for each event, by name; one called duration is also its length in
   *     samples (nullable)
   * @return the events
   * @implNote op names='templates.events', type=Function
   */
  public static Events events(
      List<? extends Number> onsets,
      List<? extends CharSequence> types,
      Map<String, ? extends List<? extends Number>> covariates) {
    return events((Object) onsets, types, covariates);
  }

  /**
   * Lists events that are given in arrays, or in any mix of arrays and lists.
   *
   * @param onsets the coordinate of each event along the time axis, which may lie between samples
   * @param types the type of each event, as a name or a code; one stands for all
   * @param covariates a value for each event, by name; one called duration is also its length in
   *     samples (nullable)
   * @return the events
   * @implNote op names='templates.events', type=Function, priority='-100'
   */
  public static Events events(Object onsets, Object types, Map<String, ?> covariates) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    if (covariates != null) {
      covariates.forEach(
          (name, values) ->
              columns.put(name, ScriptValues.numbers(values, "values of \"" + name + "\"")));
    }
    double[] times = ScriptValues.numbers(onsets, "onsets");
    List<String> names = ScriptValues.names(types, "types");
    List<String> each = names.size() == 1 ? Collections.nCopies(times.length, names.get(0)) : names;
    int[] samples = Arrays.stream(times).mapToInt(Sampling::nearest).toArray();
    // This refuses lists of unequal lengths.
    Events.of(samples, each.toArray(new String[0]), columns);
    Events.Builder events = new Events.Builder();
    for (int e = 0; e < times.length; e++) {
      events.add(samples[e], each.get(e)).position(times[e]);
      for (Map.Entry<String, double[]> column : columns.entrySet()) {
        events.covariate(column.getKey(), column.getValue()[e]);
      }
      if (columns.containsKey(DURATION)) {
        events.duration(columns.get(DURATION)[e]);
      }
    }
    return events.build();
  }

  /** Lists events that are given in arrays and have no covariates. */
  public static Events events(Object onsets, Object types) {
    return events(onsets, types, null);
  }

  /** Lists events that have no covariates. */
  public static Events events(List<? extends Number> onsets, List<? extends CharSequence> types) {
    return events(onsets, types, null);
  }

  /**
   * Builds the design matrix, with a template for each event type and a constant drift term.
   *
   * @param signal the signal, of which only the extent is used
   * @param events the events
   * @param firstLag the first lag of the templates, in samples from the event
   * @param lastLag their last lag, included
   * @param timeAxis the dimension of time, if it is not the usual one (nullable)
   * @return the design matrix
   * @implNote op names='templates.design', type=Function
   */
  public static DesignMatrix design(
      Interval signal, Events events, Integer firstLag, Integer lastLag, Integer timeAxis) {
    Layout layout = new Layout(signal, timeAxis);
    Window window = Window.ofLags(firstLag, lastLag);
    List<Term> terms = new ArrayList<>();
    events.counts().keySet().forEach(type -> terms.add(Term.of(type, window)));
    return new DesignMatrix(
        fromStart(events, layout),
        Runs.of(layout.samples()),
        terms,
        Drift.CONSTANT,
        layout.start(),
        timeAxis);
  }

  /** Builds the design matrix for a signal with time along the usual axis. */
  public static DesignMatrix design(Interval signal, Events events, int firstLag, int lastLag) {
    return design(signal, events, firstLag, lastLag, null);
  }

  /**
   * Gives one event type a window of its own.
   *
   * @param design a design matrix
   * @param type the event type
   * @param firstLag its first lag, in samples from the event
   * @param lastLag its last lag, included
   * @return the changed design matrix
   * @implNote op names='templates.design.window', type=Function
   */
  public static DesignMatrix window(
      DesignMatrix design, String type, Integer firstLag, Integer lastLag) {
    response(design, type);
    Window window = Window.ofLags(firstLag, lastLag);
    List<Term> terms = new ArrayList<>(design.terms());
    terms.replaceAll(term -> term.type().equals(type) ? term.withWindow(window) : term);
    return changed(design, design.design.runs(), terms, design.drift);
  }

  /**
   * Adds a template of slopes, named type:covariate: the change of a type's response per unit.
   *
   * @param design a design matrix
   * @param type the event type
   * @param covariate the name of a covariate of the events
   * @return the changed design matrix
   * @implNote op names='templates.design.covariate', type=Function
   */
  public static DesignMatrix covariate(DesignMatrix design, String type, String covariate) {
    Term slope = Term.of(type, covariate, response(design, type).window());
    List<Term> terms = new ArrayList<>(design.terms());
    terms.removeIf(term -> term.name().equals(slope.name()));
    terms.add(slope);
    return changed(design, design.design.runs(), terms, design.drift);
  }

  /**
   * Sets the slow terms that are fitted in each run together with the templates.
   *
   * @param design a design matrix
   * @param drift Drift.NONE or CONSTANT or LINEAR or Drift.cosine(period in samples)
   * @return the changed design matrix
   * @implNote op names='templates.design.drift', type=Function
   */
  public static DesignMatrix drift(DesignMatrix design, Drift drift) {
    return changed(design, design.design.runs(), design.terms(), drift);
  }

  /**
   * Sets the slow terms by name.
   *
   * @param design a design matrix
   * @param drift none, constant or linear
   * @return the changed design matrix
   * @implNote op names='templates.design.drift', type=Function
   */
  public static DesignMatrix drift(DesignMatrix design, CharSequence drift) {
    Values settings = Values.DEFAULTS.withText(ModelSettings.DRIFT, drift.toString());
    return drift(design, ModelChoices.drift(settings, 1));
  }

  /**
   * Sets the slow terms to an offset and cosines.
   *
   * @param design a design matrix
   * @param period the shortest period of the cosines, in samples
   * @return the changed design matrix
   * @implNote op names='templates.design.drift', type=Function
   */
  public static DesignMatrix drift(DesignMatrix design, Number period) {
    return drift(design, Drift.cosine(period.doubleValue()));
  }

  /**
   * Divides the time into runs. No window crosses into the next, and each has its own drift.
   *
   * @param design a design matrix
   * @param starts the coordinate at which each run starts
   * @return the changed design matrix
   * @implNote op names='templates.design.runs', type=Function
   */
  public static DesignMatrix runs(DesignMatrix design, List<? extends Number> starts) {
    return runs(design, (Object) starts);
  }

  /**
   * Divides the time into runs whose starts are given in an array.
   *
   * @param design a design matrix
   * @param starts the coordinate at which each run starts
   * @return the changed design matrix
   * @implNote op names='templates.design.runs', type=Function, priority='-100'
   */
  public static DesignMatrix runs(DesignMatrix design, Object starts) {
    int[] samples =
        Arrays.stream(ScriptValues.numbers(starts, "starts of the runs"))
            .mapToInt(t -> Sampling.nearest(t - design.min(0)))
            .toArray();
    if (IntStream.of(samples).anyMatch(sample -> sample < 0 || sample >= design.dimension(0))) {
      throw new InputException(
          "A run starts outside the signal. Give times from "
              + design.min(0)
              + " to "
              + design.max(0)
              + ".");
    }
    return changed(design, Runs.of(design.design.samples(), samples), design.terms(), design.drift);
  }

  static Events fromStart(Events events, Layout layout) {
    return events.moved(onset -> Sampling.nearest((double) onset - layout.start()));
  }

  private static Term response(DesignMatrix design, String type) {
    return design.terms().stream()
        .filter(term -> term.name().equals(type))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The design has no type \""
                        + type
                        + "\". Choose from "
                        + design.events.counts().keySet()
                        + "."));
  }

  private static DesignMatrix changed(DesignMatrix old, Runs runs, List<Term> terms, Drift drift) {
    return new DesignMatrix(old.events, runs, terms, drift, old.min(0), old.timeAxis);
  }
}
