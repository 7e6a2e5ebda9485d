package org.eventtemplates.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.eventtemplates.io.table.EventColumns.AUTOMATIC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventTablesTest {
  private static final Recording AT_100 =
      Recording.of(100, Channel.numbered("c", 1, ""), Signal.of(new double[1000]));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Events read(Path file, Recording recording, EventColumns columns) {
    return EventTables.read(file, recording, columns, ReadOptions.DEFAULT, warnings::add);
  }

  private Events read(String text, EventColumns columns) throws IOException {
    return read(Files.write(folder.resolve("e.tsv"), text.getBytes(UTF_8)), AT_100, columns);
  }

  private String refusal(String text, EventColumns columns) {
    return assertThrows(InputException.class, () -> read(text, columns)).getMessage();
  }

  private static String shown(Events events) {
    return IntStream.range(0, events.size())
        .mapToObj(i -> events.type(i) + "@" + events.sample(i))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset\tduration\ttrial_type\n0.29\tn/a\ta b\n1.5\t0\t7\n",
        "Trial Type;Onset [s]\n7,0;1,5\na b;0,29\n",
        "onset_ms,condition\n290,a b\n1500,7\n",
        "Time (ms),Label\n290, a b \n1500,7\n",
        "time,event\nms,\n290,a b\n1500,7\n",
        "sample,type\n29,a b\n150,7\n",
        " ,Frame,Type\n1,30,a b\n2,151,7\n",
        "Session 4\nSubject,12\ntype,onset\na b,0.29\n7,1.5\n",
        "onset type\n0.29 \"a b\"\n1.5 7\n",
        "start,name\n0:00:00.29,a b\n00:01.5,7\n",
        "0.29,a b\n1.5,7\n2,n/a\n",
      })
  void readsEverySpellingOfTwoEvents(String text) throws IOException {
    assertEquals("a b@29 7@150", shown(read(text, AUTOMATIC)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Time (h),HR", "time_hours,HR", "Time [hr],HR", "time,HR\n[h],[bpm]"})
  void hoursAreNotTakenForSeconds(String header) throws IOException {
    String text = header + "\n0,61\n0.25,64\n0.5,60\n0.75,66\n1,62\n";
    Path file = Files.write(folder.resolve("day.csv"), text.getBytes(UTF_8));
    Recording day = Recordings.read(file, ReadOptions.DEFAULT, warnings::add);
    assertEquals(1 / 900.0, day.rate(), 1e-15);
    assertEquals(1, day.channels().size());
    assertEquals("event@0 event@1 event@2 event@3 event@4", shown(read(file, day, AUTOMATIC)));
  }

  @Test
  void readsBareListsAndChosenColumns() throws IOException {
    assertEquals("event@29 event@150", shown(read("0.29\n1.5\n", AUTOMATIC)));
    assertEquals(
        "event@100 event@250 event@400 event@750", shown(read("1, 2.5, 4, 7.5", AUTOMATIC)));
    assertEquals("event@300", shown(read("onset\n3", AUTOMATIC)));
    String table = "onset,sample,cue,trial_type,side\n1,103,7,a,left\n";
    assertEquals("a@103", shown(read(table, AUTOMATIC.withUnit(OnsetUnit.SAMPLES))));
    EventColumns chosen = AUTOMATIC.withOnset("CUE").withUnit(OnsetUnit.FRAMES).withType("side");
    assertEquals("left@6", shown(read(table, chosen)));
    assertEquals("[]", warnings.toString());
    assertTrue(refusal(table, AUTOMATIC.withType("x")).contains("\"trial_type\", \"side\""));
  }

  @Test
  void asksForAUnitThatItCannotKnow() throws IOException {
    assertTrue(refusal("latency,type\n129,a\n", AUTOMATIC).contains("--onset-unit"));
    assertTrue(refusal("frame\n0\n5\n", AUTOMATIC).contains("--onset-unit samples"));
    String mne = "27 0 2\n345 0 1\n";
    assertTrue(refusal(mne, AUTOMATIC).contains("--onset-unit"));
    assertEquals("2@27 1@345", shown(read(mne, AUTOMATIC.withUnit(OnsetUnit.SAMPLES))));
  }

  @Test
  void skipsAndNamesRowsWithoutAnOnset() throws IOException {
    String table = "onset\ttrial_type\nn/a\ta\n1\ta\n\ta\nNaN\ta\n2\tn/a\n";
    assertEquals("a@100", shown(read(table, AUTOMATIC)));
    assertTrue(warnings.get(0).endsWith("3 rows with no onset (lines 2, 4, 5)."), warnings.get(0));
    assertTrue(warnings.get(1).endsWith("1 row with no type (line 6)."), warnings.get(1));
    assertTrue(
        refusal("onset\ttype\nn/a\ta\nn/a\tb\n", AUTOMATIC).contains("no event has an onset"));
  }

  @Test
  void keepsOddTypesAsTextAndReadsCovariates() throws IOException {
    String table =
        "onset,trial_type,RT\n3,=1+1,0.5\n1,+,n/a\n2,\"a,b\",2\n4,../x,3\n5,仰卧,4\n6,007,5\n";
    Events events = read(table, AUTOMATIC.withCovariates(Collections.singletonList("rt")));
    assertEquals("+@100 a,b@200 =1+1@300 ../x@400 仰卧@500 007@600", shown(events));
    assertEquals(Double.NaN, events.covariate("rt", 0));
    assertEquals(0.5, events.covariate("rt", 2));
  }

  @Test
  void warnsOfTypesThatLookAlike() throws IOException {
    assertEquals(2, read("onset,type\n1,face\n2,Face\n", AUTOMATIC).counts().size());
    assertTrue(warnings.get(0).contains("\"Face\" and \"face\""));
  }

  @Test
  void matchesPandasOnPublicBidsTables() throws IOException {
    String json = new String(Files.readAllBytes(SharedData.file("formats/expected.json")), UTF_8);
    int compared = 0;
    for (Map.Entry<String, JsonElement> entry :
        JsonParser.parseString(json).getAsJsonObject().entrySet()) {
      if (!entry.getKey().startsWith("bids/")) {
        continue;
      }
      Path file = SharedData.file("formats/" + entry.getKey());
      if (entry.getValue().getAsJsonObject().get("n_onset_na").getAsInt() > 0) {
        assertThrows(InputException.class, () -> read(file, AT_100, AUTOMATIC));
        continue;
      }
      JsonObject expected = entry.getValue().getAsJsonObject().getAsJsonObject("events");
      Map<String, Integer> counts = new TreeMap<>();
      expected
          .getAsJsonObject("counts")
          .asMap()
          .forEach((type, n) -> counts.put(type, n.getAsInt()));
      Events events = read(file, AT_100, AUTOMATIC);
      assertEquals(counts, events.counts());
      for (int i = 0; i < 5; i++) {
        JsonObject event = expected.getAsJsonArray("first5").get(i).getAsJsonObject();
        assertEquals(Math.rint(100 * event.get("onset_s").getAsDouble()), events.sample(i));
        assertEquals(event.get("label").getAsString(), events.type(i));
      }
      compared++;
    }
    assertEquals(6, compared);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"calcium_gcamp6s/trace", "calcium_ogb1/trace", "calcium_retina_bars/traces"})
  void onsetsInSecondsLandOnTheSourcesOwnSamples(String name) {
    Path file = SharedData.file("recordings/" + name + ".csv");
    Recording recording = Recordings.read(file, ReadOptions.DEFAULT, warnings::add);
    Path events = file.resolveSibling("events.tsv");
    // One onset, rounded to 44.2807 s, lies at sample 2659.5015; its source has it just below.
    assertEquals(
        shown(read(events, recording, AUTOMATIC.withOnset("sample")))
            .replace("@2659 spike@3355", "@2660 spike@3355"),
        shown(read(events, recording, AUTOMATIC)));
    assertEquals("[]", warnings.toString());
  }
}
