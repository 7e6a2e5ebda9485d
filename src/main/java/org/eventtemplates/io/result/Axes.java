package org.eventtemplates.io.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Position;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** The part of {@code report.json} that describes the templates: rate, terms and channels. */
final class Axes {
  private final OptionalDouble rate;
  private final List<Term> terms = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();

  Axes(JsonObject report) {
    rate = ReportJson.number(report, "rate");
    for (JsonElement element : ReportJson.array(report, "templates")) {
      JsonObject term = element.getAsJsonObject();
      Window window = Window.ofLags(lag(term, "firstLag"), lag(term, "lastLag"));
      terms.add(Term.restored(key -> term.has(key) ? ReportJson.text(term, key) : null, window));
    }
    for (JsonElement element : ReportJson.array(report, "channels")) {
      channels.add(channel(element.getAsJsonObject()));
    }
  }

  private static Channel channel(JsonObject json) {
    Channel channel = new Channel(ReportJson.text(json, "name"), ReportJson.text(json, "unit"));
    JsonArray xyz = ReportJson.array(json, "position");
    return xyz.size() != 3
        ? channel
        : Position.of(xyz.get(0).getAsDouble(), xyz.get(1).getAsDouble(), xyz.get(2).getAsDouble())
            .map(channel::at)
            .orElse(channel);
  }

  private static int lag(JsonObject term, String key) {
    return (int) ReportJson.number(term, key).orElse(0);
  }

  static void write(Templates templates, JsonWriter json) throws IOException {
    json.name("rate").value(templates.rate());
    json.name("templates").beginArray();
    for (Term term : templates.terms()) {
      json.beginObject().name("name").value(term.name());
      for (Map.Entry<String, String> attribute : term.attributes().entrySet()) {
        json.name(attribute.getKey()).value(attribute.getValue());
      }
      json.name("firstLag").value(term.window().first());
      json.name("lastLag").value(term.window().last()).endObject();
    }
    json.endArray();
    if (!templates.grid().isPresent()) {
      json.name("channels").beginArray();
      for (Channel channel : templates.channels()) {
        json.beginObject().name("name").value(channel.name());
        json.name("unit").value(channel.unit());
        if (channel.position().isPresent()) {
          Position place = channel.position().get();
          json.name("position").beginArray();
          json.value(place.x()).value(place.y()).value(place.z()).endArray();
        }
        json.endObject();
      }
      json.endArray();
    }
  }

  OptionalDouble rate() {
    return rate;
  }

  /** The channel in a table's column, with its unit if the report has it. */
  Channel channel(int index, String name) {
    boolean listed = index < channels.size() && channels.get(index).name().equals(name);
    return listed ? channels.get(index) : new Channel(name, "");
  }

  /** The term with a name, of the kind that the report gives it. */
  Term term(String name, Window window) {
    for (Term term : terms) {
      if (term.name().equals(name)) {
        return term.withWindow(window);
      }
    }
    return Term.of(name, window);
  }

  /** Whether templates have every row that the report lists; a file cut short does not. */
  boolean complete(Templates templates) {
    return terms.isEmpty() || terms.toString().equals(templates.terms().toString());
  }
}
