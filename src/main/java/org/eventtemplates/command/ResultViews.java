package org.eventtemplates.command;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.imagej.Plots;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Templates;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Summary;
import org.eventtemplates.workflow.TextLists;

/** Turns a result into the windows that the input {@code show} names. */
final class ResultViews {
  static final String USUAL = "templates,table,kernel";

  /** The views of any result, saved or fresh. */
  static final List<String> SAVED =
      Arrays.asList("templates", "overview", "table", "errors", "kernel", "methods");

  private final TemplateCommand command;
  private final List<String> wanted;

  private ResultViews(TemplateCommand command, List<String> wanted) {
    this.command = command;
    this.wanted = wanted;
  }

  /** The views that a command's input asks for, which must be among those it has. */
  static ResultViews of(TemplateCommand command, List<String> available) {
    Field show = command.field("show");
    List<String> wanted = TextLists.split(show.text());
    if (!available.containsAll(wanted) && !show.text().equals("none")) {
      throw show.refusal(
          show.text(), "Give none, or choose from " + String.join(", ", available) + ".");
    }
    return new ResultViews(command, wanted);
  }

  static ResultViews usual(TemplateCommand command) {
    return new ResultViews(command, TextLists.split(USUAL));
  }

  static Page offer(Page page, List<String> available) {
    available.forEach(view -> page.offer("show", view, view));
    return page.hide("Windows", "show").suggest("show", USUAL);
  }

  boolean wants(String view) {
    return wanted.contains(view);
  }

  void add(Result result) {
    Templates templates = result.templates();
    Templates errors = result.standardErrors().orElse(null);
    boolean movie = templates.grid().isPresent();

    if (wants("methods")) {
      command.displays.log(result.methods());
    }
    int warnings = result.report().warnings().size();
    String above =
        warnings == 0 ? "" : "\nRead the warning" + (warnings == 1 ? "" : "s") + " above.";
    command.displays.log(command.titled("Templates") + "\n" + Summary.of(result) + above);
    if (wants("templates")) {
      add(command, "Templates", templates, errors);
      result
          .difference()
          .ifPresent(
              values -> add(command, "Difference", values, result.differenceErrors().orElse(null)));
    }
    if (wants("overview")) {
      command.displays.add(
          new ImagePlus(command.titled("Overview"), Results.templateFigure(result).toImage()));
    }
    if (wants("kernel") && Results.kernelFigure(result).isPresent()) {
      command.displays.add(
          Plots.kernel(command.titled("Kernel"), result.report().kernel(), templates.rate()));
    }
    if (wants("table") && !movie) {
      command.displays.add(command.titled("Template table"), ResultsTables.of(templates));
    }
    if (wants("errors") && errors != null) {
      if (movie) {
        add(command, "Standard errors", errors, null);
      } else {
        command.displays.add(command.titled("Standard errors"), ResultsTables.of(errors));
      }
    }
  }

  /** Adds templates as a hyperstack if they are a movie's, else as plots. */
  static void add(TemplateCommand command, String name, Templates values, Templates errors) {
    if (values.grid().isPresent()) {
      command.displays.add(Stacks.templates(command.titled(name), values));
    } else {
      command.displays.add(Plots.templates(command.titled(name), values, errors));
    }
  }
}
