package org.eventtemplates.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.workflow.PlotOptions;
import org.eventtemplates.workflow.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code plot}: draws a saved result. */
final class PlotCommand implements Subcommand {

  @Override
  public String name() {
    return "plot";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "RESULT --out FILE [OPTIONS]",
            "Draw a saved result as a figure for a paper, in SVG or PNG.",
            "The labels of an SVG file are text that a drawing program can edit.");
    Arguments.operand(spec, "RESULT", "The --out folder of a fit or a group mean.");
    Arguments.option(spec, "--out", "FILE", Path.class, "The figure, ending in .svg or .png.");
    Arguments.option(spec, "--overwrite", "", boolean.class, "Replace a file of that name.");
    Arguments.add(spec, PlotOptions.ALL);
    Arguments.examples(
        spec,
        "plot fit --out erp.svg --channels Fz,Cz,Pz --time-unit ms --negative-up --size 180,60",
        "plot fit --out maps.png --panels scalp --scalp-times 0.1,0.2,0.3");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Settings settings = Arguments.settings(arguments, PlotOptions.ALL, Settings.DEFAULTS);
    Path out = arguments.matchedOptionValue("--out", null);
    if (out == null) {
      throw new InputException("--out is required. Name the figure, as in figure.svg.");
    }
    if (Files.isRegularFile(out) && !arguments.hasMatchedOption("--overwrite")) {
      throw new InputException(
          out + " exists. Add --overwrite to replace it, or choose another name.");
    }
    Figure figure =
        PlotOptions.figure(ResultFolder.read(arguments.matchedPositional(0).getValue()), settings);
    try {
      figure.write(out);
    } catch (IOException e) {
      throw new InputException(
          out + " cannot be written (" + e + "). Check its folder's access rights and free space.",
          e);
    }
    PlotOptions.crowding(figure, settings).ifPresent(terminal::warn);
    terminal.print("Saved " + out);
    return 0;
  }
}
