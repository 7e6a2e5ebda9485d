package org.eventtemplates.imagej.actions.internal;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.Curves;
import org.eventtemplates.imagej.viewer.internal.Region;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Settings;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** Turns the pixels of a movie that respond into ROIs. */
public final class AddRegions extends ResultAction {
  static final String ENTRY = "Add Responding Regions...";

  @Parameter(
      label = "Type",
      description = "The event type whose regions are wanted. Default: each type in turn.",
      required = false)
  private String type;

  @Parameter(
      label = "False discovery rate",
      description = "A pixel responds if its q is below this.",
      required = false)
  private Double level = Responses.LEVEL;

  @Parameter(
      label = "Smallest region",
      description = "Regions of fewer pixels are left out.",
      attrs = @Attr(name = Field.UNIT, value = "pixels"),
      required = false)
  private Integer least = Region.LEAST;

  /** Made by the menu. */
  public AddRegions() {
    super(
        ENTRY,
        "Adds each patch of a movie's pixels that respond to the ROI Manager, or with no display to the movie's overlay.",
        Collections.emptyList());
  }

  @Override
  Page page(ShownResult shown) {
    Page page = new Page().show("type", "level", "least").offer("type", "", "Each type");
    tested(shown).keySet().forEach(name -> page.offer("type", name, name));
    return page.start("type", shown.mapped());
  }

  private static Map<String, Curves> tested(ShownResult shown) {
    if (!shown.result().templates().grid().isPresent()) {
      throw new InputException(
          "\"" + shown.title() + "\" has no pixels. Fit each pixel of a movie to find regions.");
    }
    Map<String, Curves> types = Curves.of(shown.result());
    types.values().removeIf(curves -> !curves.isTested());
    if (types.isEmpty()) {
      throw new InputException(
          "\""
              + shown.title()
              + "\" has no tests of response. Fit the movie again; a warning says if there can be none.");
    }
    return types;
  }

  @Override
  void apply(ShownResult shown, Settings settings, Monitor monitor) {
    Map<String, Curves> types = tested(shown);
    if (type != null && !types.containsKey(type)) {
      throw fields().get("type").refusal(type, "Choose from " + Words.quoted(types.keySet()) + ".");
    }
    if (!(level > 0 && level < 1)) {
      throw fields()
          .get("level")
          .refusal(fields().get("level").text(), "Give a number between 0 and 1, as in 0.05.");
    }
    if (least < 1) {
      throw fields().get("least").refusal(least.toString(), "Give 1 or more.");
    }
    List<Roi> rois = new ArrayList<>();
    for (Curves curves : type == null ? types.values() : Collections.singleton(types.get(type))) {
      Region.find(curves, level, least).forEach(region -> rois.add(region.roi()));
    }
    ImagePlus movie = shown.scene().image().orElse(null);
    if (GraphicsEnvironment.isHeadless() && movie == null) {
      throw new InputException(
          "With no display the regions go to the movie's overlay. Open the movie, and fit it as the active image.");
    }
    displays.first(() -> shown.say(hand(rois, movie)));
  }

  private static String hand(List<Roi> rois, ImagePlus movie) {
    if (rois.isEmpty()) {
      return "No region responds, so none was added.";
    }
    if (GraphicsEnvironment.isHeadless()) {
      Overlay overlay = movie.getOverlay() == null ? new Overlay() : movie.getOverlay();
      rois.forEach(overlay::add);
      movie.setOverlay(overlay);
      return "Added " + Words.count(rois.size(), "region") + " to the overlay.";
    }
    RoiManager manager = RoiManager.getRoiManager();
    rois.forEach(roi -> manager.add((ImagePlus) null, roi, -1));
    return "Added " + Words.count(rois.size(), "region") + " to the ROI Manager.";
  }
}
