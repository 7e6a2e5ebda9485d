package org.eventtemplates.settings.internal;

import java.util.Arrays;
import java.util.List;

/** What a figure of a result shows, and how. */
public final class FigureSettings {
  /** What each panel of a figure stands for. */
  public enum Panels {
    AUTO,
    CHANNEL,
    TYPE,
    SCALP
  }

  /** The unit in which times are labelled. */
  public enum TimeLabels {
    S,
    MS
  }

  public static final Topic TOPIC = new Topic(Topic.Step.OUTPUT, "Figure");

  public static final Setting<List<String>> CHANNELS =
      TOPIC
          .add(
              "channels",
              Syntax.NAMES,
              "Channels",
              "The channels, ROIs or pixels to draw, in this order. Default: all.")
          .shownAs("NAMES", "");

  public static final Setting<List<String>> TYPES =
      TOPIC
          .add(
              "types",
              Syntax.NAMES,
              "Types",
              "The templates to draw, in this order; a difference is named \"A - B\". Default:"
                  + " all types.")
          .shownAs("NAMES", "");

  public static final Setting<Panels> PANELS =
      TOPIC
          .add(
              "panels",
              Syntax.choice(Panels.values()),
              "Panels",
              "A panel for each channel, a panel for each type, or scalp maps alone.")
          .shownAs("KIND", "")
          .byDefault("auto");

  public static final Setting<double[]> SCALP_TIMES =
      TOPIC
          .add(
              "scalp-times",
              Syntax.NUMBERS.where(times -> times.length <= 24, "Give at most 24 times."),
              "Scalp maps at",
              "Draw scalp maps at these times in seconds. Default: at the peaks, where the figure"
                  + " has maps.")
          .shownAs("T,...", "s");

  public static final Setting<Bounds> SHADE =
      TOPIC
          .add(
              "shade",
              Syntax.SPAN,
              "Shade",
              "Shade these seconds. Scalp maps without times of their own show the mean over them.")
          .shownAs("A,B", "s");

  public static final Setting<Bounds> TIME_RANGE =
      TOPIC
          .add(
              "time-range",
              Syntax.SPAN,
              "Time range",
              "The ends of the time axis, in seconds. Default: the whole window.")
          .shownAs("A,B", "s");

  public static final Setting<Bounds> VALUE_RANGE =
      TOPIC
          .add(
              "value-range",
              Syntax.PAIR.where(ends -> ends.start() < ends.end(), "Give the lower value first."),
              "Value range",
              "The ends of the value axis, in the unit of the templates. Default: as the values"
                  + " need.")
          .shownAs("LOW,HIGH", "");

  public static final Setting<TimeLabels> TIME_UNIT =
      TOPIC
          .add(
              "time-unit",
              Syntax.choice(TimeLabels.values()),
              "Time unit",
              "The unit of the figure's time labels.")
          .shownAs("UNIT", "")
          .byDefault("s");

  public static final Setting<Boolean> NEGATIVE_UP =
      TOPIC.add("negative-up", Syntax.FLAG, "Negative up", "Draw negative values upward.");

  public static final Setting<Boolean> NO_BANDS =
      TOPIC.add("no-bands", Syntax.FLAG, "No bands", "Leave out the 95 % bands.");

  public static final Setting<Boolean> NO_CAPTION =
      TOPIC.add("no-caption", Syntax.FLAG, "No caption", "Leave out the text below the figure.");

  public static final Setting<double[]> SIZE =
      TOPIC
          .add(
              "size",
              Syntax.of(
                      Syntax.Form.TEXT,
                      text -> Syntax.NUMBERS.read(text.replaceAll("[xX×]", ",")),
                      Syntax.NUMBERS::write)
                  .where(
                      sides ->
                          sides.length <= 2
                              && Arrays.stream(sides).allMatch(side -> side >= 20 && side <= 2000),
                      "Give a width, or a width and a height, of 20 to 2000 mm, as in 180,120."),
              "Size",
              "The width, or the width and height, in millimetres. Default: as the panels need.")
          .shownAs("W[,H]", "mm");

  public static final Setting<Integer> DPI =
      TOPIC
          .add(
              "dpi",
              Syntax.WHOLE.where(dpi -> dpi >= 30 && dpi <= 2400, "Give from 30 to 2400."),
              "Resolution",
              "The dots per inch of a PNG file, and of the maps in an SVG file.")
          .shownAs("N", "dpi")
          .byDefault("300");

  private FigureSettings() {}
}
