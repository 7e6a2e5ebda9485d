package org.eventtemplates.cli;

import static org.eventtemplates.cli.Rig.finds;
import static org.eventtemplates.cli.Rig.findsIn;
import static org.eventtemplates.cli.Rig.isQuiet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Monitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signal tables as recorders' programs export them. */
class VendorTablesTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void build() {
    rig = new Rig(folder);
  }

  private Estimated fit(Path signal, String options) throws IOException {
    return rig.fit("{} --events {}" + options, signal, rig.events());
  }

  private static String chartHeader(String interval) {
    return "Interval=\t"
        + interval
        + "\nExcelDateTime=\t4.38e+04\t01/01/2020 10:00:00\nTimeFormat=\tStartOfBlock\nDateFormat=\t\nChannelTitle=\tECG\tPulse\nRange=\t10.000 V\t200.0 mV";
  }

  @Test
  void labChartHasTitlesAndUnitsWithOrWithoutTimes() throws IOException {
    String channels = "[ECG (V), Pulse (mV)]";
    findsIn(
        fit(
            rig.signal(
                chartHeader("0.01 s"), t -> t / 100.0 + "\t" + rig.at(t) + "\t" + rig.noise(t)),
            ""),
        channels);
    findsIn(
        fit(rig.signal(chartHeader("10 ms"), t -> rig.at(t) + "\t" + rig.noise(t)), ""), channels);
  }

  @Test
  void labChartsCommentsAreEventsAndItsBlocksRuns() throws IOException {
    IntFunction<String> row =
        t ->
            t / 100.0
                + "\t"
                + (rig.at(t) + t / 2000 * 50)
                + "\t"
                + rig.noise(t)
                + (rig.since(t) > 0
                    ? ""
                    : rig.event(t) % 2 == 0 ? "\t#* tone " : "\t#1 tone #2 zap, left ");
    Path file =
        rig.signal(
            chartHeader("0.01 s"),
            t -> (t == 2000 ? chartHeader("0.01 s") + "\n" : "") + row.apply(t));
    finds(rig.fit("{}", file), "{tone=36, zap, left=18}");
    Path faster =
        rig.signal(
            chartHeader("0.01 s"),
            t -> (t == 2000 ? chartHeader("0.005 s") + "\n" : "") + row.apply(t));
    rig.fit("{}", faster).isRefused("block differs", "Interval=");
  }

  @Test
  void biopacsCountsAreNoSample() throws IOException {
    String top = "s.acq\n10 msec/sample\n2 channels\nECG100C\nmV\nDigital input\nVolts\n";
    Path minutes =
        rig.signal(
            top + "min\tCH1\tCH28\t\n\t4000\t4000\t",
            t -> String.format(Locale.ROOT, "%.6g\t%s\t0\t", t / 6000.0, rig.at(t)));
    findsIn(fit(minutes, ""), "[CH1 (mV)]").warns("states", "CH28");
    Path untimed =
        rig.signal(top + "CH1,CH28,\n4000 samples,4000 samples,", t -> rig.at(t) + ",0,");
    isQuiet(findsIn(fit(untimed, " --channels ECG100C"), "[CH1 (mV)]"));
  }

  @Test
  void commentsAndCountsAreKnownWithoutAPreamble() throws IOException {
    finds(
        rig.fit(
            "{}",
            rig.signal(
                "Time\tECG",
                t -> t / 100.0 + "\t" + rig.at(t) + (rig.since(t) == 0 ? "\t#* tone" : ""))),
        "{tone=36}");
    isQuiet(
        findsIn(fit(rig.signal("sec,CH1\n,4000", t -> t / 100.0 + "," + rig.at(t)), ""), "[CH1]"));
  }

  @Test
  void aSignalThatOnlyStartsLikeARampIsFitted() throws IOException {
    findsIn(
        fit(
            rig.signal(
                "x,slow,stamp", t -> rig.at(t) + "," + Math.sin(t / 1500.0) + "," + t / 5 * 50),
            " --rate 100"),
        "[x, slow]");
  }

  @Test
  void anyColumnThatTakesTurnsIsNamed() throws IOException {
    fit(rig.signal("time,exc,x", t -> t / 100.0 + (t % 2 == 0 ? ",470," : ",405,") + rig.at(t)), "")
        .warns("--split-rows exc");
  }

  @Test
  void inscopixNamesItsCellsAboveTheirStatus() throws IOException {
    Path file =
        rig.signal(
            " , C00, C01\nTime(s)/Cell Status, accepted, rejected",
            t -> t / 100.0 + ", " + rig.at(t) + ", " + rig.noise(t));
    findsIn(fit(file, ""), "[C00, C01]").warns("\"C01\" as rejected");
    findsIn(fit(file, " --rate 100"), "[C00, C01]");
  }

  @Test
  void guppysRateIsNoChannel() throws IOException {
    isQuiet(
        findsIn(
            fit(
                rig.signal(
                    "timestamps,data,sampling_rate",
                    t -> t / 100.0 + "," + rig.at(t) + (t == 0 ? ",100" : ",")),
                ""),
            "[data]"));
  }

  @Test
  void physioNetQuotesItsNamesUnitsAndTimes() throws IOException {
    Path clock =
        rig.signal(
            "'Elapsed time','MLII'\n'hh:mm:ss.mmm','mV'",
            t -> String.format(Locale.ROOT, "'0:%06.3f',%s", t / 100.0, rig.at(t)));
    isQuiet(findsIn(fit(clock, ""), "[MLII (mV)]"));
    Path dated =
        rig.signal(
            "'Time and date','MLII'\n'hh:mm:ss.mmm dd/mm/yyyy','mV'",
            t ->
                String.format(Locale.ROOT, "'[10:00:%06.3f 31/01/2000]',%s", t / 100.0, rig.at(t)));
    findsIn(fit(dated, ""), "[MLII (mV)]");
    findsIn(
        fit(rig.signal("'sample interval','MLII'\n'0.01 sec','mV'", t -> t + "," + rig.at(t)), ""),
        "[MLII (mV)]");
  }

  @Test
  void otherSingleQuotesAreText() throws IOException {
    finds(
        rig.fit(
            "{} --events {}", rig.plain(), rig.log("type,onset", k -> "'go'," + rig.seconds(k))),
        "{'go'=36}");
  }

  @Test
  void openBciHasACounterAndLongerRows() throws IOException {
    findsIn(
            fit(
                rig.signal(
                    "", t -> t % 256 + "," + rig.at(t) + (t % 10 == 5 ? ",0.1,0.9,0.4" : "")),
                " --rate 100"),
            "[ch2]")
        .warns("400 longer rows");
    fit(rig.signal("", t -> t + "," + rig.at(t) + (t == 9 ? ",5" : "")), " --rate 100")
        .isRefused("line 10", "3 cells");
    String top =
        "%OpenBCI Raw EXG Data\n%Sample Rate = 100 Hz\nSample Index, EXG Channel 0, Not Used";
    isQuiet(
        findsIn(
            fit(rig.signal(top, t -> t % 256 + ".0, " + rig.at(t) + ", 192.0"), ""),
            "[EXG Channel 0]"));
  }

  @Test
  void timesAndCountersAreNotFittedWhateverTheyAreCalled() throws IOException {
    Path file = rig.signal("X,tick,y", t -> t / 100.0 + "," + t % 256 + "," + rig.at(t));
    fit(file, "").isRefused("--rate", "--time-column");
    findsIn(fit(file, " --rate 100"), "[y]").warns("\"X\", \"tick\"");
    findsIn(fit(file, " --time-column X"), "[y]");
  }

  @Test
  void anUnknownUnitOfTimeStops() throws IOException {
    Path file = rig.signal("Time (ticks),x", t -> 2.5 * t + "," + rig.at(t));
    fit(file, "").isRefused("\"ticks\"", "--rate");
    findsIn(fit(file, " --rate 100"), "[x]");
  }

  @Test
  void eachChannelKeepsItsOwnTimes() throws IOException {
    IntFunction<String> force = t -> 2 * t < Rig.SAMPLES ? t / 50.0 + "," + rig.at(2 * t) : ",";
    for (String header :
        new String[] {
          "Time,EMG,Time,Force", "X [s],EMG,X [s],Force", "emg_time,EMG,force_time,Force"
        }) {
      Path file = rig.signal(header, t -> t / 100.0 + "," + rig.noise(t) + "," + force.apply(t));
      findsIn(
              fit(
                  file,
                  " --channels Force" + (header.contains("_") ? " --time-column emg_time" : "")),
              "[Force]")
          .warns("interpolated");
    }
  }

  @Test
  void commentsAndImageJsSummaryAreNoSamples() throws IOException {
    Path noted =
        rig.signal(
            "time,x",
            t ->
                (t % 1000 == 9 ? "# moved, then rested, twice\n" : "")
                    + t / 100.0
                    + ","
                    + rig.at(t));
    isQuiet(findsIn(fit(noted, ""), "[x]"));
    String summary = "\n4001,Mean,0.1\n4002,SD,900\n4003,Min,0\n4004,Max,900";
    Path results =
        rig.signal(
            " ,Label,Mean1",
            t -> t + 1 + ",m.tif," + rig.at(t) + (t == Rig.SAMPLES - 1 ? summary : ""));
    assertEquals(
        Rig.SAMPLES,
        Recordings.read(results, ReadOptions.DEFAULT.withRate(100), Monitor.SILENT)
            .signal()
            .samples());
  }

  @Test
  void aSecondClockIsNoChannelsOwn() throws IOException {
    Path file =
        rig.signal(
            "SystemTimestamp,y,ComputerTimestamp,x",
            t -> t / 100.0 + "," + rig.noise(t) + "," + (36_000_000 + 10 * t) + "," + rig.at(t));
    isQuiet(findsIn(fit(file, " --channels x"), "[x]"));
  }

  @Test
  void interleavedLedsAreSplit() throws IOException {
    Path file =
        rig.table(
            "npm.csv",
            "FrameCounter,Timestamp,Flags,G\n0,-0.01,16,3",
            2 * Rig.SAMPLES,
            i ->
                i
                    + 1
                    + ","
                    + (i - 1) / 200.0
                    + ","
                    + (17 + i % 2 + (i % 300 > 290 ? 256 : 0))
                    + ","
                    + (i % 2 == 0 ? 8 + rig.noise(i / 2) : 20 + rig.at(i / 2)));
    fit(file, "").isRefused("--split-rows Flags");
    findsIn(fit(file, " --split-rows Flags"), "[G/18, G/17]");
    findsIn(fit(file, " --split-rows Flags --channels G/18 --confounds G/17"), "[G/18]");
  }

  @Test
  void imageJsLongTablesAreSplitInTurnsOrBlocks() throws IOException {
    for (boolean blocks : new boolean[] {false, true}) {
      Path file =
          rig.table(
              "Results.csv",
              " ,Label,Mean,Slice",
              2 * Rig.SAMPLES,
              i -> {
                int roi = blocks ? i / Rig.SAMPLES : i % 2;
                int t = blocks ? i % Rig.SAMPLES : i / 2;
                return i
                    + 1
                    + ",m:r"
                    + roi
                    + ":s"
                    + t
                    + ","
                    + (roi == 0 ? rig.at(t) : rig.noise(t))
                    + ","
                    + (t + 1);
              });
      fit(file, " --rate 100").isRefused("--split-rows Label");
      findsIn(fit(file, " --rate 100 --split-rows Label"), "[Mean/m:r0, Mean/m:r1]");
    }
  }

  @Test
  void unlabelledRoisAreSplitByTheirSlices() throws IOException {
    Path file =
        rig.table(
            "Results.csv",
            " ,Mean,Slice",
            2 * Rig.SAMPLES,
            i -> i + 1 + "," + (i % 2 == 0 ? rig.at(i / 2) : rig.noise(i / 2)) + "," + (i / 2 + 1));
    fit(file, " --rate 100").isRefused("--split-rows Slice");
    findsIn(fit(file, " --rate 100 --split-rows Slice"), "[Mean/1, Mean/2]");
  }

  @Test
  void aMarkThatEachSplitRowRepeatsIsOneEvent() throws IOException {
    Path file =
        rig.table(
            "long.csv",
            "time,cell,dff,marker",
            2 * Rig.SAMPLES,
            i ->
                i / 2 / 100.0
                    + ",c"
                    + i % 2
                    + ","
                    + rig.at(i / 2)
                    + (rig.since(i / 2) == 0 ? ",A" : ","));
    rig.fit("{}", file).isRefused("--split-rows cell");
    findsIn(rig.fit("{} --split-rows cell", file), "[dff/c0, dff/c1]");
  }

  @Test
  void aRowForEachCellIsTransposed() throws IOException {
    IntFunction<String> cells =
        c ->
            IntStream.range(0, Rig.SAMPLES)
                .mapToObj(t -> "" + (c == 0 ? rig.at(t) : rig.noise(t)))
                .collect(Collectors.joining(","));
    Path bare = rig.table("F.csv", "", 2, cells);
    fit(bare, " --rate 100").isRefused("swapped", "--transpose");
    findsIn(fit(bare, " --rate 100 --transpose"), "[ch1, ch2]");
    Path named =
        rig.table("named.csv", "Exported traces", 2, c -> "cell" + c + "," + cells.apply(c));
    findsIn(fit(named, " --rate 100 --transpose"), "[cell0, cell1]");
  }
}
