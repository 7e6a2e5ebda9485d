package org.eventtemplates.io.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.Lists;

/**
 * Measurements that come with templates. Each row has some keys, such as a type, and a value of
 * each measure in each channel of the result. A value that cannot be had is NaN.
 */
public final class ResultTable {
  /** The tables that a result can have. Each is saved as CSV, or as maps for a movie. */
  public enum Kind {
    /** The test for any response in each channel, and its false discovery rate. */
    RESPONSES("responses", "type", "p,q"),
    /** The size of the templates in windows of time. */
    AMPLITUDES("amplitudes", "from,to,type", "mean,se,p,peak,latency"),
    /** Each event's size as a multiple of its template. */
    EVENTS("events", "onset,type", "amplitude,se"),
    /** The clusters of a test over recordings. It has keys alone, and nothing for each channel. */
    CLUSTERS("clusters", "from,to,channels,mass,p", "");

    private final String stem;
    private final List<String> keys;
    private final List<String> measures;

    Kind(String stem, String keys, String measures) {
      this.stem = stem;
      this.keys = Collections.unmodifiableList(Lists.split(keys, ','));
      this.measures = Collections.unmodifiableList(Lists.split(measures, ','));
    }

    /** The name of its file, without the ending. */
    public String stem() {
      return stem;
    }

    /** The names of the columns that tell rows apart. */
    public List<String> keys() {
      return keys;
    }

    /** The names of the values that each channel has. */
    public List<String> measures() {
      return measures;
    }
  }

  private final Kind kind;
  private final List<List<String>> keys = new ArrayList<>();
  private final List<double[][]> values;

  /**
   * A table of rows.
   *
   * @param keys each row's keys, as text
   * @param values each row's {@code [measure][channel]}, which are not copied
   */
  public ResultTable(Kind kind, List<List<String>> keys, List<double[][]> values) {
    if (keys.size() != values.size()
        || keys.stream().anyMatch(row -> row.size() != kind.keys.size())
        || values.stream().anyMatch(row -> row.length != kind.measures.size())) {
      throw new IllegalArgumentException("the rows do not match the columns of " + kind.stem);
    }
    this.kind = kind;
    keys.forEach(row -> this.keys.add(Collections.unmodifiableList(new ArrayList<>(row))));
    this.values = new ArrayList<>(values);
  }

  /** Which table this is. */
  public Kind kind() {
    return kind;
  }

  /** The number of rows, each of which covers all channels. */
  public int rows() {
    return keys.size();
  }

  /** A row's keys, in the order of {@link Kind#keys}. */
  public List<String> keys(int row) {
    return keys.get(row);
  }

  /** The first row with these keys, if there is one. */
  public OptionalInt find(String... wanted) {
    int row = keys.indexOf(Arrays.asList(wanted));
    return row < 0 ? OptionalInt.empty() : OptionalInt.of(row);
  }

  /** A copy of a row's values of one measure, by channel. */
  public double[] values(int row, String measure) {
    if (!kind.measures.contains(measure)) {
      throw new InputException(
          "There is no measure \""
              + measure
              + "\". Choose from "
              + Words.list(kind.measures)
              + ".");
    }
    return values.get(row)[kind.measures.indexOf(measure)].clone();
  }

  /**
   * The values as templates of a single lag over the channels of others, which for a movie are
   * maps. There is one for each row and measure, named by the keys and the measure, as in "N,q".
   */
  public Templates toMaps(Templates axes) {
    List<Term> terms = new ArrayList<>();
    List<double[]> maps = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      for (String measure : kind.measures) {
        terms.add(Term.of(Lists.join(keys(row), ',') + "," + measure, Window.ofLags(0, 0)));
      }
      Collections.addAll(maps, values.get(row));
    }
    // The maps of one file mix units, so they have none.
    List<Channel> bare =
        axes.channels().stream().map(channel -> channel.withUnit("")).collect(Collectors.toList());
    Templates values = Templates.of(terms, axes.rate(), bare, maps.toArray(new double[0][]));
    return axes.grid().map(values::withGrid).orElse(values);
  }

  /** The table behind {@link #toMaps}, whose file leaves out the pixels that have no value. */
  static ResultTable ofMaps(Kind kind, Templates maps, Templates axes) throws IOException {
    int width = kind.measures.size();
    if (width == 0 || maps.terms().size() % width != 0 || !axes.grid().isPresent()) {
      throw new IOException("its maps do not match the templates");
    }
    int[] pixels =
        IntStream.range(0, maps.channels().size()).map(maps.grid().get()::pixel).toArray();
    int[] places =
        IntStream.range(0, axes.channels().size())
            .map(c -> Arrays.binarySearch(pixels, axes.grid().get().pixel(c)))
            .toArray();
    List<List<String>> keys = new ArrayList<>();
    List<double[][]> values = new ArrayList<>();
    for (int first = 0; first < maps.terms().size(); first += width) {
      List<String> name = Lists.split(maps.terms().get(first).name(), ',');
      if (name.size() != kind.keys.size() + 1) {
        throw new IOException("its maps are not those of " + kind.stem);
      }
      keys.add(name.subList(0, kind.keys.size()));
      double[][] row = new double[width][places.length];
      for (int m = 0; m < width; m++) {
        int term = first + m;
        Arrays.setAll(row[m], c -> places[c] < 0 ? Double.NaN : maps.value(term, 0, places[c]));
      }
      values.add(row);
    }
    return new ResultTable(kind, keys, values);
  }

  /** The first line of its CSV file. */
  public String header() {
    return TidyCsv.header(kind);
  }

  /** The other lines of its CSV file, given the result's channels. */
  public Stream<String> lines(List<Channel> channels) {
    return IntStream.range(0, rows())
        .boxed()
        .flatMap(row -> TidyCsv.lines(keys(row), values.get(row), channels));
  }
}
