package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateCommandTest {
  private static final String SHORT = "--window -0.1,0.1 --channels ch4";

  @TempDir static Path data;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    Run.of("simulate --seed 5 --out {}", data).succeeds();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Run estimate(String options) {
    return estimate(data, out(), options);
  }

  private static Run estimate(Path from, Path out, String options) {
    return Run.of(
        "estimate {} --events {} --out {} " + options,
        from.resolve("recording.csv"),
        from.resolve("events.tsv"),
        out);
  }

  @Test
  void recoversTheSimulatedTruthIntoAWholeFolder() {
    estimate("--window -0.5,0.49").succeeds().says("A: -0.5 to 0.49 s, 20 events", "sure-kernel");
    String[] files = out().toFile().list();
    Arrays.sort(files);
    assertEquals(
        "[kernel.png, methods.txt, report.json, responses.csv, standard-errors.csv, templates.csv,"
            + " templates.png]",
        Arrays.toString(files));
    Result result = ResultFolder.read(out());
    assertTrue(Simulation.standard().draw(5).snr(result.templates().toArray()) > 15);
    assertTrue(result.report().events().get("A").pValue().getAsDouble() < 0.001);
    assertTrue(result.methods().contains("Murin and Gramfort"));
  }

  @Test
  void theReportRepeatsTheRun() throws IOException {
    estimate(SHORT + " --band=1,20 --method gcv --types B --drift 10").succeeds();
    Path again = folder.resolve("again");
    Run.of("estimate --repeat {} --out {}", out(), again).succeeds();
    assertEquals(
        Run.text(out().resolve("templates.csv")), Run.text(again.resolve("templates.csv")));
  }

  @Test
  void aRepeatOnAnotherRecordingDoesNotTakeTheOldEvents() {
    estimate(SHORT).succeeds();
    Path other = folder.resolve("other");
    Run.of("simulate --seed 5 --out {}", other).succeeds();
    Run run =
        Run.of(
            "estimate {} --repeat {} --out {}",
            other.resolve("recording.csv"),
            out(),
            folder.resolve("again"));
    assertEquals(2, run.status);
    assertTrue(run.err.contains("--events"), run.err);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void localesAndOddPathsChangeNothing(String tag) throws IOException {
    String options = SHORT + " --method EMPIRICAL-BAYES --noise PAIRWISE --drift LINEAR";
    String summary = estimate(options).succeeds().out;
    boolean unicode = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    Path odd = folder.resolve("a [b], $x {y} %d" + (unicode ? " é仰" : ""));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      Run.of("simulate --seed 5 --out {}", odd).succeeds();
      String other = estimate(odd, odd, options).succeeds().out;
      assertEquals(summary.split("Saved")[0], other.split("Saved")[0]);
    } finally {
      Locale.setDefault(before);
    }
    for (String file : Arrays.asList("templates.csv", "standard-errors.csv", "methods.txt")) {
      assertEquals(Run.text(out().resolve(file)), Run.text(odd.resolve(file)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--types A|--window is required",
        "--window 0.5,0.1|earlier time first",
        "--window 0,1 --types C|\"A\", \"B\"",
        "--window 0,1 --channels Cz|ch1",
        "--window 0,1 --band 1,70|50",
        "--window 0,1 --lambda 3|--method tikhonov",
        "--window 0,1 --method tikhonov|--kernel or --lambda",
        "--window 0,1 --noise white --noise-phi 0.5|--noise ar1",
        "--window 0,1 --difference A,C|\"C\"",
        "--window 0,1 --difference A,B --type-window A,2,3|windows overlap",
        "--window 0,1 --events more.tsv|no such file",
        "--window 0,1 --types=|--types is empty",
        "--window 0,1 --windw 1|Did you mean --window"
      })
  void badInputIsRefusedWithItsCureAndLeavesNothing(String options, String cure) {
    estimate(options).isRefused(cure);
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  @Test
  void anEarlierResultIsKeptAndCheckedBeforeAnyReading() throws IOException {
    estimate(SHORT).succeeds();
    String first = Run.text(out().resolve("report.json"));
    Run.of("estimate absent.edf --window 0,1 --out {}", out()).isRefused("--overwrite");
    estimate(SHORT + " --overwrite --types C").isRefused();
    assertEquals(first, Run.text(out().resolve("report.json")));
    Path notes = Run.write(out().resolve("notes.txt"), "mine");
    estimate(SHORT + " --overwrite --method ols").succeeds();
    assertTrue(Files.exists(notes));
    assertFalse(Files.exists(out().resolve("kernel.png")));
  }

  @Test
  void aUsersOwnMethodsFileIsNotAResult() throws IOException {
    Path own = Run.write(out().resolve("methods.txt"), "mine");
    estimate(SHORT + " --overwrite").isRefused("not part of a result");
    assertEquals("mine", Run.text(own).trim());
  }

  @Test
  void inspectPrintsTextOrJson() {
    Path file = data.resolve("recording.csv");
    Run.of("inspect {}", file).succeeds().says("Rate: 100 Hz", "ch8", "No events");
    Run run = Run.of("inspect {} --json --events {}", file, data.resolve("events.tsv")).succeeds();
    JsonObject json = JsonParser.parseString(run.out).getAsJsonObject();
    double[] first = Simulation.standard().draw(5).recording().signal().copy(0);
    JsonObject channel = json.getAsJsonArray("channels").get(0).getAsJsonObject();
    assertEquals(first.length, json.get("samples").getAsInt());
    assertEquals(
        Arrays.stream(first).sum() / first.length, channel.get("mean").getAsDouble(), 1e-12);
    assertEquals("{\"A\":20,\"B\":20}", json.get("events").toString());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  @EnabledIfSystemProperty(named = "sun.jnu.encoding", matches = "UTF-8")
  void accentsSurviveTheCLocale() throws IOException, InterruptedException {
    Path odd = folder.resolve("l'été $HOME 仰");
    Path log = folder.resolve("log");
    assertEquals(0, Run.start("64m", log, "simulate --count 1 --out {}", odd).waitFor());
    assertTrue(Files.exists(odd.resolve("truth.csv")));
    assertTrue(Run.text(log).contains(odd.toString()));
  }

  @Test
  void helpIsOffered() {
    Run.of("").isRefused("estimate", "group");
    Run.of("estimat").isRefused("Did you mean", "estimate");
    for (String command : "estimate inspect simulate batch group".split(" ")) {
      Run.of(command + " --help").succeeds().says("Usage: event-templates " + command, "Examples");
    }
  }

  @Test
  void aHalfHourEcgFitsIn512Megabytes() throws IOException, InterruptedException {
    Path record = SharedData.file("recordings/mitdb/119.hea");
    Path log = folder.resolve("log");
    String command = "estimate {} --types N,V --band 0.5,40 --window=-0.35,0.35 --out {}";
    assertEquals(0, Run.start("512m", log, command, record, out()).waitFor(), Run.text(log));
    Templates beats = ResultFolder.read(out()).templates();
    double normal = Arrays.stream(beats.waveform(0, 0)).max().getAsDouble();
    double ventricular = Arrays.stream(beats.waveform(1, 0)).max().getAsDouble();
    assertTrue(normal > 1 && ventricular > normal && ventricular < 4, normal + ", " + ventricular);
  }

  @Test
  void aRepeatWithAnotherMethodDropsTheSettingsOfTheFirst() {
    estimate(SHORT + " --method tikhonov --lambda 5").succeeds();
    Path again = folder.resolve("again");
    Run.of("estimate --repeat {} --method ols --out {}", out(), again).succeeds();
    assertFalse(ResultFolder.read(again).report().settings().containsKey("lambda"));
    Run.of("estimate --repeat {} --method ols --lambda 2 --out {}", out(), folder.resolve("no"))
        .isRefused("--lambda does not apply");
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    PrintWriter full = new PrintWriter(new StringWriter());
    full.close();
    StringWriter err = new StringWriter();
    String[] args = {"inspect", data.resolve("recording.csv").toString(), "--json"};
    assertEquals(1, Main.run(args, new Terminal(full, new PrintWriter(err), false)));
    assertTrue(err.toString().contains("standard output"), err.toString());
  }

  @Test
  void aTableCutInsideItsLastNumberIsNoticed() throws IOException {
    estimate(SHORT + " --method ols --difference A,B").succeeds();
    for (String name : Arrays.asList("templates.csv", "standard-errors.csv", "difference.csv")) {
      Path file = out().resolve(name);
      byte[] whole = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(whole, whole.length - 2));
      String message =
          assertThrows(InputException.class, () -> ResultFolder.read(out())).getMessage();
      assertTrue(message.contains(name) && message.contains("cut short"), message);
      Files.write(file, Arrays.copyOf(whole, whole.length - 1));
      assertTrue(ResultFolder.read(out()).difference().isPresent());
    }
  }
}
