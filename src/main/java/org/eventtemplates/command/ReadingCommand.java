// Generated from the options by OptionInputs. Do not edit.
package org.eventtemplates.command;

import java.io.File;
import java.util.List;
import org.eventtemplates.workflow.Option;
import org.scijava.plugin.Parameter;

/** A command with a SciJava input for each option for reading. */
abstract class ReadingCommand extends TemplateCommand {
  @Parameter(
      label = "Recording",
      description = "A recording file, or several runs to fit as one model.",
      required = false)
  private File recording;

  @Parameter(
      label = "Sampling rate",
      description = "The sampling rate in Hz. Default: the file's own, or that of its time column.",
      required = false)
  private Double rate;

  @Parameter(
      label = "Channels",
      description = "The channels to fit. Default: all but trigger, marker and time columns.",
      required = false)
  private String channels;

  @Parameter(
      label = "Events table",
      description =
          "A table of event onsets and types: one or several for each recording. Default: the recording's own events, else its BIDS sidecar.",
      required = false)
  private File events;

  @Parameter(
      label = "WFDB annotator",
      description = "The extension of a WFDB record's annotation file. Default: atr.",
      required = false)
  private String annotator;

  @Parameter(
      label = "Type column",
      description = "The events table's column of types. Default: trial_type, or the like.",
      required = false)
  private String typeColumn;

  @Parameter(
      label = "Onset column",
      description = "The events table's column of onsets. Default: onset, or the like.",
      required = false)
  private String onsetColumn;

  @Parameter(
      label = "Onset unit",
      description =
          "The unit of the events table's onsets; samples count from 0 and frames from 1. Default: what the column's name says, else seconds.",
      required = false)
  private String onsetUnit;

  @Parameter(
      label = "Only rows where",
      description =
          "Use only the events table's rows with this value in this column. Repeat it for more columns, or more values of one.",
      required = false)
  private String where;

  @Parameter(
      label = "Align events to triggers",
      description =
          "Fit the offset and rate of the events table's clock to the recording's own triggers.",
      required = false)
  private boolean alignEvents;

  @Parameter(
      label = "Event shift",
      description =
          "Seconds to add to every onset, as for a screen's delay or a log that starts early.",
      required = false)
  private Double eventShift;

  @Parameter(
      label = "Pool types",
      description =
          "Treat these types as one, called NAME; * matches any text. Repeat it for more pools.",
      required = false)
  private String pool;

  @Parameter(
      label = "Marker column",
      description =
          "The column or channel that marks the events, or several with commas between them.",
      required = false)
  private String eventColumn;

  @Parameter(
      label = "Trigger mask",
      description =
          "The bits of a trigger line that count, such as 255, 0xff or 0b1111. Default: all.",
      required = false)
  private String triggerMask;

  @Parameter(
      label = "Trigger edge",
      description =
          "The edge of a trigger line's pulse that is the event. Default: the one that leaves the line's resting level.",
      required = false)
  private String triggerEdge;

  @Parameter(
      label = "Trigger threshold",
      description =
          "The level above which an analog trigger line is high, in its own unit. Default: halfway between its two levels.",
      required = false)
  private Double triggerThreshold;

  @Parameter(
      label = "Debounce time",
      description =
          "Pulses of a trigger line that are closer than this are one event; 0 keeps them all. Default: only plain bounces and settling bits are joined.",
      required = false)
  private Double debounce;

  @Parameter(
      label = "Time column",
      description = "A table recording's column of times. Default: found by its name.",
      required = false)
  private String timeColumn;

  @Parameter(
      label = "Text encoding",
      description = "The character encoding of tables, such as windows-1250. Default: detected.",
      required = false)
  private String encoding;

  @Parameter(
      label = "Decimal mark",
      description = "The decimal mark of tables. Default: detected.",
      required = false)
  private String decimal;

  @Parameter(
      label = "A row is a channel",
      description =
          "Read a table or array that has a row for each channel and a column for each sample.",
      required = false)
  private boolean transpose;

  @Parameter(
      label = "Split rows by",
      description =
          "The column whose values say which channel each row of a table belongs to, such as LedState or Label.",
      required = false)
  private String splitRows;

  @Parameter(
      label = "Series",
      description = "The series, stream, variable or sheet to read, in a file that has several.",
      required = false)
  private String series;

  @Parameter(
      label = "Events series",
      description =
          "The sheet, variable, table or stream of the events, in a file that has several.",
      required = false)
  private String eventsSeries;

  @Parameter(
      label = "Time axis",
      description =
          "Which axis of a NumPy or MATLAB array is time. Default: as its shape and times show.",
      required = false)
  private String timeAxis;

  @Parameter(
      label = "Neuropil factor",
      description =
          "Subtract this much of each Suite2p cell's neuropil trace; Suite2p itself takes 0.7.",
      required = false)
  private Double neuropil;

  @Parameter(
      label = "Mask",
      description = "A NIfTI or TIFF image of a frame's size. Pixels are fitted where it is not 0.",
      required = false)
  private File mask;

  @Parameter(
      label = "Interleave",
      description =
          "How a stack's planes alternate, fastest first: C2,Z5 is two channels in each of five slices. Default: as the file says.",
      required = false)
  private String interleave;

  @Parameter(
      label = "Allow a truncated file",
      description = "Read what there is of a data file that was cut short, instead of stopping.",
      required = false)
  private boolean allowTruncated;

  ReadingCommand(List<Option<?>> options) {
    super(options);
  }
}
