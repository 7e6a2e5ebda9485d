package org.eventtemplates.imagej.dialog.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eventtemplates.workflow.Option;

/** What one dialog of a command asks for, by key. It is made once the earlier ones are answered. */
public final class Page {
  /** The fields in sight, in order. */
  final List<String> main = new ArrayList<>();

  /** The fields behind the button "More options", by topic. */
  final Map<String, List<String>> topics = new LinkedHashMap<>();

  final Map<String, String> notes = new HashMap<>();
  final Map<String, String> captions = new HashMap<>();
  final Map<String, Map<String, String>> offers = new HashMap<>();
  final Map<String, UnaryOperator<String>> advice = new HashMap<>();
  final Map<String, String> suggestions = new HashMap<>();
  final Map<String, String> fixed = new HashMap<>();
  final Map<String, List<String>> conditions = new HashMap<>();
  final Set<String> sorted = new HashSet<>();
  final Set<String> optional = new HashSet<>();
  final Set<String> shared = new HashSet<>();
  final Set<String> particular = new HashSet<>();
  final Set<String> identifying = new HashSet<>();
  String subject = "";

  /** The {@link #particular} fields whose value was given for the data that is named now. */
  final Set<String> remembered = new HashSet<>();

  /** A page with no fields. */
  public Page() {}

  /** Puts fields in sight. */
  public Page show(String... keys) {
    Collections.addAll(main, keys);
    return this;
  }

  /** Puts fields behind the button, under a topic. */
  public Page hide(String topic, String... keys) {
    Collections.addAll(topics.computeIfAbsent(topic, unused -> new ArrayList<>()), keys);
    return this;
  }

  /** Puts the options that have no place yet behind the button, each under its topic. */
  public Page hide(List<Option<?>> options, Predicate<Option<?>> belongs) {
    for (Option<?> option : options) {
      if (belongs.test(option) && !keys().contains(option.key())) {
        hide(option.setting().topic().title(), option.key());
      }
    }
    return this;
  }

  /** Shows text above a field. */
  public Page note(String text, String aboveKey) {
    notes.put(aboveKey, text);
    return this;
  }

  /** Shows text above all the fields. */
  public Page head(String text) {
    notes.merge(main.get(0), text, (note, heading) -> heading + "\n" + note);
    return this;
  }

  /** Shows text after a field, in place of its unit. */
  public Page caption(String key, String text) {
    captions.put(key, text);
    return this;
  }

  /** Offers a value under a caption. */
  public Page offer(String key, String value, String caption) {
    offers.computeIfAbsent(key, unused -> new LinkedHashMap<>()).put(value, caption);
    return this;
  }

  /** Lists a field's offers in natural order; its value keeps the order of the offers. */
  public Page sort(String key) {
    sorted.add(key);
    return this;
  }

  /** Lets all of a field's offers be unticked, which gives the value "none". */
  public Page allowNone(String key) {
    optional.add(key);
    return this;
  }

  /** Shows under a choice a line about the value that is chosen. */
  public Page advise(String key, UnaryOperator<String> line) {
    advice.put(key, line);
    return this;
  }

  /** Starts a field on a value where nothing is remembered. */
  public Page suggest(String key, String value) {
    suggestions.put(key, value);
    return this;
  }

  /** Starts a field on a value whatever is remembered. */
  public Page start(String key, String value) {
    fixed.put(key, value);
    return this;
  }

  /** Lets a field count only while another has some value. */
  public Page onlyIf(String key, String otherKey, String value) {
    conditions.put(key, Arrays.asList(otherKey, value));
    return this;
  }

  /** Lets all commands share what these fields remember. */
  public Page share(Collection<String> keys) {
    shared.addAll(keys);
    return this;
  }

  /** Brings back what these fields remember only while the subject is the same. */
  public Page tie(Collection<String> keys, String toSubject) {
    particular.addAll(keys);
    subject = toSubject;
    return this;
  }

  /** Names the fields that say which data is meant: changing one empties those that are tied. */
  public Page identify(String... keys) {
    Collections.addAll(identifying, keys);
    return this;
  }

  /** All the fields. */
  public List<String> keys() {
    List<String> keys = new ArrayList<>(main);
    keys.addAll(more());
    return keys;
  }

  /** The fields behind the button. */
  public List<String> more() {
    return topics.values().stream().flatMap(List::stream).collect(Collectors.toList());
  }
}
