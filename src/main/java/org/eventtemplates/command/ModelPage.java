package org.eventtemplates.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.workflow.Inputs;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.TextLists;

/** The second dialog: the recording's own event types and channels, and a window that suits it. */
final class ModelPage {
  private static final int MOST_OFFERS = 2000;

  /** At fMRI's rates, in Hz, drift swamps the responses unless its cosines are fitted too. */
  private static final double SLOW_RATE = 2;

  /** The usual cut-off in fMRI, in seconds. */
  private static final int DRIFT_PERIOD = 128;

  private ModelPage() {}

  static Page of(RecordingCommand command, Settings settings, Monitor monitor) {
    // One channel of a file is enough to learn its events, and all might not fit in memory.
    Optional<Settings> files = command.files(settings);
    List<Channel> channels = Collections.emptyList();
    Settings reading = settings;
    if (files.isPresent()) {
      Path first = files.get().require(Options.RECORDING).get(0);
      channels = Recordings.contents(first, Inputs.readOptions(files.get())).channels();
    }
    if (channels.size() > 1 && channels.size() <= MOST_OFFERS) {
      reading = settings.with(Options.CHANNELS, Collections.singletonList(channels.get(0).name()));
    }
    Pipeline pipeline = command.pipeline(reading, quiet(monitor));
    Recording recording = pipeline.recording();
    channels = files.isPresent() ? channels : recording.channels();
    Events events = recording.events();
    boolean regressors =
        command.options().stream().anyMatch(option -> option.setting() == ModelSettings.REGRESSORS);
    String eventless =
        command.subject
            + " has no events. Give a table with "
            + Options.EVENTS
            + ", a marker column with "
            + Options.EVENT_COLUMN
            + ", or type them in "
            + command.field("event-times")
            + " or "
            + command.field("event-frames")
            + ".";
    if (events.size() == 0 && !regressors) {
      throw new InputException(eventless);
    }
    String table =
        settings.get(Options.EVENTS).map(paths -> paths.get(0).getFileName().toString()).orElse("");
    String about = describe(command.subject, recording, channels);
    Page page = new Page();
    if (events.size() == 0) {
      String key = ModelSettings.REGRESSORS.key();
      page.show(key)
          .note(
              command.fields().inLabels(eventless)
                  + " These are on the page before. Or fit the response to continuous signals:",
              key);
    } else {
      page.show("types").sort("types").allowNone("types");
    }
    page.head(about + (table.isEmpty() ? "" : "; events from " + table));
    if (events.size() > 0 && events.counts().size() <= MOST_OFFERS) {
      events
          .counts()
          .forEach((type, count) -> page.offer("types", type, type + " (" + count + ")"));
      page.suggest("types", TextLists.join(new ArrayList<>(pipeline.defaultTypes())));
    }
    if (!recording.grid().isPresent() && channels.size() > 1) {
      page.show("channels");
      if (channels.size() <= MOST_OFFERS) {
        channels.forEach(channel -> page.offer("channels", channel.name(), channel.name()));
      }
    }
    String own = command.origin().map(origin -> origin.settings.text(Options.WINDOW)).orElse("");
    page.show("window").suggest("window", own.isEmpty() ? window(recording) : own);
    page.show("drift").caption("drift", "none, constant, linear, or a period in s");
    double period = DRIFT_PERIOD * recording.rate();
    if (recording.rate() <= SLOW_RATE && period > 30 && recording.signal().samples() > 2 * period) {
      page.suggest("drift", Integer.toString(DRIFT_PERIOD));
    }
    String kind =
        recording.rate() + " " + events.counts().keySet().hashCode() + " " + channels.hashCode();
    page.share(keys(command, option -> option.section() != Option.Section.OUTPUT));
    return page.tie(keys(command, option -> option != Options.METHOD), kind);
  }

  private static List<String> keys(TemplateCommand command, Predicate<Option<?>> wanted) {
    return command.options().stream().filter(wanted).map(Option::key).collect(Collectors.toList());
  }

  /** Adds the choice of a method, with a line about the one that is chosen. */
  static Page method(Page page) {
    return page.show("method")
        .suggest("method", Method.JOINT.key())
        .advise("method", key -> Method.of(key).advice());
  }

  /** The warnings come again with the fit. */
  private static Monitor quiet(Monitor monitor) {
    return new Monitor() {
      @Override
      public void warn(String message) {}

      @Override
      public void progress(String stage, double fraction) {
        monitor.progress(stage, fraction);
      }
    };
  }

  static String describe(String name, Recording recording, List<Channel> channels) {
    return name
        + ": "
        + channels.size()
        + (recording.grid().isPresent() ? " pixel" : " channel")
        + (channels.size() == 1 ? ", " : "s, ")
        + Words.number(recording.signal().samples() / recording.rate(), 4)
        + " s at "
        + Words.number(recording.rate(), 6)
        + " Hz";
  }

  /**
   * A first window to try, a fifth of it before the event. It is shorter than the usual gap between
   * events, or periodic ones could not be told from the offset. But it is at least a second, as EEG
   * needs, and at least 12 samples, as slow imaging needs.
   */
  static String window(Recording recording) {
    Events events = recording.events();
    int[] gaps =
        IntStream.range(1, events.size())
            .map(i -> events.sample(i) - events.sample(i - 1))
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    double gap = gaps.length == 0 ? 0 : Math.min(0.8 * gaps[gaps.length / 2], 150);
    double samples = Math.min(1000, Math.max(gap, Math.max(recording.rate(), 12)));
    double span = Double.parseDouble(Words.number(samples / recording.rate(), 1));
    return Words.number(-0.2 * span, 2) + "," + Words.number(0.8 * span, 2);
  }
}
