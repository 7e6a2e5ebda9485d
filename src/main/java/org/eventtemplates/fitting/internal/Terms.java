package org.eventtemplates.fitting.internal;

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
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;

/** Turns the settings' types, windows and covariates into the terms of a model. */
public final class Terms {
  private Terms() {}

  /** The responses in the order of their types, then the slopes. */
  public static List<Term> of(
      Values settings,
      Events events,
      double rate,
      Collection<String> defaultTypes,
      Monitor monitor) {
    Set<String> types = new LinkedHashSet<>(defaultTypes);
    if (settings.has(ModelSettings.TYPES)) {
      types = resolve(settings.require(ModelSettings.TYPES), events.counts().keySet());
    }
    Map<String, Bounds> own = new HashMap<>();
    for (Map.Entry<String, Bounds> entry :
        settings.get(ModelSettings.TYPE_WINDOW).orElse(Collections.emptyMap()).entrySet()) {
      own.put(fitted(ModelSettings.TYPE_WINDOW, entry.getKey(), types), entry.getValue());
    }
    List<Term> terms = new ArrayList<>();
    for (String type : types) {
      Bounds span = own.containsKey(type) ? own.get(type) : settings.require(ModelSettings.WINDOW);
      terms.add(Term.of(type, Window.ofSeconds(span.start(), span.end(), rate)));
    }
    List<Term> responses = new ArrayList<>(terms);
    for (String covariate :
        settings.get(ModelSettings.COVARIATES).orElse(Collections.emptyList())) {
      terms.addAll(slopes(responses, covariate, events, monitor));
    }
    Set<String> names = new HashSet<>();
    for (Term term : terms) {
      if (!names.add(term.name())) {
        throw new InputException(
            "Two templates would be called \"" + term.name() + "\". Rename the type or covariate.");
      }
    }
    return terms;
  }

  /** The two types whose difference the settings ask for; none if they do not. */
  public static List<Term> difference(Values settings, List<Term> terms) {
    Map<String, Term> responses = new LinkedHashMap<>();
    terms.forEach(term -> responses.putIfAbsent(term.type(), term));
    List<Term> pair = new ArrayList<>();
    for (String name : settings.get(AnswerSettings.DIFFERENCE).orElse(Collections.emptyList())) {
      pair.add(responses.get(fitted(AnswerSettings.DIFFERENCE, name, responses.keySet())));
    }
    if (!pair.isEmpty()) {
      Differences.window(pair.get(0), pair.get(1));
    }
    return pair;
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
          option + " names \"" + name + "\". Choose from the fitted " + Words.quoted(types) + ".",
          e);
    }
  }

  /** A type that lacks the covariate, or is constant in it, gets no slope, if another type does. */
  private static List<Term> slopes(
      List<Term> responses, String covariate, Events events, Monitor monitor) {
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
        slopes.add(Term.of(response.type(), covariate, response.window()));
      } else {
        without.add(response.type());
      }
    }
    String cause =
        "The covariate \"" + covariate + "\" is constant or missing in " + Words.quoted(without);
    if (slopes.isEmpty()) {
      throw new InputException(
          cause + ", so it has no slope. Leave it out of " + ModelSettings.COVARIATES + ".");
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
