package org.eventtemplates.command;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.imagej.Images;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Rois;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.internal.Origin;
import org.eventtemplates.imagej.viewer.internal.Scene;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.io.table.OnsetUnit;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.io.table.TableReader;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;
import org.eventtemplates.workflow.Inputs;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.scijava.plugin.Parameter;

/** A command on a signal and its events, from files or from what is open in ImageJ. */
abstract class RecordingCommand extends FittingCommand {
  static final String FILE = "file";
  static final String PIXELS = "pixels";
  static final String ROIS = "rois";
  static final String ROWS = "rows";
  static final String TABLE = "table";
  static final String OPENED = "opened";

  @Parameter(
      label = "Signal",
      description =
          "Where the signal comes from: a file; the pixels, ROI means or rows of an image; a table;"
              + " or the plot of an opened or simulated recording. Default: the file if one is"
              + " given, else the active image.",
      choices = {FILE, PIXELS, ROIS, ROWS, TABLE, OPENED},
      required = false)
  private String source;

  @Parameter(
      label = "Image",
      description = "The image to use; a macro gives its title. Default: the active image.",
      required = false)
  private ImagePlus image;

  @Parameter(label = "ROIs", description = "The regions whose means are fitted.", required = false)
  private Roi[] rois;

  @Parameter(
      label = "ROI file",
      description =
          "ROIs saved as a .zip or .roi file. Default: all in the ROI Manager, else the image's"
              + " overlay.",
      required = false)
  private File roiFile;

  @Parameter(
      label = "Table",
      description =
          "An open table with a column for each trace; a macro gives its title. Default: Results.",
      required = false)
  private ResultsTable table;

  @Parameter(
      label = "Recording in memory",
      description = "The output of another command, in place of a file or an image.",
      required = false)
  private Recording data;

  @Parameter(
      label = "Open events table",
      description = "An open table of event onsets and types; a macro gives its title.",
      required = false)
  private ResultsTable eventsTable;

  @Parameter(
      label = "Event times (s)",
      description =
          "Event times in seconds from the first sample, as in 2, 5.5, 9; or by type, as in"
              + " flash: 2, 9; tone: 5.5.",
      required = false)
  private String eventTimes;

  @Parameter(
      label = "Event frames",
      description =
          "Event frames, counted from 1 as in ImageJ, as in 20, 55, 90; or by type, as in"
              + " flash: 20, 90; tone: 55.",
      required = false)
  private String eventFrames;

  /** The image in use, or null. It is fixed when first needed, whatever is activated later. */
  private ImagePlus active;

  private boolean fitsImage;

  /** The movie whose ROIs are fitted, or null; and those ROIs. */
  private Recording roiMovie;

  private final Map<String, Roi> roisByChannel = new LinkedHashMap<>();

  RecordingCommand(List<Option<?>> options) {
    super(options);
  }

  @Override
  final int pages() {
    return 2;
  }

  @Override
  final Page page(int index) {
    prepare();
    return index == 0
        ? DataPage.of(this, active)
        : finish(work(monitor -> ModelPage.of(this, settings(), monitor)));
  }

  /** Adds this command's own fields to a page that offers the types, channels and window. */
  abstract Page finish(Page model);

  @Override
  final void prepare() {
    active = image != null ? image : active != null ? active : Origin.activeImage();
  }

  @Override
  final void shown(List<ImagePlus> windows) {
    Origin.markResults(windows, fitsImage ? active : null);
  }

  /** The settings that name the files to read; empty if the signal is in memory. */
  final Optional<Settings> files(Settings settings) {
    String kind = kind(settings);
    if (kind.equals(FILE)) {
      return Optional.of(settings);
    }
    return origin()
        .filter(origin -> kind.equals(OPENED) && origin.settings.has(Options.RECORDING))
        .map(origin -> overlaid(origin.settings, settings));
  }

  private Settings overlaid(Settings base, Settings top) {
    Settings settings = hostEvents() == null ? base : base.without(Options.EVENTS);
    for (Option<?> option : options()) {
      settings = top.has(option) ? settings.withText(option, top.text(option)) : settings;
    }
    return settings;
  }

  /** What the window in use knows of its recording. */
  final Optional<Origin> origin() {
    return Origin.of(active).filter(origin -> fitsImage);
  }

  /** The pipeline over the chosen signal and events. */
  final Pipeline pipeline(Settings given, Monitor monitor) {
    return onInput(
        given,
        monitor,
        files -> Pipeline.of(files, monitor),
        (recording, settings) -> Pipeline.of(recording, settings, monitor));
  }

