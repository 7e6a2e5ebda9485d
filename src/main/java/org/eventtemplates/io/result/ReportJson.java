package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eventtemplates.model.InputException;

/** {@code report.json}, in strict JSON: a number that is not finite is written as null. */
final class ReportJson {
  private static final int FORMAT_VERSION = 1;

  private ReportJson() {}

  static void write(Result result, List<Path> others, Path file) throws IOException {
    Report report = result.report();
    try (Writer text =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
      JsonWriter json = new JsonWriter(text);
      json.setIndent("  ");
      json.beginObject().name("formatVersion").value(FORMAT_VERSION);
      json.name("version").value(report.version());
      json.name("settings").beginObject();
      for (Map.Entry<String, String> setting : report.settings().entrySet()) {
        json.name(setting.getKey()).value(setting.getValue());
      }
      json.endObject();
      writeFit(report, json);
      writeEvents(report, json);
      if (report.details().size() > 0) {
        write(report.details(), json.name("details"));
      }
      write(report.warnings(), json.name("warnings"));
      json.name("seconds").beginObject().name("read").value(report.readSeconds());
      json.name("fit").value(report.fitSeconds()).endObject();
      if (!report.recordings().isEmpty()) {
        write(report.recordings(), json.name("recordings"));
      }
      if (!report.fingerprint().isEmpty()) {
        json.name("fingerprint").value(report.fingerprint());
      }
      json.name("files").beginObject();
      for (Path other : others) {
        json.name(other.getFileName().toString()).value(Files.size(other));
      }
      json.endObject();
      Axes.write(result.templates(), json);
      json.endObject().flush();
      text.write('\n');
    }
  }

  private static void writeFit(Report report, JsonWriter json) throws IOException {
    write(report.kernel(), json.name("method").value(report.method()).name("kernel"));
    double[][] kernels = report.channelKernels();
    if (kernels.length > 0) {
      json.name("channelKernels").beginArray();
      for (double[] kernel : kernels) {
        write(kernel, json);
      }
      json.endArray();
    }
    if (report.lambda().isPresent()) {
      write(report.lambda().getAsDouble(), json.name("lambda"));
    }
    NoiseSummary noise = report.noise().orElse(new NoiseSummary(null, Double.NaN, Double.NaN));
    json.name("noise").beginObject().name("model").value(noise.model());
    write(noise.variance(), json.name("variance"));
    write(noise.phi(), json.name("phi"));
    json.endObject();
  }

  private static void writeEvents(Report report, JsonWriter json) throws IOException {
    json.name("events").beginObject();
    for (Map.Entry<String, EventSummary> type : report.events().entrySet()) {
      EventSummary events = type.getValue();
      json.name(type.getKey()).beginObject().name("used").value(events.used());
      json.name("clipped").value(events.clipped()).name("dropped").value(events.dropped());
      write(events.pValue().orElse(Double.NaN), json.name("pValue"));
      json.endObject();
    }
    json.endObject();
  }

  private static void write(JsonObject tree, JsonWriter json) throws IOException {
    json.beginObject();
    for (Map.Entry<String, JsonElement> entry : tree.entrySet()) {
      if (entry.getValue().isJsonObject()) {
        write(entry.getValue().getAsJsonObject(), json.name(entry.getKey()));
      } else {
        json.name(entry.getKey()).jsonValue(entry.getValue().toString());
      }
    }
    json.endObject();
  }

  private static void write(double value, JsonWriter json) throws IOException {
    if (Double.isFinite(value)) {
      json.value(value);
    } else {
      json.nullValue();
    }
  }

  private static void write(double[] values, JsonWriter json) throws IOException {
    json.beginArray();
    for (double value : values) {
      write(value, json);
    }
    json.endArray();
  }

  private static void write(List<String> texts, JsonWriter json) throws IOException {
    json.beginArray();
    for (String text : texts) {
      json.value(text);
    }
    json.endArray();
  }

  /** The file's tree, if this release can read its format. */
  static JsonObject parse(Path file) throws IOException {
    try (Reader text = Files.newBufferedReader(file, UTF_8)) {
      JsonObject json = JsonParser.parseReader(text).getAsJsonObject();
      double format = number(json, "formatVersion").orElse(0);
      if (format > FORMAT_VERSION) {
        throw new InputException(
            file
                + " is in result format "
                + text(json, "formatVersion")
                + ", and this release reads up to formatVersion "
                + FORMAT_VERSION
                + ". Update Event Templates to open it.");
      }
      if (format < 1) {
        throw new JsonParseException("it has no formatVersion");
      }
      return json;
    }
  }

  static Report report(JsonObject json) {
    Map<String, String> settings = new LinkedHashMap<>();
    JsonObject given = object(json, "settings");
    for (String key : given.keySet()) {
      settings.put(key, text(given, key));
    }
    List<JsonElement> kernels = array(json, "channelKernels").asList();
    OptionalDouble lambda =
        json.has("lambda")
            ? OptionalDouble.of(number(json, "lambda").orElse(Double.POSITIVE_INFINITY))
            : OptionalDouble.empty();
    JsonObject seconds = object(json, "seconds");
    return new Report(text(json, "version"), text(json, "method"), settings)
        .withRegularizer(numbers(array(json, "kernel")), lambda)
        .withChannelKernels(kernels.stream().map(ReportJson::numbers).toArray(double[][]::new))
        .withNoise(noise(object(json, "noise")))
        .withEvents(events(object(json, "events")))
        .withDetails(object(json, "details"))
        .withWarnings(texts(json, "warnings"))
        .withSeconds(number(seconds, "read").orElse(0), number(seconds, "fit").orElse(0))
        .withRecordings(texts(json, "recordings"))
        .withFingerprint(text(json, "fingerprint"));
  }

  private static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream()
        .mapToDouble(value -> value.isJsonNull() ? Double.NaN : value.getAsDouble())
        .toArray();
  }

  private static NoiseSummary noise(JsonObject json) {
    return absent(json, "model")
        ? null
        : new NoiseSummary(
            text(json, "model"),
            number(json, "variance").orElse(Double.NaN),
            number(json, "phi").orElse(Double.NaN));
  }

  private static Map<String, EventSummary> events(JsonObject json) {
    Map<String, EventSummary> events = new LinkedHashMap<>();
    for (String type : json.keySet()) {
      JsonObject counts = object(json, type);
      events.put(
          type,
          new EventSummary(
              (int) number(counts, "used").orElse(0),
              (int) number(counts, "clipped").orElse(0),
              (int) number(counts, "dropped").orElse(0),
              number(counts, "pValue")));
    }
    return events;
  }

  private static boolean absent(JsonObject json, String key) {
    return !json.has(key) || json.get(key).isJsonNull();
  }

  static OptionalDouble number(JsonObject json, String key) {
    return absent(json, key)
        ? OptionalDouble.empty()
        : OptionalDouble.of(json.get(key).getAsDouble());
  }

  static String text(JsonObject json, String key) {
    return absent(json, key) ? "" : json.get(key).getAsString();
  }

  static JsonArray array(JsonObject json, String key) {
    return absent(json, key) ? new JsonArray() : json.get(key).getAsJsonArray();
  }

  static JsonObject object(JsonObject json, String key) {
    return absent(json, key) ? new JsonObject() : json.get(key).getAsJsonObject();
  }

  private static List<String> texts(JsonObject json, String key) {
    List<String> texts = new ArrayList<>();
    for (JsonElement element : array(json, key)) {
      texts.add(element.getAsString());
    }
    return texts;
  }
}
