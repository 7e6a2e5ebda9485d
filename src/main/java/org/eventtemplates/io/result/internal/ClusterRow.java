package org.eventtemplates.io.result.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.settings.internal.Lists;
import org.eventtemplates.settings.internal.Syntax;

/** One row of a result's table of clusters. */
public final class ClusterRow {
  /** The p-value below which a cluster is significant. */
  public static final double LEVEL = 0.05;

  private static final char SEPARATOR = ';';

  private final double from;
  private final double to;
  private final List<String> channels;
  private final double mass;
  private final double p;

  /** A cluster from its first to its last lag, in seconds. */
  public ClusterRow(double from, double to, List<String> channels, double mass, double p) {
    this.from = from;
    this.to = to;
    this.channels = channels;
    this.mass = mass;
    this.p = p;
  }

  /** The table of these clusters. */
  public static ResultTable table(List<ClusterRow> rows) {
    return new ResultTable(
        ResultTable.Kind.CLUSTERS,
        rows.stream().map(ClusterRow::cells).collect(Collectors.toList()),
        Collections.nCopies(rows.size(), new double[0][]));
  }

  private List<String> cells() {
    return Arrays.asList(
        Words.exact(from),
        Words.exact(to),
        Lists.join(channels, SEPARATOR),
        Words.exact(mass),
        Words.exact(p));
  }

  /** The clusters of a table that are significant, in its order. */
  public static List<ClusterRow> significant(ResultTable table) {
    return IntStream.range(0, table.rows())
        .mapToObj(table::keys)
        .filter(cells -> Syntax.number(cells.get(4)) < LEVEL)
        .map(
            cells ->
                new ClusterRow(
                    Syntax.number(cells.get(0)),
                    Syntax.number(cells.get(1)),
                    Lists.split(cells.get(2), SEPARATOR),
                    Syntax.number(cells.get(3)),
                    Syntax.number(cells.get(4))))
        .collect(Collectors.toList());
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  /** The channels that it reaches at any time. */
  public List<String> channels() {
    return channels;
  }

  /** The sum of its t-values. */
  public double mass() {
    return mass;
  }

  public double p() {
    return p;
  }
}
