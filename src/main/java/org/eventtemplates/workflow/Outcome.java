package org.eventtemplates.workflow;

import java.util.Optional;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Report;

/** What became of one id of a batch. */
public final class Outcome {
  /** How it ended. */
  public enum Status {
    /** It was fitted and saved. */
    FITTED,
    /** A result from the same settings and inputs was there already. */
    SKIPPED,
    /** Its input is bad, or its folder holds another result. */
    REFUSED,
    /** It failed for another reason, such as a full disk. */
    FAILED
  }

  private final String id;
  private final Status status;
  private final Report report;
  private final String message;

  Outcome(String id, Status status, Report report, String message) {
    this.id = id;
    this.status = status;
    this.report = report;
    this.message = message;
  }

  /** The id. */
  public String id() {
    return id;
  }

  /** How it ended. */
  public Status status() {
    return status;
  }

  /** The report of its result; empty if it has none. */
  public Optional<Report> report() {
    return Optional.ofNullable(report);
  }

  /** The number of events used, over all types. */
  public int events() {
    return report == null
        ? 0
        : report.events().values().stream().mapToInt(EventSummary::used).sum();
  }

  /** Why it has no result; empty if it has one. */
  public String message() {
    return message;
  }
}
