package org.eventtemplates.cli;

import static org.eventtemplates.cli.Rig.finds;
import static org.eventtemplates.cli.Rig.isQuiet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trigger lines as rigs write them. */
class TriggerLinesTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void build() {
    rig = new Rig(folder);
  }

  private Path line(String name, IntToDoubleFunction value) throws IOException {
    return rig.signal(
        "time,x," + name, t -> t / 100.0 + "," + rig.at(t) + "," + value.applyAsDouble(t));
  }

  @Test
  void aCleanLineNeedsNoWarning() throws IOException {
    isQuiet(
        finds(
            rig.fit("{}", rig.bdf(t -> rig.since(t) < 5 ? 1 + rig.event(t) % 2 : 0)),
            "{1=18, 2=18}"));
  }

  @Test
  void bitsThatIdleHighAreNoEvents() throws IOException {
    Path file = rig.bdf(t -> 0xff00 | (rig.since(t) < 5 ? 1 : 0));
    finds(rig.fit("{}", file), "{65281=36}").warns("rests at 65280", "--trigger-mask");
    isQuiet(finds(rig.fit("{} --trigger-mask 0xff", file), "{1=36}"));
  }

  @Test
  void aButtonOverAHeldCodeDoesNotRepeatIt() throws IOException {
    Path file =
        rig.bdf(
            t ->
                (rig.since(t) < 50 ? 1 : 0) | (rig.since(t) / 4 == 6 + rig.event(t) % 5 ? 256 : 0));
    finds(rig.fit("{}", file), "{1=36, 256=36}").warns("separate lines");
  }

  @Test
  void bitsThatSettleASampleApartAreOneEvent() throws IOException {
    Path file =
        rig.bdf(t -> rig.since(t) >= 6 ? 0 : rig.event(t) % 2 == 0 || rig.since(t) == 0 ? 16 : 17);
    finds(rig.fit("{}", file), "{16=18, 17=18}").warns("18 brief steps");
    assertEquals(36, rig.fit("{} --debounce 0", file).result().report().events().get("16").used());
  }

  @Test
  void bouncesAreOneEvent() throws IOException {
    finds(rig.fit("{}", rig.bdf(t -> rig.since(t) < 12 && rig.since(t) != 1 ? 1 : 0)), "{1=36}")
        .warns("36 bounces");
    Path slow = rig.bdf(t -> rig.since(t) < 18 && rig.since(t) % 6 < 3 ? 1 : 0);
    finds(rig.fit("{} --debounce 0.05", slow), "{1=36}");
  }

  @Test
  void aLineThatDipsGivesItsDips() throws IOException {
    Path file = line("Photo", t -> rig.since(t) < 15 ? 0 : 5);
    finds(rig.fit("{} --event-column Photo", file), "{Photo=36}").warns("dips", "--trigger-edge");
    finds(
        rig.fit("{} --event-column Photo --trigger-edge rising --event-shift -0.15", file),
        "{5=36}");
  }

  @Test
  void anAnalogLineIsCutBetweenItsLevels() throws IOException {
    IntToDoubleFunction level =
        t -> rig.since(t) == 0 ? 3 : rig.since(t) < 9 ? 5 : rig.since(t) == 9 ? 2.5 : 0;
    Path file = line("Trigger", t -> level.applyAsDouble(t) + 20 * rig.noise(t));
    Estimated fit = finds(rig.fit("{}", file), "{Trigger=36}").warns("analog");
    assertEquals(1, fit.result().templates().channels().size());
    isQuiet(finds(rig.fit("{} --trigger-threshold 1", file), "{Trigger=36}"));
    rig.fit("{} --trigger-threshold 9", file).isRefused("never crosses 9");
  }

  @Test
  void aMeasurementIsNoTriggerLine() throws IOException {
    rig.fit("{} --event-column y", line("y", rig::noise))
        .isRefused("holds a signal", "--trigger-threshold");
  }

  @Test
  void pulsesOfMixedLengthAreOneEventEach() throws IOException {
    Path file = line("lick", t -> rig.since(t) < (rig.event(t) % 3 == 0 ? 4 : 1) ? 1 : 0);
    finds(rig.fit("{} --event-column lick", file), "{1=36}").warns("12 of 36 marks");
  }

  @Test
  void eachOfSeveralLinesIsAType() throws IOException {
    Path file =
        rig.signal(
            "time,x,D1,D2",
            t ->
                t / 100.0
                    + ","
                    + rig.at(t)
                    + (rig.since(t) > 3 ? ",0,0" : rig.event(t) % 2 == 0 ? ",5,0" : ",0,5"));
    isQuiet(finds(rig.fit("{} --event-column D1,D2", file), "{D1=18, D2=18}"));
  }

  @Test
  void aSampledLineServesAsTheEventsFile() throws IOException {
    Path timed =
        rig.table(
            "ttl.csv",
            "Timestamp,Value",
            2 * Rig.SAMPLES,
            t -> (t == 7 ? "" : t / 200.0) + (rig.since(t / 2) < 3 ? ",1" : ",0"));
    finds(rig.fit("{} --events {}", rig.plain(), timed), "{1=36}").warns("samples at 200 Hz");
    Path bare = rig.table("bare.csv", "lick", Rig.SAMPLES, t -> rig.since(t) < 3 ? "1" : "0");
    finds(rig.fit("{} --events {}", rig.plain(), bare), "{1=36}");
  }
}
