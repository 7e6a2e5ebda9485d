package org.eventtemplates.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.eventtemplates.workflow.Option;

/** What one dialog of a command asks for, by key. It is made once the earlier ones are answered. */
final class Page {
  /** The fields in sight, in order. */
  final List<String> main = new ArrayList<>();

  /** The fields behind the button "More options". */
  final List<String> more = new ArrayList<>();

  /** Text to show above a field. */
  final Map<String, String> notes = new HashMap<>();

  /** Text to show after a field, in place of its unit. */
  final Map<String, String> captions = new HashMap<>();

  /** The values that a field offers, each with its caption. */
  final Map<String, Map<String, String>> offers = new HashMap<>();

  /** Values that suit this recording, shown where nothing is remembered. */
  final Map<String, String> suggestions = new HashMap<>();

  /** For a field that counts only while another has some value: that key and value. */
  final Map<String, List<String>> conditions = new HashMap<>();

  /** Fields whose remembered value comes back only while {@link #subject} is the same. */
  final List<String> particular = new ArrayList<>();

  /** What the {@link #particular} values belong to. */
  String subject = "";

  /** Fields that name the data: changing one empties the remembered {@link #particular} ones. */
  final List<String> identifying = new ArrayList<>();

  /** Fields whose remembered value all commands share. */
  final List<String> shared = new ArrayList<>();

  /** The fields that still hold a value from an earlier run. */
  final List<String> remembered = new ArrayList<>();

  Page show(String... keys) {
    Collections.addAll(main, keys);
    return this;
  }

  /** Puts the options that have no place yet behind the button, under a heading for each step. */
  Page hide(List<Option<?>> options, Predicate<Option.Section> belongs) {
    Option.Section last = null;
    for (Option<?> option : options) {
      if (belongs.test(option.section()) && !keys().contains(option.key())) {
        more.add(option.key());
        if (option.section() != last) {
          String name = option.section().name();
          note(name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT), option.key());
        }
        last = option.section();
      }
    }
    return this;
  }

  Page note(String text, String aboveKey) {
    notes.put(aboveKey, text);
    return this;
  }

  Page offer(String key, String value, String caption) {
    offers.computeIfAbsent(key, unused -> new LinkedHashMap<>()).put(value, caption);
    return this;
  }

  Page suggest(String key, String value) {
    suggestions.put(key, value);
    return this;
  }

  Page onlyIf(String key, String otherKey, String value) {
    conditions.put(key, Arrays.asList(otherKey, value));
    return this;
  }

  /** All the fields. */
  List<String> keys() {
    List<String> keys = new ArrayList<>(main);
    keys.addAll(more);
    return keys;
  }
}
