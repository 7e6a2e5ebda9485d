package org.eventtemplates.imagej.actions.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.settings.internal.FigureSettings;
import org.eventtemplates.settings.internal.Values;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.PlotOptions;
import org.eventtemplates.workflow.Settings;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;

/** Writes a figure of a result, as {@code plot} on the command line. */
public final class ExportFigure extends ResultAction {
  static final String ENTRY = "Export Template Figure...";
  private static final String FILE = "file";
  private static final String MAPS = "maps";

  @Parameter(
      label = "Figure file",
      description =
          "The file to write. End it in .svg for a drawing whose text can be edited, or in .png.",
      style = FileWidget.SAVE_STYLE,
      required = false)
  private File file;

  @Parameter(
      label = "Maps and strongest pixels",
      description =
          "For a movie: draw each type's map and its strongest pixels, in place of chosen pixels.",
      required = false)
  private boolean maps;

  /** Made by the menu. */
  public ExportFigure() {
    super(
        ENTRY,
        "Saves a figure for a paper, as SVG or PNG. Its dialog starts from what the result window shows.",
        options());
  }

  private static List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(PlotOptions.ALL);
    options.add(Options.OVERWRITE);
    return options;
  }

  @Override
  Page page(ShownResult shown) {
    Page page =
        new Page().show(FILE, Options.OVERWRITE.key()).start(FILE, shown.place(".svg").toString());
    page.show(FigureSettings.SIZE.key(), FigureSettings.DPI.key(), FigureSettings.NO_CAPTION.key());
    page.caption(FigureSettings.SIZE.key(), "mm (width, or width,height)");
    if (shown.result().templates().grid().isPresent()) {
      page.show(MAPS).suggest(MAPS, "true");
      for (String key : Arrays.asList(FigureSettings.CHANNELS.key(), FigureSettings.PANELS.key())) {
        page.show(key).onlyIf(key, MAPS, "");
      }
    } else if (TemplateFigure.hasScalp(shown.result())) {
      page.show(FigureSettings.SCALP_TIMES.key());
    }
    page.hide(PlotOptions.ALL, option -> true);
    shown.view().forEach(page::start);
    List<String> particular = new ArrayList<>(page.more());
    particular.add(FigureSettings.SCALP_TIMES.key());
    return page.tie(particular, shown.title());
  }

  @Override
  void apply(ShownResult shown, Settings settings, Monitor monitor) {
    if (file == null) {
      throw new InputException(
          fields().get(FILE) + " is required. Name the figure, as in figure.svg.");
    }
    Path path = file.toPath().toAbsolutePath();
    if (file.isFile() && !settings.require(Options.OVERWRITE)) {
      throw new InputException(
          path + " exists. Choose another name, or set " + Options.OVERWRITE + " to replace it.");
    }
    Values chosen = settings.values();
    if (maps) {
      chosen = chosen.withText(FigureSettings.CHANNELS, "").withText(FigureSettings.PANELS, "");
    }
    Figure figure = PlotOptions.figure(shown.result(), Settings.from(chosen));
    try {
      figure.write(path);
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be written (" + e + "). Check its folder's access rights and free space.",
          e);
    }
    PlotOptions.crowding(figure, settings).ifPresent(monitor::warn);
    displays.first(() -> shown.say("Exported " + path));
  }
}
