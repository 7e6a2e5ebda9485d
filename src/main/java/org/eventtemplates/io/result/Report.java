package org.eventtemplates.io.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What was fitted and chosen: the content of {@code report.json}. Immutable. */
public final class Report {
  private final String version;
  private final String method;
  private final Map<String, String> settings;
  private double[] kernel = {};
  private double[][] channelKernels = {};
  private OptionalDouble lambda = OptionalDouble.empty();
  private NoiseSummary noise;
  private Map<String, EventSummary> events = Collections.emptyMap();
  private List<String> warnings = Collections.emptyList();
  private double readSeconds;
  private double fitSeconds;
  private List<String> recordings = Collections.emptyList();
  private String fingerprint = "";
  private JsonObject details = new JsonObject();

  /** A report by some version of the program on a method run with these settings. */
  public Report(String version, String method, Map<String, String> settings) {
    this.version = version;
    this.method = method;
    this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  private Report copy() {
    Report copy = new Report(version, method, settings);
    copy.kernel = kernel;
    copy.channelKernels = channelKernels;
    copy.lambda = lambda;
    copy.noise = noise;
    copy.events = events;
    copy.warnings = warnings;
    copy.readSeconds = readSeconds;
    copy.fitSeconds = fitSeconds;
    copy.recordings = recordings;
    copy.fingerprint = fingerprint;
    copy.details = details;
    return copy;
  }

  /** This report with a kernel and λ. */
  public Report withRegularizer(double[] taps, OptionalDouble weight) {
    Report copy = copy();
    copy.kernel = taps.clone();
    copy.lambda = weight;
    return copy;
  }

  /** This report with a kernel for each channel, as {@code [C][taps]}. */
  public Report withChannelKernels(double[][] kernels) {
    Report copy = copy();
    copy.channelKernels = Arrays.stream(kernels).map(double[]::clone).toArray(double[][]::new);
    return copy;
  }

  /** This report with a noise model; null for none. */
  public Report withNoise(NoiseSummary summary) {
    Report copy = copy();
    copy.noise = summary;
    return copy;
  }

  /** This report with a summary for each event type. */
  public Report withEvents(Map<String, EventSummary> summaries) {
    Report copy = copy();
    copy.events = Collections.unmodifiableMap(new LinkedHashMap<>(summaries));
    return copy;
  }

  /** This report with these warnings. */
  public Report withWarnings(List<String> messages) {
    Report copy = copy();
    copy.warnings = Collections.unmodifiableList(new ArrayList<>(messages));
    return copy;
  }

  /** This report with the time taken. */
  public Report withSeconds(double read, double fit) {
    Report copy = copy();
    copy.readSeconds = read;
    copy.fitSeconds = fit;
    return copy;
  }

  /** This report as that of a mean over the recordings with these ids. */
  public Report withRecordings(List<String> ids) {
    Report copy = copy();
    copy.recordings = Collections.unmodifiableList(new ArrayList<>(ids));
    return copy;
  }

  /** This report with a digest of its input files. */
  public Report withFingerprint(String digest) {
    Report copy = copy();
    copy.fingerprint = digest;
    return copy;
  }

  /** This report with a number among its details, under a key within the keys before it. */
  public Report withDetail(double value, String... path) {
    return withDetail(Double.isFinite(value) ? number(value) : JsonNull.INSTANCE, path);
  }

  /** This report with names among its details, under a key within the keys before it. */
  public Report withDetail(List<String> names, String... path) {
    JsonArray array = new JsonArray();
    names.forEach(array::add);
    return withDetail(array, path);
  }

  private static JsonPrimitive number(double value) {
    return value == (int) value ? new JsonPrimitive((int) value) : new JsonPrimitive(value);
  }

  private Report withDetail(JsonElement value, String... path) {
    JsonObject all = details.deepCopy();
    JsonObject parent = all;
    for (int i = 0; i < path.length - 1; i++) {
      parent.add(path[i], ReportJson.object(parent, path[i]));
      parent = parent.getAsJsonObject(path[i]);
    }
    parent.add(path[path.length - 1], value);
    return withDetails(all);
  }

  Report withDetails(JsonObject all) {
    Report copy = copy();
    copy.details = all;
    return copy;
  }

  JsonObject details() {
    return details;
  }

  /** A number among the details, if there is one under these keys. */
  public OptionalDouble detail(String... path) {
    JsonElement found = details;
    for (String key : path) {
      found = found instanceof JsonObject ? ((JsonObject) found).get(key) : null;
    }
    return found instanceof JsonPrimitive && ((JsonPrimitive) found).isNumber()
        ? OptionalDouble.of(found.getAsDouble())
        : OptionalDouble.empty();
  }

  /** The version of the program that made the result. */
  public String version() {
    return version;
  }

  /** The estimator's name. */
  public String method() {
    return method;
  }

  /** The settings by key, as text; enough to repeat the run. */
  public Map<String, String> settings() {
    return settings;
  }

  /** A copy of the kernel's taps; empty if the method has no single kernel. */
  public double[] kernel() {
    return kernel.clone();
  }

  /** A copy of each channel's kernel, if they were learned one by one; otherwise empty. */
  public double[][] channelKernels() {
    return Arrays.stream(channelKernels).map(double[]::clone).toArray(double[][]::new);
  }

  /** The weight λ of the second-difference penalty, if the method has one. */
  public OptionalDouble lambda() {
    return lambda;
  }

  /** The noise model, if one could be estimated. */
  public Optional<NoiseSummary> noise() {
    return Optional.ofNullable(noise);
  }

  /** The events by type. */
  public Map<String, EventSummary> events() {
    return events;
  }

  /** What the user must know to trust the result. */
  public List<String> warnings() {
    return warnings;
  }

  /** The seconds spent reading. */
  public double readSeconds() {
    return readSeconds;
  }

  /** The seconds spent after reading: preparation, fit and uncertainty. */
  public double fitSeconds() {
    return fitSeconds;
  }

  /** The ids of the recordings in a group mean; empty for one recording. */
  public List<String> recordings() {
    return recordings;
  }

  /** The digest by which a batch tells whether the input files have changed; otherwise empty. */
  public String fingerprint() {
    return fingerprint;
  }
}
