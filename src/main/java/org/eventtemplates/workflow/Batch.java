package org.eventtemplates.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.eventtemplates.fitting.internal.Choices;
import org.eventtemplates.fitting.internal.ModelChoices;
import org.eventtemplates.fitting.internal.Warnings;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.AtomicFolder;
import org.eventtemplates.io.result.Cells;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.Mentions;
import org.eventtemplates.study.internal.BatchFiles;
import org.eventtemplates.study.internal.Roster;

/**
 * Fits every id of a {@link Study} into {@code <out>/<id>/}. A bad recording does not stop the
 * others, and a rerun fits only what has no result from the same settings and input files.
 */
public final class Batch {
  /** The part of the heap that recordings share; the rest is room for the garbage collector. */
  private static final double HEAP_SHARE = 0.7;

  private final Roster roster;
  private final List<String> studyWarnings;
  private final Settings settings;
  private final Path out;

  private Batch(Roster roster, List<String> studyWarnings, Settings settings) {
    this.roster = roster;
    this.studyWarnings = studyWarnings;
    this.settings = settings;
    this.out = settings.require(Options.OUT);
  }

  /** A batch. The study is read and the settings are checked at once; a run gives the warnings. */
  public static Batch of(Study study, Settings settings) {
    List<String> warnings = new ArrayList<>();
    Roster roster = study.read(settings, warnings::add);
    Choices.check(settings.values(), Monitor.SILENT);
    ModelChoices.requireWindow(settings.values());
    if (settings.get(Options.EVENTS).map(List::size).orElse(0) > 1) {
      throw new InputException(
          "In a batch, "
              + EventSettings.EVENTS
              + " is one table for all recordings. List the others in a manifest.");
    }
    return new Batch(roster, warnings, settings);
  }

  /**
   * Runs every id, writes {@code batch-summary.csv} and any {@code batch-amplitudes.csv}, and
   * returns the outcomes in order.
   */
  public List<Outcome> run(Monitor monitor) {
    List<Outcome> outcomes = run(roster.ids(), monitor);
    try {
      writeSummary(outcomes);
      gatherAmplitudes(outcomes, monitor);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    return outcomes;
  }

  /** Runs one id, counted from 0, as one element of a job array. */
  public Outcome runTask(int task, Monitor monitor) {
    List<String> ids = roster.ids();
    if (task < 0 || task >= ids.size()) {
      throw new InputException(
          "There is no task "
              + task
              + ": the study has "
              + Words.count(ids.size(), "id")
              + ". Give "
              + Mentions.of("task")
              + " from 0 to "
              + (ids.size() - 1)
              + ".");
    }
    return run(Collections.singletonList(ids.get(task)), monitor).get(0);
  }

  /**
   * Runs rounds with ever fewer recordings side by side. One that needs more than its share of the
   * heap waits for a later round, and has all of it in the last.
   */
  private List<Outcome> run(List<String> ids, Monitor monitor) {
    studyWarnings.forEach(monitor::warn);
    AtomicFolder.of(out, true, BatchFiles.IDS, BatchFiles.AMPLITUDES, BatchFiles.SUMMARY).check();
    try {
      BatchFiles.writeIds(out, roster.ids());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    List<BatchJob> jobs = new ArrayList<>();
    ids.forEach(id -> jobs.add(new BatchJob(id, roster, settings)));
    List<BatchJob> waiting = new ArrayList<>(jobs);
    Progress progress = new Progress(new Warnings(monitor), jobs.size());
    int threads = settings.get(Options.THREADS).orElse(Parallel.threads());
    for (int most = threads; !waiting.isEmpty(); most /= 2) {
      round(waiting, Math.min(most, waiting.size()), threads, progress);
      waiting.removeIf(job -> job.outcome().isPresent());
    }
    return jobs.stream().map(job -> job.outcome().get()).collect(Collectors.toList());
  }

  private static void round(List<BatchJob> jobs, int side, int threads, Progress progress) {
    double share =
        side == 1 ? Double.POSITIVE_INFINITY : HEAP_SHARE * Runtime.getRuntime().maxMemory() / side;
    Parallel.withThreads(
        side,
        () -> {
          Parallel.forEach(
              jobs.size(),
              index ->
                  Parallel.withThreads(
                      threads / side, () -> progress.attempt(jobs.get(index), share)));
          return jobs;
        });
  }

  private void writeSummary(List<Outcome> outcomes) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("id,status,events,warnings,seconds,message");
    for (Outcome outcome : outcomes) {
      lines.add(
          String.join(
              ",",
              Cells.text(outcome.id()),
              outcome.status().name().toLowerCase(Locale.ROOT),
              outcome.report().isPresent() ? String.valueOf(outcome.events()) : "",
              outcome.report().map(report -> String.valueOf(report.warnings().size())).orElse(""),
              outcome
                  .report()
                  .map(r -> Words.number(r.readSeconds() + r.fitSeconds(), 3))
                  .orElse(""),
              outcome.message().isEmpty() ? "" : Cells.text(outcome.message())));
    }
    AtomicFolder.replaceFile(out.resolve(BatchFiles.SUMMARY), lines);
  }

  private void gatherAmplitudes(List<Outcome> outcomes, Monitor monitor) throws IOException {
    List<String> fitted =
        outcomes.stream()
            .filter(outcome -> outcome.report().isPresent())
            .map(Outcome::id)
            .collect(Collectors.toList());
    Path table = out.resolve(BatchFiles.AMPLITUDES);
    if (settings.values().has(AnswerSettings.AMPLITUDES) && !fitted.isEmpty()) {
      BatchFiles.gatherAmplitudes(out, fitted);
    } else if (Files.exists(table)) {
      monitor.warn(table + " is from an earlier batch: this one measured no amplitudes.");
    }
  }

  private UncheckedIOException cannotWrite(IOException cause) {
    return new UncheckedIOException(
        "Could not write to " + out + " (" + cause.getMessage() + "). Free some space there.",
        cause);
  }

  /** Counts finished ids, and puts its id in front of each recording's warnings. */
  private static final class Progress {
    private final Monitor monitor;
    private final int total;
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicInteger bad = new AtomicInteger();

    Progress(Monitor monitor, int total) {
      this.monitor = monitor;
      this.total = total;
    }

    BatchJob attempt(BatchJob job, double share) {
      report();
      job.attempt(
          share,
          new Monitor() {
            @Override
            public void warn(String message) {
              monitor.warn(job.id() + ": " + message);
            }

            @Override
            public void progress(String stage, double fraction) {
              report();
            }
          });
      if (job.outcome().isPresent()) {
        done.incrementAndGet();
        bad.addAndGet(job.outcome().get().report().isPresent() ? 0 : 1);
      }
      return job;
    }

    private void report() {
      int count = done.get();
      String faults = bad.get() == 0 ? "" : ", " + bad.get() + " with no result";
      monitor.progress(
          "Recordings done: " + count + " of " + total + faults, (double) count / total);
    }
  }
}
