package org.eventtemplates.io.eeglab;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;

/** EEG.event, whose latencies count from 1 and may be fractional. */
final class EventTable {
  /** ERPLAB's code for a boundary, where types are numbers. */
  private static final String NUMERIC_BOUNDARY = "-99";

  private static final double ROUNDING = 1e-6;

  /** The events, with their other numeric fields as covariates. */
  final Events events;

  /** The first sample after each cut. */
  final int[] boundaries;

  EventTable(Path file, StoredValue table, Monitor monitor) {
    int size = table.size();
    String time = table.fields().contains("latency") ? "latency" : "sample";
    List<String> covariates =
        table.fields().stream()
            .filter(name -> !name.equals("type") && !name.equals(time))
            .filter(name -> IntStream.range(0, size).anyMatch(i -> hasNumber(table, name, i)))
            .collect(Collectors.toList());
    Limits.requireHeap(file, 5L * Double.BYTES * size * covariates.size());
    EventList found = new EventList(file);
    IntStream.Builder cuts = IntStream.builder();
    int untimed = 0;
    for (int i = 0; i < size; i++) {
      double position = table.field(time, i).number() - 1;
      String type = table.field("type", i).label();
      if (!Double.isFinite(position)) {
        untimed++;
      } else if (type.equalsIgnoreCase("boundary") || type.equals(NUMERIC_BOUNDARY)) {
        cuts.add((int) Math.ceil(position - ROUNDING));
      } else {
        found.add(position, table.field("duration", i).number(), type.isEmpty() ? "event" : type);
        for (String name : covariates) {
          found.covariate(name, table.field(name, i).number());
        }
      }
    }
    if (untimed > 0) {
      monitor.warn(file + ": events with no latency were skipped: " + untimed + ".");
    }
    events = found.build();
    boundaries = cuts.build().toArray();
  }

  private static boolean hasNumber(StoredValue table, String name, int event) {
    return Double.isFinite(table.field(name, event).number());
  }
}
