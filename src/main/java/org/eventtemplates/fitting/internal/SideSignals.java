package org.eventtemplates.fitting.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.PreparationSettings;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.Values;

/**
 * Finds the signals that settings name as regressors, confounds or the reference. It looks in the
 * regressor table, among the recording's side signals, and then among its channels, read or not.
 */
final class SideSignals {
  private final Recording recording;
  private final List<String> channels;
  private final Map<String, Trace> found = new LinkedHashMap<>();
  private final Set<Integer> notFitted = new LinkedHashSet<>();

  /** Why each name was not found where it was sought. */
  private final Map<String, String> causes = new LinkedHashMap<>();

  private SideSignals(Recording recording) {
    this.recording = recording;
    channels = recording.channels().stream().map(Channel::name).collect(Collectors.toList());
  }

  /**
   * One recording with the named side signals and no others. A channel that is a regressor or a
   * confound is no longer among those to fit.
   *
   * @param index which of the settings' recordings this is
   * @param reader reads channels of the same recording by name
   */
  static Recording attach(
      Recording recording,
      int index,
      int recordings,
      Function<List<String>, Recording> reader,
      Values settings,
      Monitor monitor) {
    List<String> modelled = modelled(settings);
    List<String> reference = PreparationSettings.referenceChannels(settings);
    List<Path> tables = tables(settings, recordings, modelled);
    if (modelled.isEmpty() && reference.isEmpty()) {
      return recording.withSideSignals(Collections.emptyMap());
    }
    SideSignals signals = new SideSignals(recording);
    if (!tables.isEmpty() && !tables.get(index).toString().equals(Loader.NO_TABLE)) {
      signals.readTable(tables.get(index), modelled, settings, monitor);
    }
    modelled.forEach(name -> signals.takeOwn(name, true));
    reference.forEach(name -> signals.takeOwn(name, false));
    List<String> all = new ArrayList<>(modelled);
    all.addAll(reference);
    if (recording.grid().isPresent()) {
      all.forEach(
          name ->
              signals.causes.putIfAbsent(
                  name,
                  "For a movie, give a table of such signals with "
                      + ModelSettings.REGRESSOR_TABLE
                      + "."));
    } else {
      signals.read(all, reader, "The recording");
    }
    return signals.result(all);
  }

  private static List<String> modelled(Values settings) {
    Set<String> names =
        new LinkedHashSet<>(ModelSettings.names(settings, ModelSettings.REGRESSORS));
    for (String name : ModelSettings.names(settings, ModelSettings.CONFOUNDS)) {
      if (!names.add(name)) {
        throw new InputException(
            "\""
                + name
                + "\" is both a regressor and a confound, so the two are collinear. Name it once.");
      }
    }
    return new ArrayList<>(names);
  }

  private static List<Path> tables(Values settings, int recordings, List<String> modelled) {
    List<Path> tables = settings.get(ModelSettings.REGRESSOR_TABLE).orElse(Collections.emptyList());
    if (!tables.isEmpty() && modelled.isEmpty()) {
      throw new InputException(
          "No column of the regressor table is used. Name some with "
              + ModelSettings.REGRESSORS
              + " or "
              + ModelSettings.CONFOUNDS
              + ".");
    }
    if (!tables.isEmpty() && tables.size() != recordings) {
      throw new InputException(
          Words.count(tables.size(), "regressor table")
              + " cannot serve "
              + Words.count(recordings, "recording")
              + ". Give "
              + ModelSettings.REGRESSOR_TABLE
              + " once for each recording, in the same order.");
    }
    return tables;
  }

  private void readTable(Path table, List<String> names, Values settings, Monitor monitor) {
    Values text =
        Values.DEFAULTS
            .withText(TableSettings.ENCODING, settings.text(TableSettings.ENCODING))
            .withText(TableSettings.DECIMAL, settings.text(TableSettings.DECIMAL));
    ReadOptions options = Loader.readOptions(text).withRate(recording.rate());
    read(
        names,
        some -> Recordings.read(table, options.withChannels(some), monitor),
        table.toString());
    if (found.isEmpty()) {
      throw new InputException(causes.get(names.get(0)));
    }
  }

  /**
   * A column of the table hides a channel of its name, which is still fitted unless it is equal.
   */
  private void takeOwn(String name, boolean modelled) {
    int channel = channel(name);
    if (modelled && recording.sideSignals().containsKey(name)) {
      found.putIfAbsent(name, recording.sideSignals().get(name));
    }
    if (channel < 0) {
      return;
    }
    double[] values = recording.signal().copy(channel);
    double[] other = new double[values.length];
    found.computeIfAbsent(name, key -> Trace.of(values)).read(0, other.length, other, 0);
    if (modelled && Arrays.equals(values, other)) {
      notFitted.add(channel);
    }
  }

  private int channel(String name) {
    int[] alike =
        IntStream.range(0, channels.size())
            .filter(c -> channels.get(c).trim().equalsIgnoreCase(name.trim()))
            .toArray();
    return alike.length == 1 ? alike[0] : channels.indexOf(name);
  }

  /**
   * Reads those of the names that are still missing: at once if the source has all, else singly.
   */
  private void read(List<String> names, Function<List<String>, Recording> reader, String source) {
    List<String> wanted =
        names.stream().distinct().filter(n -> !found.containsKey(n)).collect(Collectors.toList());
    if (wanted.isEmpty()) {
      return;
    }
    Recording read = null;
    try {
      read = reader.apply(wanted);
    } catch (InputException e) {
      if (wanted.size() == 1) {
        causes.merge(wanted.get(0), e.getMessage(), (first, next) -> first + " " + next);
        return;
      }
    }
    if (read == null || read.channels().size() != wanted.size()) {
      wanted.stream()
          .filter(name -> wanted.size() > 1)
          .forEach(name -> read(Collections.singletonList(name), reader, source));
      return;
    }
    if (read.signal().samples() != recording.signal().samples()) {
      throw new InputException(
          source
              + " has "
              + Words.count(read.signal().samples(), "value")
              + " of "
              + Words.quoted(wanted)
              + ", and the signal has "
              + Words.count(recording.signal().samples(), "sample")
              + ". Give one for each sample, before any decimation.");
    }
    for (int c = 0; c < wanted.size(); c++) {
      found.put(wanted.get(c), Trace.of(read.signal().copy(c)));
    }
  }

  private Recording result(List<String> names) {
    for (String name : names) {
      if (!found.containsKey(name)) {
        Set<String> beside = recording.sideSignals().keySet();
        throw new InputException(
            "There is no signal \""
                + name
                + "\". "
                + causes.getOrDefault(name, "")
                + (beside.isEmpty()
                    ? ""
                    : " Beside the recording are " + Words.quoted(beside) + "."));
      }
    }
    int[] fitted =
        IntStream.range(0, channels.size()).filter(c -> !notFitted.contains(c)).toArray();
    if (fitted.length == 0) {
      throw new InputException(
          "Every channel is a regressor or a confound, so none is left to fit. Name fewer.");
    }
    return (notFitted.isEmpty() ? recording : recording.select(fitted)).withSideSignals(found);
  }
}
