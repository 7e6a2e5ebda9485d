package org.eventtemplates.imagej.actions.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eventtemplates.imagej.Displays;
import org.eventtemplates.imagej.HostMonitor;
import org.eventtemplates.imagej.dialog.internal.Fields;
import org.eventtemplates.imagej.dialog.internal.MenuEntry;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.internal.Origin;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Settings;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.plugin.Parameter;

/**
 * A menu entry that works on a result which is in memory. The result window's buttons run these
 * entries, so a click and a macro take the same path.
 */
public abstract class ResultAction implements Command, MenuEntry {
  private static final String RESULT = "result";

  @Parameter(
      label = "Result",
      description =
          "The title of a result, as in 119.hea (joint). Default: the last one that was fitted,"
              + " opened or selected.",
      required = false)
  private String result;

  /** What there is to show when the work is done. */
  final Displays displays = new Displays();

  private final String entry;
  private final String purpose;
  private final List<Option<?>> options;
  private Fields fields;

  /** The result that the dialog was opened for. */
  private ShownResult asked;

  private ShownResult shown;

  ResultAction(String entry, String purpose, List<Option<?>> options) {
    this.entry = entry;
    this.purpose = purpose;
    this.options = options;
  }

  /** The menu entries for a result, by the labels of their buttons. */
  static Map<String, String> buttons(ShownResult shown) {
    Map<String, String> buttons = new LinkedHashMap<>();
    buttons.put("Save result...", SaveResult.ENTRY);
    buttons.put("Export figure...", ExportFigure.ENTRY);
    buttons.put("Measure...", MeasureAmplitudes.ENTRY);
    if (shown.result().templates().grid().isPresent()) {
      buttons.put("Regions to ROI Manager...", AddRegions.ENTRY);
    }
    buttons.put("Tables and more...", ShowViews.ENTRY);
    return buttons;
  }

  /** Its one dialog. */
  abstract Page page(ShownResult shown);

  /** Does the work, and adds to the displays. */
  abstract void apply(ShownResult shown, Settings settings, Monitor monitor);

  @Override
  public final synchronized Fields fields() {
    if (fields == null) {
      CommandInfo info = new CommandInfo(getClass());
      info.setLabel(entry);
      info.setDescription(purpose);
      fields = new Fields(this, info, options);
    }
    return fields;
  }

  @Override
  public final int pages() {
    return 1;
  }

  @Override
  public final Page page(int index) {
    asked = ShownResult.forDialog();
    return page(asked).head(asked.title());
  }

  /** Replayed, the title of the newest result could be that of an older one which is still open. */
  @Override
  public final Map<String, String> implied() {
    return asked == null || asked.wasAlwaysInUse()
        ? Collections.emptyMap()
        : Collections.singletonMap(RESULT, asked.title());
  }

  @Override
  public final void run() {
    shown = asked == null ? ShownResult.named(result) : asked;
    HostMonitor.run(
        () -> false,
        fields()::spelt,
        monitor -> {
          apply(shown, fields().settings(), monitor);
          return shown;
        });
  }

  @Override
  public final void show() {
    Origin.markResults(displays.show(), shown.scene().image().orElse(null));
  }
}
