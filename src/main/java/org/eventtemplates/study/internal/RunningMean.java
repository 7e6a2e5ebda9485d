package org.eventtemplates.study.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.answers.internal.Spans;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.prepare.Units;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * The mean of templates over recordings and its standard error, with terms and channels matched by
 * name. Welford's update takes one recording at a time, so memory does not grow with the study.
 */
public final class RunningMean {
  /** Rates measured from time stamps differ by less than this share between recordings. */
  private static final double RATE_TOLERANCE = 0.999e-3;

  private final Map<String, Named<Term>> terms = new LinkedHashMap<>();
  private final Map<String, Named<Channel>> channels = new LinkedHashMap<>();
  private final Map<String, Map<String, Waveform>> waveforms = new LinkedHashMap<>();

  /** Each channel as the first recording that states its unit has it. */
  private final Map<String, Named<Channel>> units = new LinkedHashMap<>();

  private final List<String> ids = new ArrayList<>();
  private final Monitor monitor;
  private Templates first;

  public RunningMean(Monitor monitor) {
    this.monitor = monitor;
  }

  public int count() {
    return ids.size();
  }

  public void add(String id, Templates templates) {
    first = first == null ? templates : first;
    ids.add(id);
    checkAxes(id, templates);
    for (Channel channel : templates.channels()) {
      enter(channels, channel.name(), channel, id);
      if (Units.isStated(channel.unit())) {
        units.putIfAbsent(channel.name(), new Named<>(channel, id));
      }
      Named<Channel> known = units.getOrDefault(channel.name(), channels.get(channel.name()));
      if (Units.differ(known.value.unit(), channel.unit())) {
        throw differ(id, "has " + channel, known.firstId, "has " + known.value, "unit");
      }
    }
    for (int m = 0; m < templates.terms().size(); m++) {
      Term term = templates.terms().get(m);
      Named<Term> known = enter(terms, term.name(), term, id);
      if (!known.value.window().equals(term.window())) {
        throw differ(
            id, window(term), known.firstId, window(known.value), ModelSettings.WINDOW.toString());
      }
      Map<String, Waveform> byChannel =
          waveforms.computeIfAbsent(term.name(), name -> new LinkedHashMap<>());
      for (int c = 0; c < templates.channels().size(); c++) {
        byChannel
            .computeIfAbsent(
                templates.channels().get(c).name(), name -> new Waveform(term.window().length()))
            .add(templates.waveform(m, c));
      }
    }
  }

  private String window(Term term) {
    return "has a window of " + Spans.of(term, first.rate()) + " for \"" + term.name() + "\"";
  }

  private <T> Named<T> enter(Map<String, Named<T>> known, String name, T value, String id) {
    Named<T> entry = known.computeIfAbsent(name, key -> new Named<>(value, id));
    if (entry.present.get(ids.size() - 1)) {
      throw new InputException(id + " has \"" + name + "\" twice. Rename one and fit it again.");
    }
    entry.present.set(ids.size() - 1);
    return entry;
  }

  private void checkAxes(String id, Templates templates) {
    double gap = Math.abs(templates.rate() / first.rate() - 1);
    if (gap > RATE_TOLERANCE) {
      throw differ(
          id,
          rate(templates),
          ids.get(0),
          rate(first),
          "rate (see " + PreparationSettings.DECIMATE + ")");
    }
    if (gap > 1e-9) {
      monitor.warn("The rates differ by less than 0.1 %; that of " + ids.get(0) + " is used.");
    }
    if (!shape(templates).equals(shape(first))) {
      throw differ(id, shape(templates), ids.get(0), shape(first), "frame size");
    }
  }

  private static String rate(Templates templates) {
    return "has a sampling rate of " + Words.number(templates.rate(), 7) + " Hz";
  }

  private static String shape(Templates templates) {
    return templates
        .grid()
        .map(
            g ->
                "is a movie of "
                    + g.width()
                    + " x "
                    + g.height()
                    + " x "
                    + g.colours()
                    + " x "
                    + g.slices())
        .orElse("holds traces");
  }

  private static InputException differ(
      String id, String has, String otherId, String otherHas, String what) {
    return new InputException(
        id
            + " "
            + has
            + ", and "
            + otherId
            + " "
            + otherHas
            + ". Fit them with one "
            + what
            + ", or move one out of the folder.");
  }

  /** The mean. What fewer than two recordings have is left out, as it has no standard error. */
  public Templates mean() {
    return collect(false, monitor);
  }

  /** The standard deviation between recordings over the root of their number. */
  public Templates standardErrors() {
    return collect(true, Monitor.SILENT);
  }

