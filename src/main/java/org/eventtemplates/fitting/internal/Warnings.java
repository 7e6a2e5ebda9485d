package org.eventtemplates.fitting.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/** Passes each warning on once, and keeps all that is said for the report and the methods text. */
public final class Warnings implements Monitor {
  private final Monitor listener;
  private final SteadyProgress progress;
  private final Set<String> messages = new LinkedHashSet<>();
  private final Set<String> sentences = new LinkedHashSet<>();
  private final List<UnaryOperator<Report>> details = new ArrayList<>();

  public Warnings(Monitor listener) {
    this.listener = listener;
    progress = new SteadyProgress(listener);
  }

  @Override
  public synchronized void warn(String message) {
    if (messages.add(message)) {
      listener.warn(message);
    }
  }

  @Override
  public void progress(String stage, double fraction) {
    progress.report(stage, fraction);
  }

  /** Starts a stage, and keeps reporting progress from inside the loops of its work. */
  public <T> T during(String stage, Supplier<T> work) {
    progress(stage, 0);
    return Parallel.withPulse(progress::pulse, work);
  }

  @Override
  public synchronized void describe(String sentence) {
    sentences.add(sentence);
  }

  @Override
  public synchronized void record(double value, String... path) {
    details.add(report -> report.withDetail(value, path));
  }

  @Override
  public synchronized void record(List<String> names, String... path) {
    details.add(report -> report.withDetail(names, path));
  }

  /** The sentences for the methods text so far. */
  public synchronized List<String> sentences() {
    return new ArrayList<>(sentences);
  }

  /** A report with the warnings and details so far. */
  public synchronized Report addTo(Report report) {
    Report full = report.withWarnings(all());
    for (UnaryOperator<Report> detail : details) {
      full = detail.apply(full);
    }
    return full;
  }

  /** The warnings so far, each once. */
  public synchronized List<String> all() {
    return new ArrayList<>(messages);
  }
}
