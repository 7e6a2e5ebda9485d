package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.io.result.internal.ClusterRow;
import org.eventtemplates.model.Channel;
import org.eventtemplates.plot.internal.chart.Numbers;
import org.eventtemplates.plot.internal.chart.TimeMark;
import org.eventtemplates.settings.internal.GroupSettings;
import org.eventtemplates.settings.internal.Lists;

/** The significant clusters of a group's test, and the templates that they belong to. */
final class ShownClusters {
  /** The type that was tested, or the two of a paired difference; empty without a test. */
  private final List<String> tested;

  private final List<Cluster> significant = new ArrayList<>();

  ShownClusters(Result result) {
    Optional<ResultTable> table = result.table(ResultTable.Kind.CLUSTERS);
    String test = result.report().settings().getOrDefault(GroupSettings.TEST.key(), "");
    tested = Lists.split(table.isPresent() ? test : "", ',');
    for (ClusterRow row : table.map(ClusterRow::significant).orElse(Collections.emptyList())) {
      significant.add(new Cluster(row, result.templates().channels()));
    }
  }

  /** Whether the test was of this template. */
  boolean tests(ShownTerm term) {
    return !tested.isEmpty() && term.name().equals(String.join(" - ", tested));
  }

  private boolean concern(List<ShownTerm> terms) {
    List<String> names = terms.stream().map(ShownTerm::name).collect(Collectors.toList());
    return !tested.isEmpty() && names.containsAll(tested) || terms.stream().anyMatch(this::tests);
  }

  /** The clusters to mark where these templates are drawn together. */
  List<Cluster> of(List<ShownTerm> terms) {
    return concern(terms) ? significant : Collections.emptyList();
  }

  String caption(List<ShownTerm> terms) {
    String subject = String.join(" − ", tested);
    if (!concern(terms)) {
      return "";
    }
    return significant.isEmpty()
        ? "No cluster of " + subject + " has p < 0.05. "
        : "Yellow: the span of each cluster of " + subject + " with p < 0.05. ";
  }

  /** One row of the table of clusters. */
  static final class Cluster {
    private static final int YELLOW = 0xE6B800;

    final double from;
    final double to;
    final BitSet channels = new BitSet();
    private final double p;

    Cluster(ClusterRow row, List<Channel> all) {
      from = row.from();
      to = row.to();
      p = row.p();
      Set<String> names = new HashSet<>(row.channels());
      for (int c = 0; c < all.size(); c++) {
        channels.set(c, names.contains(all.get(c).name()));
      }
    }

    TimeMark mark(double halfSample) {
      return new TimeMark(
          from - halfSample, to + halfSample, YELLOW, "p = " + Numbers.rounded(p, 2));
    }
  }
}
