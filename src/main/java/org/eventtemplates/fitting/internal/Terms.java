package org.eventtemplates.fitting.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eventtemplates.answers.internal.Differences;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Assignment;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.Values;

/** Turns the settings' types, windows, covariates and regressors into the terms of a model. */
public final class Terms {
  private Terms() {}

  /** The responses in the order of their types, then the slopes, splines and regressors. */
  public static List<Term> of(
      Values settings,
      Events events,
      double rate,
      Collection<String> defaultTypes,
      Monitor monitor) {
    Set<String> types = types(settings, events, defaultTypes);
    List<String> regressors = ModelSettings.names(settings, ModelSettings.REGRESSORS);
    Set<String> all = new LinkedHashSet<>(types);
    all.addAll(regressors);
    Map<String, Bounds> own = new HashMap<>();
    for (Map.Entry<String, Bounds> entry :
        settings.get(ModelSettings.TYPE_WINDOW).orElse(Collections.emptyMap()).entrySet()) {
      own.put(fitted(ModelSettings.TYPE_WINDOW, entry.getKey(), all), entry.getValue());
    }
    int steps = settings.get(ModelSettings.OVERSAMPLE).orElse(1);
    Function<String, Window> windows =
        name -> {
          Bounds span =
              own.containsKey(name) ? own.get(name) : settings.require(ModelSettings.WINDOW);
          return Window.ofSeconds(span.start(), span.end(), rate * steps);
        };
    List<Term> responses = new ArrayList<>();
    for (String type : types) {
      Term response = Term.of(type, windows.apply(type)).oversampled(steps);
      responses.add(settings.has(ModelSettings.DURATIONS) ? response.withDurations() : response);
    }
    List<Term> terms = new ArrayList<>(responses);
    Map<String, List<BigDecimal>> values = splineValues(settings);
    for (String name : ModelSettings.names(settings, ModelSettings.COVARIATES)) {
      varying(responses, ModelSettings.COVARIATES, name, events, monitor)
          .forEach(term -> terms.add(term.slope(name)));
    }
    for (String name : ModelSettings.names(settings, ModelSettings.SPLINES)) {
      if (ModelSettings.names(settings, ModelSettings.COVARIATES).contains(name)) {
        throw new InputException(
            "A spline of \""
                + name
                + "\" includes its slope. Leave it out of "
                + ModelSettings.COVARIATES
                + ".");
      }
      varying(responses, ModelSettings.SPLINES, name, events, monitor)
          .forEach(term -> terms.add(term.spline(name).givenAt(values.get(name))));
    }
    regressors.forEach(
        name -> terms.add(Term.regressor(name, windows.apply(name)).oversampled(steps)));
    Set<String> names = new HashSet<>();
    for (Term term : terms) {
      if (!names.add(term.name())) {
        throw new InputException(
            "Two templates would be called \""
                + term.name()
                + "\". Rename the type, covariate or regressor.");
      }
    }
    return terms;
  }

  /** For each spline, the values at which it is asked for, if any. */
  private static Map<String, List<BigDecimal>> splineValues(Values settings) {
    Map<String, List<BigDecimal>> values = new HashMap<>();
    ModelSettings.names(settings, ModelSettings.SPLINES)
        .forEach(name -> values.put(name, new ArrayList<>()));
    for (Assignment given :
        settings.get(ModelSettings.SPLINE_VALUES).orElse(Collections.emptyList())) {
      if (!values.containsKey(given.name())) {
        throw new InputException(
            ModelSettings.SPLINE_VALUES
                + " names \""
                + given.name()
                + "\", which is no spline. Add it to "
                + ModelSettings.SPLINES
                + ".");
      }
      for (String value : given.values()) {
        if (!Syntax.isNumber(value)) {
          throw new InputException(
              ModelSettings.SPLINE_VALUES
                  + " has \""
                  + value
                  + "\". Give numbers, as in "
                  + given.name()
                  + "=0,0.5,1.");
        }
        values.get(given.name()).add(BigDecimal.valueOf(Syntax.number(value)));
      }
    }
    return values;
  }

  /** The two types whose difference the settings ask for; none if they do not. */
  public static List<Term> difference(Values settings, List<Term> terms) {
    Map<String, Term> responses = new LinkedHashMap<>();
    terms.stream().filter(Term::isResponse).forEach(term -> responses.put(term.type(), term));
    List<Term> pair = new ArrayList<>();
    for (String name : settings.get(AnswerSettings.DIFFERENCE).orElse(Collections.emptyList())) {
      pair.add(responses.get(fitted(AnswerSettings.DIFFERENCE, name, responses.keySet())));
    }
    if (!pair.isEmpty()) {
      Differences.term(pair.get(0), pair.get(1));
    }
    return pair;
  }

  /** The types to fit. Beside regressors, the word none stands for no type. */
  private static Set<String> types(Values settings, Events events, Collection<String> defaults) {
    List<String> names = ModelSettings.names(settings, ModelSettings.TYPES);
    Set<String> available = events.counts().keySet();
    if (settings.has(ModelSettings.REGRESSORS)
        && names.equals(Collections.singletonList("none"))
        && !available.containsAll(names)) {
      return Collections.emptySet();
    }
    return names.isEmpty()
        ? new LinkedHashSet<>(defaults)
        : resolve(settings.require(ModelSettings.TYPES), available);
  }

  /** A shell strips quotes, so one type with a comma in its name is also taken without them. */
  private static Set<String> resolve(List<String> names, Set<String> available) {
    String whole = String.join(",", names);
    if (available.contains(whole) && !available.containsAll(names)) {
      return Collections.singleton(whole);
    }
    Set<String> types = new LinkedHashSet<>();
    for (String name : names) {
      types.add(EventTypes.resolve(name, available));
    }
    return types;
  }

  private static String fitted(Setting<?> option, String name, Collection<String> types) {
    try {
      return EventTypes.resolve(name, types);
    } catch (InputException e) {
      throw new InputException(
          option
              + " names \""
              + name
              + "\""
              + (types.isEmpty()
                  ? ", but it takes event types, and none is fitted."
                  : ". Choose from the fitted " + Words.quoted(types) + "."),
          e);
    }
  }

  /** The responses whose events vary in a covariate; it is an error if there are none. */
  private static List<Term> varying(
      List<Term> responses, Setting<?> option, String covariate, Events events, Monitor monitor) {
    if (!events.covariates().contains(covariate)) {
      throw new InputException(
          "The events have no covariate \""
              + covariate
              + "\". Give an events table with that column with "
              + EventSettings.EVENTS
              + ".");
    }
    List<Term> slopes = new ArrayList<>();
    List<String> without = new ArrayList<>();
    for (Term response : responses) {
      if (varies(events, response.type(), covariate)) {
        slopes.add(response);
      } else {
        without.add(response.type());
      }
    }
    String cause =
        "The covariate \"" + covariate + "\" is constant or missing in " + Words.quoted(without);
    if (slopes.isEmpty()) {
      throw new InputException(cause + ", so it has no slope. Leave it out of " + option + ".");
    }
    if (!without.isEmpty()) {
      monitor.warn(cause + ", so no slope is fitted there.");
    }
    return slopes;
  }

  private static boolean varies(Events events, String type, String covariate) {
    return IntStream.range(0, events.size())
            .filter(event -> events.type(event).equals(type))
            .mapToDouble(event -> events.covariate(covariate, event))
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(2)
            .count()
        > 1;
  }
}
