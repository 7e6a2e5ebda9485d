package org.eventtemplates.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.InputSettings;

/**
 * What the BIDS sidecars of a recording say. They are found from its name by the inheritance
 * principle, and the most specific one counts.
 */
public final class Bids {
  private Bids() {}

  /** The recording's events table. */
  public static Optional<Path> events(Path recording) {
    BidsFiles files = new BidsFiles(recording);
    Optional<Path> own = last(files.tables("events"));
    return own.isPresent() ? own : files.inRawData().flatMap(raw -> last(raw.tables("events")));
  }

  /** The tables of a functional run's confounds: beside it, or else in any derived data set. */
  @Internal
  public static List<Path> confounds(Path recording) {
    BidsFiles files = new BidsFiles(recording);
    return files.suffix().equals("bold") ? files.confounds() : Collections.emptyList();
  }

  /** The time of a functional run's first volume, which slice-timing correction moves; else 0. */
  @Internal
  public static double firstVolume(Path recording) {
    return new BidsFiles(recording).suffix().equals("bold")
        ? number(recording, "StartTime", false).orElse(0)
        : 0;
  }

  /** Whether it is a physio or stim table whose sidecar says when its samples were taken. */
  @Internal
  public static boolean isTimedBySidecar(Path recording) {
    return new BidsFiles(recording).suffix().matches("physio|stim")
        && number(recording, "StartTime", false).isPresent();
  }

  /** Every sidecar that can change how the recording is read, apart from its events. */
  public static List<Path> sidecars(Path recording) {
    BidsFiles files = new BidsFiles(recording);
    List<Path> all = new ArrayList<>(files.sidecars());
    channelTable(files).ifPresent(all::add);
    return all;
  }

  /** The rate in Hz, from {@code SamplingFrequency} or {@code RepetitionTime}. */
  public static OptionalDouble rate(Path recording) {
    OptionalDouble frequency = number(recording, "SamplingFrequency", true);
    OptionalDouble interval =
        frequency.isPresent() ? OptionalDouble.empty() : number(recording, "RepetitionTime", true);
    return interval.isPresent() ? OptionalDouble.of(1 / interval.getAsDouble()) : frequency;
  }

  /** The time of a physio or stim table's first sample on the axis of the events; else 0. */
  public static double startTime(Path recording) {
    boolean timed = new BidsFiles(recording).suffix().matches("physio|stim");
    return timed ? number(recording, "StartTime", false).orElse(0) : 0;
  }

  /** The names of the columns of a table that has no header; empty if no sidecar gives them. */
  public static List<String> columns(Path recording) {
    BidsFiles files = new BidsFiles(recording);
    List<String> names = new ArrayList<>();
    for (Path sidecar : files.sidecars()) {
      Optional<JsonElement> value = field(sidecar, "Columns");
      if (value.isPresent()) {
        names.clear();
        if (!value.get().isJsonArray()
            || !value.get().getAsJsonArray().asList().stream()
                .allMatch(JsonElement::isJsonPrimitive)) {
          throw new InputException(sidecar + ": \"Columns\" is not a list of names. Correct it.");
        }
        value.get().getAsJsonArray().forEach(name -> names.add(name.getAsString()));
      }
    }
    Optional<Path> channels = names.isEmpty() ? channelTable(files) : Optional.empty();
    return channels.map(file -> new BidsChannels(file).names()).orElse(names);
  }

  /**
   * Options that leave out the channels that {@code channels.tsv} marks as bad or as triggers, with
   * a warning. Channels that the user chose are kept.
   */
  public static ReadOptions withoutBadChannels(
      Path recording, ReadOptions options, Monitor monitor) {
    boolean open = options.channels().isEmpty() && Files.isRegularFile(recording);
    Optional<Path> file = open ? channelTable(new BidsFiles(recording)) : Optional.empty();
    Set<String> unwanted =
        file.isPresent() ? new BidsChannels(file.get()).unwanted() : new HashSet<>();
    if (unwanted.isEmpty()) {
      return options;
    }
    List<String> kept =
        Recordings.contents(recording, options).channels().stream()
            .map(Channel::name)
            .collect(Collectors.toList());
    List<String> dropped = kept.stream().filter(unwanted::contains).collect(Collectors.toList());
    if (dropped.isEmpty()) {
      return options;
    }
    kept.removeAll(unwanted);
    if (kept.isEmpty()) {
      throw new InputException(
          file.get()
              + ": every channel is marked as bad or as a trigger. Name those to fit with "
              + InputSettings.CHANNELS
              + ".");
    }
    monitor.warn(
        file.get()
            + " marks "
            + Names.list(dropped)
            + " as bad or as triggers, so they are left out. To fit them, give "
            + InputSettings.CHANNELS
            + ".");
    return options.withChannels(kept);
  }

  /** Physiology recorded beside EEG has channels of its own. */
  private static Optional<Path> channelTable(BidsFiles files) {
    return files.suffix().matches("physio|stim|bold")
        ? Optional.empty()
        : last(files.tables("channels"));
  }

  private static Optional<Path> last(List<Path> files) {
    return files.stream().reduce((general, specific) -> specific);
  }

  private static OptionalDouble number(Path recording, String key, boolean positive) {
    List<Path> sidecars = new BidsFiles(recording).sidecars();
    for (int i = sidecars.size() - 1; i >= 0; i--) {
      Optional<JsonElement> value = field(sidecars.get(i), key);
      if (value.isPresent()) {
        String text = value.get().isJsonPrimitive() ? value.get().getAsString().trim() : "";
        boolean numeric = text.matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?");
        double number = numeric ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(number) || positive && !(number > 0 && Double.isFinite(1 / number))) {
          throw new InputException(
              sidecars.get(i)
                  + ": \""
                  + key
                  + "\" is not a number"
                  + (positive ? " above 0" : "")
                  + ". Correct it.");
        }
        return OptionalDouble.of(number);
      }
    }
    return OptionalDouble.empty();
  }

  /** One field of a JSON object; the others are skipped, so they take no memory. */
  private static Optional<JsonElement> field(Path sidecar, String key) {
    try {
      Limits.check(sidecar, "bytes", Files.size(sidecar), Limits.HEADER_BYTES);
      ByteArrayInputStream bytes = new ByteArrayInputStream(Files.readAllBytes(sidecar));
      JsonReader json = new JsonReader(new InputStreamReader(bytes, StandardCharsets.UTF_8));
      json.setNestingLimit(Limits.NESTING);
      JsonElement found = null;
      json.beginObject();
      while (json.hasNext()) {
        if (json.nextName().equals(key)) {
          Limits.requireHeap(sidecar, 50L * bytes.available());
          found = JsonParser.parseReader(json);
        } else {
          json.skipValue();
        }
      }
      json.endObject();
      return Optional.ofNullable(found);
    } catch (IOException | JsonParseException | IllegalStateException e) {
      String place =
          String.valueOf(e.getMessage()).replaceFirst("(?s).*?( at line \\d+).*|.*", "$1");
      throw new InputException(
          sidecar
              + ": it cannot be read as a JSON object"
              + place
              + ". Correct it, or move it away.",
          e);
    }
  }
}
