package org.eventtemplates.cli;

import static org.eventtemplates.cli.Rig.finds;
import static org.eventtemplates.cli.Rig.isQuiet;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.fixtures.EdfFile;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.io.table.EventTables;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Event logs on other clocks and in other shapes, and marks of bad data. */
class EventLogsTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void build() {
    rig = new Rig(folder);
  }

  @Test
  void aShiftMovesATablesEventsAndTheRecordingsOwn() throws IOException {
    Path early = rig.log("onset,type", k -> rig.seconds(k) - 0.03 + ",A");
    finds(rig.fit("{} --events {} --event-shift 0.03", rig.plain(), early), "{A=36}");
    finds(rig.fit("{} --event-shift -0.04", rig.bdf(t -> rig.since(t) / 4 == 1 ? 1 : 0)), "{1=36}");
  }

  @Test
  void anAxisThatStartsLateIsNamedWithItsShift() throws IOException {
    Path signal = rig.signal("time,x", t -> (1235 + t) / 100.0 + "," + rig.at(t));
    rig.fit("{} --events {}", signal, rig.events()).warns("--event-shift 12.35");
    isQuiet(finds(rig.fit("{} --events {} --event-shift 12.35", signal, rig.events()), "{A=36}"));
  }

  @Test
  void aDriftingLogIsAlignedToTheTriggers() throws IOException {
    Path file = rig.bdf(t -> rig.since(t) < 3 && rig.event(t) % 9 != 0 ? 1 : 0);
    Path log = rig.log("onset,type", k -> 1.004 * rig.seconds(k) + ",A");
    rig.fit("{} --events {}", file, log).warns("another clock", "--align-events");
    Path late = rig.log("onset,type", k -> 7200 + 1.004 * rig.seconds(k) + ",A");
    finds(rig.fit("{} --events {} --align-events", file, late), "{A=36}").warns("32 pair up");
  }

  @Test
  void anotherSessionsLogIsNotAligned() throws IOException {
    Random random = new Random(3);
    Path log = rig.log("onset,type", k -> k + 0.6 * random.nextDouble() + ",A");
    rig.fit("{} --events {} --align-events", rig.bdf(t -> rig.since(t) < 3 ? 1 : 0), log)
        .isRefused("cannot fit");
  }

  @Test
  void codesArePooledAndRenamed() throws IOException {
    Path file = rig.bdf(t -> rig.since(t) < 3 ? 11 + 5 * (rig.event(t) % 3) : 0);
    isQuiet(finds(rig.fit("{} --pool a=1* --pool b=21", file), "{a=24, b=12}"));
    rig.fit("{} --pool a=3*", file).isRefused("\"3*\"", "\"11\"");
    rig.fit("{} --pool a=1* --pool b=*1", file).isRefused("in both");
  }

  @Test
  void rowsAreChosenByValue() throws IOException {
    Path log =
        rig.log(
            "onset,type,correct",
            k -> rig.seconds(k) + ",A,1.0\n" + (rig.seconds(k) + 0.3) + ",A,0");
    finds(rig.fit("{} --events {} --where correct=1", rig.plain(), log), "{A=36}");
    rig.fit("{} --events {} --where correct=yes", rig.plain(), log).isRefused("\"0\"", "\"1.0\"");
  }

  @Test
  void eachTimingFileIsAType() throws IOException {
    Path faces = rig.table("faces.txt", "", 18, k -> rig.seconds(2 * k) + " 0 1");
    Path houses = rig.table("houses.txt", "", 18, k -> rig.seconds(2 * k + 1) + " 0 1");
    Path signal = rig.plain();
    isQuiet(
        finds(
            rig.fit("{} --events {} --events {}", signal, faces, houses), "{faces=18, houses=18}"));
    Path second = Files.copy(signal, folder.resolve("second.txt"));
    finds(
        rig.fit(
            "{} {} --events {} --events {} --events {} --events -",
            signal,
            second,
            faces,
            houses,
            faces),
        "{faces=36, houses=18}");
  }

  @Test
  void aConstantColumnHoldsNoOnsets() throws IOException {
    Path log = rig.log("", k -> "0 \"A\" " + rig.seconds(k) + " 0 1");
    finds(rig.fit("{} --events {}", rig.plain(), log), "{A=36}").warns("onsets", "\"ch3\"");
  }

  @Test
  void stopRowsAreNoOnsets() throws IOException {
    Path log =
        rig.log(
            "Time,Behavior,Status",
            k -> rig.seconds(k) + ",groom,START\n" + (rig.seconds(k) + 0.3) + ",groom,STOP");
    finds(rig.fit("{} --events {}", rig.plain(), log), "{groom=36}").warns("36 stops");
  }

  @Test
  void durationsAndFractionsOfASampleAreKept() throws IOException {
    Recording recording = Recordings.read(rig.plain(), ReadOptions.DEFAULT, Monitor.SILENT);
    for (String text :
        new String[] {
          "onset,duration\n1.004,0.5",
          "start_ms,end\n1004,1504",
          "1.004 0.5 1",
          "time,type,state\n1.004,a,on\n1.504,a,off"
        }) {
      Events events =
          EventTables.read(
              Run.write(folder.resolve("e.txt"), text),
              recording,
              EventColumns.AUTOMATIC,
              ReadOptions.DEFAULT,
              Monitor.SILENT);
      assertArrayEquals(
          new double[] {1, 100.4, 50},
          new double[] {events.size(), events.position(0), events.duration(0)},
          1e-9,
          text);
    }
  }

  @Test
  void presentationCountsTenthsOfAMillisecond() throws IOException {
    String header =
        "Scenario - demo\n\nSubject\tTrial\tEvent Type\tCode\tTime\tTTime\tUncertainty\tDuration\n";
    Path log =
        rig.log(
            header, k -> "s1\t" + k + "\tPicture\tface\t" + 100 * rig.onsets[k] + "\t0\t1\t2000");
    finds(rig.fit("{} --events {}", rig.plain(), log), "{face=36}").warns("Presentation");
  }

  @Test
  void presentationsSecondTableIsNoPartOfTheFirst() throws IOException {
    String header = "Subject\tTrial\tEvent Type\tCode\tTime\tTTime\tUncertainty\tDuration\n";
    String second =
        "\n\nEvent Type\tCode\tType\tResponse\tRT\tRT Uncertainty\tTime\tUncertainty\tDuration\n\nPicture\tface\thit\t1\t3100\t2\t9000\t1\t2000";
    Path log =
        rig.log(
            header,
            k ->
                "s1\t"
                    + k
                    + "\tPicture\tface\t"
                    + 100 * rig.onsets[k]
                    + "\t0\t1\t2000"
                    + (k == 35 ? second : ""));
    finds(rig.fit("{} --events {}", rig.plain(), log), "{face=36}");
  }

  @Test
  void eprimeCountsMillisecondsFromItsOwnStart() throws IOException {
    Path log =
        rig.log(
            "Subject\tCondition\tWait.RTTime\tStim.OnsetTime",
            k -> "1\tgo\t9130\t" + (9130 + 10 * rig.onsets[k]));
    isQuiet(finds(rig.fit("{} --events {} --event-shift -9.13", rig.plain(), log), "{go=36}"));
  }

  @Test
  void aMarkerFileKeepsItsOwnRate() throws IOException {
    Run.write(
        folder.resolve("slow.vhdr"),
        "Brain Vision Data Exchange Header File Version 1.0",
        "[Common Infos]",
        "DataFile=slow.eeg",
        "MarkerFile=slow.vmrk",
        "DataFormat=BINARY",
        "DataOrientation=MULTIPLEXED",
        "NumberOfChannels=1",
        "SamplingInterval=20000",
        "[Binary Infos]",
        "BinaryFormat=INT_16",
        "[Channel Infos]",
        "Ch1=x,,1");
    Path markers =
        rig.table(
            "slow.vmrk",
            "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]",
            36,
            k -> "Mk" + (k + 1) + "=Stimulus,S1," + (rig.onsets[k] / 2 + 1) + ",1,0");
    finds(rig.fit("{} --events {}", rig.plain(), markers), "{Stimulus/S1=36}").warns("50 Hz");
  }

  @Test
  void tabsSettleTheColumnsWhateverTheCellsHold() throws IOException {
    Path commas =
        rig.log(
            "onset\ttrial_type\tvalue",
            k -> rig.seconds(k) + "\tA\t" + (k == 0 ? "('a', 'b')" : -k + ",13.8" + k));
    isQuiet(finds(rig.fit("{} --events {}", rig.plain(), commas), "{A=36}"));
    Path quotes =
        rig.log(
            "onset\ttrial_type\tword",
            k ->
                rig.seconds(k)
                    + "\tA\t"
                    + (k % 6 == 1 ? "\"Come" : k % 6 == 4 ? "here\"" : "over"));
    isQuiet(finds(rig.fit("{} --events {}", rig.plain(), quotes), "{A=36}"));
  }

  private double spoilt(int sample) {
    return rig.at(sample)
        + (sample >= 2000 ? 20 : 0)
        + (sample >= rig.onsets[5] + 8 && sample < rig.onsets[5] + 38 ? 9 : 0);
  }

  @Test
  void marksInAnEdfFileMaskSamplesAndStartRuns() throws IOException {
    String[] texts = new String[40];
    Arrays.setAll(texts, r -> "+" + r + "||;" + (r < 36 ? "+" + rig.seconds(r) + "|A|;" : ""));
    texts[36] += "+" + (rig.onsets[5] + 8) / 100.0 + "^0.3|BAD_muscle|;";
    texts[37] += "+20^0|BAD boundary|;+20^0|EDGE boundary|;";
    Path file =
        new EdfFile(2, "EDF+C", 40)
            .signal("x", "uV", "-30 30 -30000 30000", 100, t -> (int) Math.round(1000 * spoilt(t)))
            .annotations(texts)
            .write(folder.resolve("a.edf"));
    finds(rig.fit("{}", file), "{A=36}").warns("30 samples", "BAD_muscle");
  }

  @Test
  void marksInATableCountWhicheverRowsAndTypesAreChosen() throws IOException {
    String marks = "20\t0\tboundary\tn/a\n" + (rig.onsets[5] + 8) / 100.0 + "\t0.3\tBAD_blink\tn/a";
    Path log =
        rig.log(
            "onset\tduration\ttrial_type\tside\n" + marks, k -> rig.seconds(k) + "\t0\tA\tleft");
    Path signal = rig.signal("time,x", t -> t / 100.0 + "," + spoilt(t));
    finds(rig.fit("{} --events {}", signal, log), "{A=36}");
    finds(rig.fit("{} --events {} --type-column side --where side=left", signal, log), "{left=36}");
  }
}
