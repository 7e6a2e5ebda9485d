package org.eventtemplates.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.OutputSettings;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.study.internal.BatchFiles;
import org.eventtemplates.study.internal.Fingerprint;
import org.eventtemplates.study.internal.Roster;
import org.eventtemplates.workflow.Outcome.Status;

/** One id of a batch. It waits for a later attempt if it needs more than its share of the heap. */
final class BatchJob {
  private static final Pattern UNSAFE = Pattern.compile("^\\.|[. ]$|[/\\\\\\p{Cntrl}]");

  /** A 16-bit sample is held as read, and as a double for each stage of its preparation. */
  private static final int HEAP_PER_FILE_BYTE = 10;

  /** The fit holds about this many P × P matrices, and as many of P × C. */
  private static final int MATRICES = 16;

  private final String id;
  private final Roster roster;
  private final Settings common;
  private double heapNeeded;
  private Outcome outcome;

  BatchJob(String id, Roster roster, Settings common) {
    this.id = id;
    this.roster = roster;
    this.common = common;
  }

  String id() {
    return id;
  }

  /** Empty while the job still waits. */
  Optional<Outcome> outcome() {
    return Optional.ofNullable(outcome);
  }

  /** Tries the job within a share of the heap in bytes; an infinite share is the last attempt. */
  void attempt(double share, Monitor monitor) {
    try {
      outcome = heapNeeded > share ? null : run(share, monitor);
    } catch (CancellationException e) {
      throw e;
    } catch (IOException e) {
      outcome = new Outcome(id, Status.FAILED, null, "A file cannot be used (" + e + ").");
    } catch (RuntimeException | OutOfMemoryError e) {
      // The others may have taken the memory that it needed, so it gets a last try alone.
      if (Double.isFinite(share)) {
        heapNeeded = Double.POSITIVE_INFINITY;
      } else {
        Status status = e instanceof InputException ? Status.REFUSED : Status.FAILED;
        outcome = new Outcome(id, status, null, Failures.explain(e));
      }
    }
  }

  private Outcome run(double share, Monitor monitor) throws IOException {
    Path folder = folder();
    try {
      Outcome ended = run(folder, share, monitor);
      if (ended != null) {
        BatchFiles.markStale(folder, false);
      }
      return ended;
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      BatchFiles.markStale(folder, ResultFolder.exists(folder));
      throw e;
    }
  }

  private Outcome run(Path folder, double share, Monitor monitor) throws IOException {
    Settings settings =
        Settings.from(roster.settingsFor(id, common.values())).with(Options.OUT, folder);
    boolean overwrite = settings.require(Options.OVERWRITE);
    List<Path> files = Fingerprint.files(settings.values());
    heapNeeded = (double) HEAP_PER_FILE_BYTE * files.stream().mapToLong(Fingerprint::size).sum();
    if (heapNeeded > share) {
      return null;
    }
    String fingerprint = Fingerprint.of(files);
    Optional<Outcome> earlier = earlier(folder, settings, fingerprint);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    setRemainsAside(folder, monitor);
    // Whether an earlier result may go is settled above, and again when saving.
    ResultFolder.check(folder, true);
    Pipeline pipeline = Pipeline.of(settings, monitor);
    double unknowns = pipeline.terms().stream().mapToDouble(term -> term.window().length()).sum();
    heapNeeded += 8.0 * MATRICES * unknowns * (unknowns + pipeline.recording().channels().size());
    if (heapNeeded > share) {
      return null;
    }
    Result result = pipeline.result(fingerprint);
    try {
      Results.save(result, folder, overwrite);
    } catch (InputException | UncheckedIOException e) {
      // Another process may have finished the same work first.
      return earlier(folder, settings, fingerprint).orElseThrow(() -> e);
    }
    return new Outcome(id, Status.FITTED, result.report(), "");
  }

  private Path folder() {
    Path out = common.require(Options.OUT);
    String fault = "The id \"" + id + "\" cannot be the name of a result folder";
    try {
      Path folder = out.resolve(id);
      if (UNSAFE.matcher(id).find()
          || !out.equals(folder.getParent())
          || id.equalsIgnoreCase(BatchFiles.IDS)
          || id.equalsIgnoreCase(BatchFiles.AMPLITUDES)
          || id.equalsIgnoreCase(BatchFiles.SUMMARY)) {
        throw new InputException(fault + ". Give an id with no slash, and no dot at either end.");
      }
      if (Files.isSymbolicLink(folder)) {
        throw new InputException(
            folder + " is a link, which may lead out of " + out + ". Remove it.");
      }
      return folder;
    } catch (InvalidPathException e) {
      throw new InputException(fault + " here (" + e.getReason() + "). " + Syntax.PATH_CURE, e);
    }
  }

  /** The outcome if the folder's result is this job's; another one stops it unless it may go. */
  private Optional<Outcome> earlier(Path folder, Settings settings, String fingerprint)
      throws IOException {
    Report report = ResultFolder.intact(folder).orElse(null);
    if (report == null) {
      return Optional.empty();
    }
    Set<String> keys =
        Fingerprint.differingKeys(
            Fingerprint.essential(report.settings()), Fingerprint.essential(settings.toMap()));
    if (keys.isEmpty() && report.fingerprint().equals(fingerprint)) {
      return Optional.of(new Outcome(id, Status.SKIPPED, report, ""));
    }
    if (settings.require(Options.OVERWRITE)) {
      return Optional.empty();
    }
    throw new InputException(
        folder
            + " holds a result from "
            + (keys.isEmpty()
                ? "other or changed input files"
                : "other settings (" + Words.list(keys) + ")")
            + ". Give "
            + OutputSettings.OVERWRITE
            + " to replace it, or choose another folder with "
            + OutputSettings.OUT
            + ".");
  }

  /** A result that somebody has damaged or edited is fitted again, and none of it is lost. */
  private void setRemainsAside(Path folder, Monitor monitor) throws IOException {
    if (common.require(Options.OVERWRITE)
        || !ResultFolder.exists(folder)
        || ResultFolder.intact(folder).isPresent()) {
      return;
    }
    Path aside = folder.resolveSibling("." + id + ".incomplete-" + System.currentTimeMillis());
    Files.move(folder, aside);
    monitor.warn("Its result was incomplete or edited, and was moved to " + aside + ".");
  }
}
