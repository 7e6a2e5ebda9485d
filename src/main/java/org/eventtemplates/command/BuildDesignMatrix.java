package org.eventtemplates.command;

import ij.measure.ResultsTable;
import org.eventtemplates.design.Design;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Term;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The design matrix that a fit with the same inputs would use. */
@Plugin(
    type = Command.class,
    label = "Build Design Matrix...",
    description =
        "Shows the design matrix: a row for each sample, and a column for each lag of each type.",
    headless = true,
    visible = false)
public final class BuildDesignMatrix extends RecordingCommand {
  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Design",
      description = "The design as an operator, with its terms and the counts of its events.")
  private Design design;

  /** A command with every input at its default. */
  public BuildDesignMatrix() {
    super(upTo(Option.Section.MODEL));
  }

  @Override
  Page finish(Page page) {
    return page.hide(options(), option -> option.section() != Option.Section.INPUT);
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    design = pipeline(settings, monitor).design();
    displays.add(Stacks.design(titled("Design matrix"), design));
    ResultsTable table = ResultsTables.empty();
    for (int m = 0; m < design.terms().size(); m++) {
      Term term = design.terms().get(m);
      table.incrementCounter();
      table.addValue("type", ResultsTables.text(term.name()));
      table.addValue("first x", design.offset(m));
      table.addValue("first lag", term.window().first());
      table.addValue("last lag", term.window().last());
      table.addValue("used", design.count(m).used());
      table.addValue("clipped", design.count(m).clipped());
      table.addValue("dropped", design.count(m).dropped());
    }
    displays.add(titled("Design columns"), table);
    displays.log(
        titled("Design matrix")
            + ": "
            + design.samples()
            + " samples, "
            + design.unknowns()
            + " columns");
  }
}