  /** Hands the chosen signal and events to one of two tasks: for files, or for data in memory. */
  final <T> T onInput(
      Settings given,
      Monitor monitor,
      Function<Settings, T> onFiles,
      BiFunction<Recording, Settings, T> inMemory) {
    if (Stream.of(eventsTable, eventTimes, eventFrames, given.get(Options.EVENTS).orElse(null))
            .filter(Objects::nonNull)
            .count()
        > 1) {
      throw new InputException(
          "The events are given twice. Give only one of "
              + Options.EVENTS
              + ", "
              + field("events-table")
              + ", "
              + field("event-times")
              + " and "
              + field("event-frames")
              + ".");
    }
    roiMovie = null;
    roisByChannel.clear();
    Optional<Settings> files = files(given);
    Settings settings = files.orElse(given);
    Table events = hostEvents();
    Recording recording;
    if (files.isPresent()) {
      List<Path> paths = settings.require(Options.RECORDING);
      subject = paths.get(0).getFileName() + (paths.size() > 1 ? " and others" : "");
      if (events == null) {
        return onFiles.apply(settings);
      }
      // The settings for events apply once, to those that are open in ImageJ.
      Values reading =
          settings
              .values()
              .without(ModelSettings.COVARIATES)
              .without(ModelSettings.SPLINES)
              .without(ModelSettings.DURATIONS);
      for (Setting<?> setting : EventSettings.EVENTS.topic().settings()) {
        reading = setting.is(Setting.Trait.FILES_ONLY) ? reading : reading.without(setting);
      }
      recording = Pipeline.of(Settings.from(reading), monitor).recording();
    } else {
      recording = inMemory(kind(settings), settings, monitor);
    }
    if (events != null) {
      EventColumns columns = Inputs.eventColumns(settings);
      columns = eventFrames == null ? columns : columns.withUnit(OnsetUnit.FRAMES);
      recording = recording.withEvents(EventTables.of(events, recording, columns, monitor));
    }
    return inMemory.apply(recording, settings);
  }

  /** What a recording that was just fitted came from; a mean frame is taken only if asked for. */
  final Scene scene(Recording recording, boolean pictured) {
    Scene scene = new Scene(fitsImage ? active : null, roisByChannel);
    return pictured ? scene.withMeanFrame(roiMovie == null ? recording : roiMovie) : scene;
  }

  private Table hostEvents() {
    if (eventsTable != null) {
      return ResultsTables.cells(eventsTable);
    }
    return eventTimes == null && eventFrames == null
        ? null
        : TypedEvents.table(field(eventTimes == null ? "event-frames" : "event-times"));
  }

  private String kind(Settings settings) {
    boolean named = settings.has(Options.RECORDING);
    String kind = source;
    if (kind == null) {
      kind =
          named
              ? FILE
              : table != null
                  ? TABLE
                  : rois != null || roiFile != null ? ROIS : DataPage.usual(active);
    }
    field("source").chosen(kind);
    if (named && !kind.equals(FILE)) {
      throw new InputException(
          Options.RECORDING
              + " names a file, but "
              + field("source")
              + " is "
              + kind
              + ". Give one of them.");
    }
    if (data != null && !named) {
      return OPENED;
    }
    if (kind.equals(FILE) ? !named : !kind.equals(TABLE) && active == null) {
      throw new InputException(
          "There is no recording: open a time series and make it the active image, or give a file"
              + " with "
              + Options.RECORDING
              + ".");
    }
    fitsImage = !kind.equals(FILE) && !kind.equals(TABLE);
    return kind;
  }

  private Recording inMemory(String kind, Settings settings, Monitor monitor) {
    if (kind.equals(TABLE)) {
      ResultsTable cells = table == null ? ResultsTables.named(ResultsTables.RESULTS) : table;
      subject = ResultsTables.title(cells);
      return TableReader.of(ResultsTables.cells(cells), Inputs.readOptions(settings), monitor);
    }
    if (data != null) {
      return data;
    }
    subject = active.getTitle();
    if (kind.equals(OPENED)) {
      return origin()
          .orElseThrow(
              () ->
                  new InputException(
                      "The image \""
                          + subject
                          + "\" is not an opened or simulated recording. Leave out "
                          + field("source")
                          + "."))
          .recording;
    }
    Roi[] fittedRois = kind.equals(ROIS) ? rois() : null;
    Recording recording = ImageSignals.of(active, kind, fittedRois, settings, monitor);
    if (fittedRois != null) {
      roiMovie = Images.pixels(active, recording.rate());
      List<String> names =
          recording.channels().stream().map(Channel::name).collect(Collectors.toList());

      IntStream.range(0, names.size())
          .forEach(i -> roisByChannel.put(names.get(i), (Roi) fittedRois[i].clone()));
    }
    return origin().map(origin -> origin.withEvents(recording)).orElse(recording);
  }

  private Roi[] rois() {
    return rois != null ? rois : roiFile != null ? Rois.read(roiFile.toPath()) : Rois.of(active);
  }
}
