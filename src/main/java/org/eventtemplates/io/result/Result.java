package org.eventtemplates.io.result;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.model.Templates;

/** What a fit or a group mean gives: everything that a result folder holds, less the figures. */
public final class Result {
  private final Templates templates;
  private final Report report;
  private final String methods;
  private final Map<ResultTable.Kind, ResultTable> tables = new EnumMap<>(ResultTable.Kind.class);
  private Templates standardErrors;
  private Templates difference;
  private Templates differenceErrors;

  /** Templates with their report and a paragraph for a paper's methods section. */
  public Result(Templates templates, Report report, String methods) {
    this.templates = templates;
    this.report = report;
    this.methods = methods;
  }

  /** This result with standard errors in the layout of its templates; null for none. */
  public Result withStandardErrors(Templates errors) {
    Result copy = withReport(report, methods);
    copy.standardErrors = errors;
    return copy;
  }

  /** This result with a difference between two types and its standard errors; null for none. */
  public Result withDifference(Templates values, Templates errors) {
    Result copy = withReport(report, methods);
    copy.difference = values;
    copy.differenceErrors = errors;
    return copy;
  }

  /** This result with a table over its channels, in place of any other of that kind. */
  public Result withTable(ResultTable table) {
    Result copy = withReport(report, methods);
    copy.tables.put(table.kind(), table);
    return copy;
  }

  /** This result with another report and methods paragraph. */
  public Result withReport(Report newReport, String newMethods) {
    Result copy = new Result(templates, newReport, newMethods);
    copy.standardErrors = standardErrors;
    copy.difference = difference;
    copy.differenceErrors = differenceErrors;
    copy.tables.putAll(tables);
    return copy;
  }

  /** One of its tables, if it has that kind. */
  public Optional<ResultTable> table(ResultTable.Kind kind) {
    return Optional.ofNullable(tables.get(kind));
  }

  /** The templates. */
  public Templates templates() {
    return templates;
  }

  /** Their standard errors; where there are none, a warning in the report says why. */
  public Optional<Templates> standardErrors() {
    return Optional.ofNullable(standardErrors);
  }

  /** The difference between two types, if one was asked for, as one term named "A - B". */
  public Optional<Templates> difference() {
    return Optional.ofNullable(difference);
  }

  /** The standard errors of that difference. */
  public Optional<Templates> differenceErrors() {
    return Optional.ofNullable(differenceErrors);
  }

  /** What was fitted and chosen. */
  public Report report() {
    return report;
  }

  /** A paragraph for a paper's methods section. */
  public String methods() {
    return methods;
  }
}
