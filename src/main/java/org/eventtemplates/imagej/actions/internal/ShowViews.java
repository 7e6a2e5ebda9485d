package org.eventtemplates.imagej.actions.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Settings;
import org.scijava.plugin.Parameter;

/** Opens more windows for a result. */
public final class ShowViews extends ResultAction {
  static final String ENTRY = "Show Template Views...";

  @Parameter(
      label = "Show",
      description = ResultViews.DESCRIPTION + "; after a fit also design, fitted, residual.",
      style = Field.LIST,
      required = false)
  private String show = ResultViews.USUAL;

  /** Made by the menu. */
  public ShowViews() {
    super(
        ENTRY, "Opens a result as ImageJ's own plots, stacks and tables.", Collections.emptyList());
  }

  /** Only what the result has is offered. */
  @Override
  Page page(ShownResult shown) {
    Result result = shown.result();
    Set<ViewKind> offered = EnumSet.copyOf(available(shown));
    Map<ViewKind, Boolean> has = new EnumMap<>(ViewKind.class);
    has.put(ViewKind.WINDOW, !shown.hasWindow());
    has.put(ViewKind.TABLE, !result.templates().grid().isPresent());
    has.put(ViewKind.ERRORS, result.standardErrors().isPresent());
    has.put(ViewKind.KERNEL, Results.kernelFigure(result).isPresent());
    has.put(ViewKind.RESPONSES, result.table(ResultTable.Kind.RESPONSES).isPresent());
    has.put(
        ViewKind.MEASUREMENTS,
        Arrays.stream(ResultTable.Kind.values())
            .anyMatch(
                kind -> kind != ResultTable.Kind.RESPONSES && result.table(kind).isPresent()));
    offered.removeIf(view -> !has.getOrDefault(view, true));
    return ResultViews.offer(new Page().show("show"), offered, ViewKind.TEMPLATES)
        .tie(Collections.singleton("show"), offered.toString());
  }

  private static Set<ViewKind> available(ShownResult shown) {
    return shown.pipeline().isPresent() ? ViewKind.FRESH : ViewKind.SAVED;
  }

  @Override
  void apply(ShownResult shown, Settings settings, Monitor monitor) {
    ResultViews.of(fields().get("show"), available(shown)).add(displays, shown);
  }
}
