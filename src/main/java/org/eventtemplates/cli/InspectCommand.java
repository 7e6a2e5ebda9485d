package org.eventtemplates.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ChannelSummary;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.workflow.Inputs;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code inspect}: prints what a recording holds. */
final class InspectCommand implements Subcommand {
  private static final int MOST_CHANNELS = 300;

  private static List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(Options.ALL);
    options.removeIf(
        option -> option.section() != Option.Section.INPUT || option == Options.RECORDING);
    return options;
  }

  @Override
  public String name() {
    return "inspect";
  }

  @Override
  public boolean draws() {
    return false;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "RECORDING [--json] [OPTIONS]",
            "Show a recording's rate, channels, event types and series.",
            "Means and standard deviations are in the file's own units.");
    Arguments.operand(spec, "RECORDING", "A recording file.");
    Arguments.option(spec, "--json", "", boolean.class, "Print JSON instead of text.");
    Arguments.add(spec, options());
    Arguments.examples(spec, "inspect 119.hea", "inspect trace.csv --events events.tsv --json");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Path file = arguments.matchedPositional(0).getValue();
    Settings settings = Arguments.settings(arguments, options(), Settings.DEFAULTS);
    Optional<Summary> summary = summary(file, settings, terminal);
    List<String> series = Recordings.series(file, Inputs.readOptions(settings));
    if (arguments.matchedOptionValue("--json", false)) {
      JsonObject json = summary.map(InspectCommand::json).orElseGet(JsonObject::new);
      if (!series.isEmpty()) {
        json.add("series", new Gson().toJsonTree(series));
      }
      terminal.print(
          new GsonBuilder()
              .setPrettyPrinting()
              .serializeNulls()
              .disableHtmlEscaping()
              .create()
              .toJson(json));
    } else {
      List<String> parts = new ArrayList<>();
      summary.map(InspectCommand::text).ifPresent(parts::add);
      if (!series.isEmpty()) {
        TextTable table = new TextTable("series, to choose with " + FormatSettings.SERIES);
        series.forEach(table::add);
        parts.add(table.toString());
      }
      terminal.print(String.join(System.lineSeparator() + System.lineSeparator(), parts));
    }
    return 0;
  }

  /** Empty if the file has several series and none was chosen. */
  private static Optional<Summary> summary(Path file, Settings settings, Terminal terminal) {
    try {
      return Optional.of(Inputs.inspect(file, settings, terminal));
    } catch (SeriesChoice.Undecided undecided) {
      if (!undecided.isAbout(file)) {
        throw undecided;
      }
      return Optional.empty();
    }
  }

  private static JsonObject json(Summary summary) {
    JsonObject json = new JsonObject();
    json.addProperty("rate", finite(summary.rate()));
    json.addProperty("samples", summary.samples());
    json.addProperty("runs", summary.runs());
    JsonArray channels = new JsonArray();
    for (ChannelSummary channel : summary.channels()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", channel.channel().name());
      entry.addProperty("unit", channel.channel().unit());
      entry.addProperty("mean", finite(channel.mean()));
      entry.addProperty("sd", finite(channel.sd()));
      channels.add(entry);
    }
    json.add("channels", channels);
    JsonObject events = new JsonObject();
    summary.events().forEach(events::addProperty);
    json.add("events", events);
    return json;
  }

  private static Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String text(Summary summary) {
    List<String> lines = new ArrayList<>();
    if (summary.channels().isEmpty()) {
      lines.add("No signal.");
    } else {
      String duration = number(summary.samples() / summary.rate());
      lines.add("Rate: " + number(summary.rate()) + " Hz");
      lines.add("Samples: " + summary.samples() + " (" + duration + " s)");
      lines.add("Runs: " + summary.runs());
      lines.add("");
      lines.add(channelTable(summary));
    }
    lines.add("");
    TextTable events = new TextTable("event type", "count");
    for (Map.Entry<String, Integer> type : summary.events().entrySet()) {
      events.add(type.getKey(), type.getValue().toString());
    }
    lines.add(
        summary.events().isEmpty()
            ? "No events. Give a table with --events, or a marker column with --event-column."
            : events.toString());
    return String.join(System.lineSeparator(), lines);
  }

  private static String channelTable(Summary summary) {
    TextTable table = new TextTable("channel", "unit", "mean", "sd", "missing", "Hz");
    int count = summary.channels().size();
    int shown = count > MOST_CHANNELS ? 10 : count;
    for (ChannelSummary channel : summary.channels().subList(0, shown)) {
      table.add(
          channel.channel().name(),
          channel.channel().unit(),
          number(channel.mean()),
          number(channel.sd()),
          String.valueOf(channel.missing()),
          number(channel.rate()));
    }
    String more = "and " + (count - shown) + " more; --json lists them all";
    return table + (shown < count ? System.lineSeparator() + more : "");
  }

  private static String number(double value) {
    return Words.number(value, 6);
  }
}