  private Templates collect(boolean errors, Monitor listener) {
    List<Term> keptTerms = kept(terms, "type", listener);
    if (terms.values().stream()
        .anyMatch(
            t -> t.value.kind() == Term.Kind.AT_VALUE && t.present.cardinality() < ids.size())) {
      listener.warn(
          "The recordings give a spline at different values. Fit them at the same ones with "
              + ModelSettings.SPLINE_VALUES
              + ".");
    }
    boolean movie = first.grid().isPresent();
    List<Channel> offered = movie ? first.channels() : kept(channels, "channel", listener);
    int[] indices =
        IntStream.range(0, offered.size()).filter(c -> enough(keptTerms, offered.get(c))).toArray();
    List<Channel> kept = Arrays.stream(indices).mapToObj(offered::get).collect(Collectors.toList());
    int left = (movie ? channels.size() : offered.size()) - kept.size();
    if (left > 0) {
      listener.warn(
          "Left out, since not enough recordings have them with every type: "
              + Words.count(left, movie ? "pixel" : "channel")
              + ".");
    }
    if (keptTerms.isEmpty() || kept.isEmpty()) {
      throw new InputException(
          "No two recordings share a type and a channel. Give them the same names in each.");
    }
    List<double[]> rows = new ArrayList<>();
    for (Term term : keptTerms) {
      Map<String, Waveform> byChannel = waveforms.get(term.name());
      double[][] block = new double[term.window().length()][kept.size()];
      for (int c = 0; c < kept.size(); c++) {
        Waveform waveform = byChannel.get(kept.get(c).name());
        for (int i = 0; i < block.length; i++) {
          block[i][c] = errors ? waveform.standardError(i) : waveform.mean[i];
        }
      }
      rows.addAll(Arrays.asList(block));
    }
    double[][] values = rows.toArray(new double[0][]);
    return movie
        ? Templates.of(keptTerms, pixels().select(indices), values)
        : Templates.of(keptTerms, first.rate(), kept, values);
  }

  /** A movie with no frames, on the first recording's pixels. */
  private Recording pixels() {
    Signal none = Signal.of(new double[first.channels().size()][0]);
    return Recording.of(first.rate(), first.channels(), none).withGrid(first.grid().get());
  }

  private boolean enough(List<Term> needed, Channel channel) {
    return needed.stream()
        .map(term -> waveforms.get(term.name()).get(channel.name()))
        .allMatch(waveform -> waveform != null && waveform.count >= Math.min(2, ids.size()));
  }

  private <T> List<T> kept(Map<String, Named<T>> known, String what, Monitor listener) {
    List<T> kept = new ArrayList<>();
    List<String> alone = new ArrayList<>();
    Map<BitSet, List<String>> partial = new LinkedHashMap<>();
    known.forEach(
        (name, entry) -> {
          int having = entry.present.cardinality();
          if (having < Math.min(2, ids.size())) {
            alone.add('"' + name + "\" (" + entry.firstId + ")");
            return;
          }
          kept.add(entry.value);
          if (having < ids.size()) {
            partial.computeIfAbsent(entry.present, key -> new ArrayList<>()).add(name);
          }
        });
    if (!alone.isEmpty()) {
      listener.warn(
          "Left out, since only one recording has that "
              + what
              + ": "
              + Words.list(alone, 8)
              + ".");
    }
    partial.forEach((present, names) -> listener.warn(lacking(what, names, present)));
    return kept;
  }

  private String lacking(String what, List<String> names, BitSet present) {
    List<String> lacking =
        IntStream.range(0, ids.size())
            .filter(i -> !present.get(i))
            .mapToObj(ids::get)
            .collect(Collectors.toList());
    boolean one = names.size() == 1;
    return "The "
        + what
        + (one ? " " : "s ")
        + Words.quoted(names)
        + (one ? " is" : " are")
        + " missing from "
        + Words.list(lacking)
        + (one ? "; its" : "; their")
        + " mean is over the other "
        + present.cardinality()
        + ".";
  }

  /** A term or channel, and which recordings have it. */
  private static final class Named<T> {
    private final T value;
    private final String firstId;
    private final BitSet present = new BitSet();

    Named(T value, String firstId) {
      this.value = value;
      this.firstId = firstId;
    }
  }

  private static final class Waveform {
    private final double[] mean;
    private final double[] squares;
    private int count;

    Waveform(int length) {
      mean = new double[length];
      squares = new double[length];
    }

    void add(double[] values) {
      count++;
      for (int i = 0; i < mean.length; i++) {
        double step = values[i] - mean[i];
        mean[i] += step / count;
        squares[i] += step * (values[i] - mean[i]);
      }
    }

    double standardError(int index) {
      return Math.sqrt(squares[index] / (count - 1) / count);
    }
  }
}
