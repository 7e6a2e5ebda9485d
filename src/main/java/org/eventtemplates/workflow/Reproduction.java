package org.eventtemplates.workflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.evaluate.Experiment;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.evaluate.Sweep;
import org.eventtemplates.fitting.internal.Choices;
import org.eventtemplates.fitting.internal.Warnings;
import org.eventtemplates.io.result.AtomicFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.plot.ComparisonFigure;
import org.eventtemplates.plot.KernelFigure;
import org.eventtemplates.plot.SweepFigure;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.Topic;
import org.eventtemplates.tables.internal.ComparisonTables;
import org.eventtemplates.tables.internal.Csv;
import org.eventtemplates.tables.internal.RunRecord;

/** Reruns the experiments of Murin and Gramfort, and saves their tables and figures. */
public final class Reproduction {
  private static final Topic TOPIC = new Topic(Topic.Step.METHOD, "Experiments");
  private static final Topic FILES = new Topic(Topic.Step.INPUT, "Files");
  private static final Syntax<Experiment> EXPERIMENT = Syntax.choice(Experiment.values());

  /** {@code --ecg}. */
  public static final Option<List<Path>> ECG =
      new Option<>(
          FILES
              .add(
                  "ecg",
                  Syntax.FILES.where(files -> files.size() == 1, "Give one file, 119.hea."),
                  "ECG record",
                  "The header of record 119 of the MIT-BIH Arrhythmia Database, with 119.dat and"
                      + " 119.atr beside it. Default: the ECG experiment is left out.")
              .shownAs("FILE", ""));

  /** {@code --experiments}. */
  public static final Option<List<String>> EXPERIMENTS =
      new Option<>(
          TOPIC
              .add(
                  "experiments",
                  Syntax.NAMES.where(
                      names ->
                          EXPERIMENT.choices().containsAll(names)
                              || names.equals(Arrays.asList("none")),
                      "Choose from " + String.join(", ", EXPERIMENT.choices()) + ", or give none."),
                  "Simulations",
                  "The simulations to run, or none.")
              .shownAs("NAMES", "")
              .byDefault(String.join(",", EXPERIMENT.choices())));

  /** {@code --repetitions}. */
  public static final Option<Integer> REPETITIONS =
      new Option<>(
          TOPIC
              .add(
                  "repetitions",
                  Syntax.WHOLE.where(n -> n >= 2 && n <= 1000, "Give from 2 to 1000."),
                  "Repetitions",
                  "The number of simulations at each setting, and of ECG draws at each K. The ECG"
                      + " distances at K = 5 take ten times as many.")
              .shownAs("N", "")
              .byDefault("20"));

  /** Every option of a reproduction. */
  public static final List<Option<?>> OPTIONS =
      Collections.unmodifiableList(
          Arrays.asList(
              ECG,
              EXPERIMENTS,
              REPETITIONS,
              CompareOptions.SEED,
              Options.OUT,
              Options.OVERWRITE,
              Options.THREADS));

  private final Settings settings;
  private final Warnings warnings;
  private final List<Sweep> sweeps = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private EcgExperiment ecg;

  private Reproduction(Settings settings, Monitor monitor) {
    this.settings = settings;
    this.warnings = new Warnings(monitor);
  }

  /**
   * Runs the experiments. If the settings name a folder, it is checked first, and the files appear
   * there together or not at all.
   *
   * @return the paper's figures, each beside ours
   */
  public static List<Finding> run(Settings settings, Monitor monitor) {
    Reproduction reproduction = new Reproduction(settings, monitor);
    Optional<AtomicFolder> out = settings.get(Options.OUT).map(reproduction::folder);
    out.ifPresent(AtomicFolder::check);
    List<Finding> findings = Choices.onThreads(settings.values(), reproduction::measure);
    out.ifPresent(folder -> folder.write(reproduction::write));
    return findings;
  }

  private List<Finding> measure() {
    int repetitions = settings.require(REPETITIONS);
    int seed = settings.require(CompareOptions.SEED);
    if (settings.has(ECG)) {
      ecg = new EcgExperiment(settings.require(ECG).get(0), repetitions, seed, warnings);
    }
    for (Experiment experiment : Experiment.values()) {
      if (settings.require(EXPERIMENTS).contains(name(experiment))) {
        Sweep sweep = experiment.run(repetitions, seed, warnings);
        sweeps.add(sweep);
        findings.addAll(PaperFindings.of(sweep));
      }
    }
    if (ecg != null) {
      findings.addAll(PaperFindings.ofEcg(ecg));
    } else if (sweeps.isEmpty()) {
      throw new InputException(
          "There is nothing to run. Name some " + EXPERIMENTS + ", or give " + ECG + ".");
    }
    return findings;
  }

  private AtomicFolder folder(Path path) {
    List<String> names = new ArrayList<>();
    for (String name : EXPERIMENT.choices()) {
      Collections.addAll(names, name + ".csv", name + ".png");
    }
    Collections.addAll(names, "ecg.csv", "ecg-tests.csv", "ecg.png", "responses.png");
    Collections.addAll(names, "simulation.png", "paper.csv", "reproduction.json");
    return AtomicFolder.of(path, settings.require(Options.OVERWRITE), names.toArray(new String[0]));
  }

  private void write(Path folder) throws IOException {
    for (Sweep sweep : sweeps) {
      table(sweep).write(folder.resolve(name(sweep.experiment()) + ".csv"));
      SweepFigure.of(sweep).writePng(folder.resolve(name(sweep.experiment()) + ".png"));
    }
    if (!sweeps.isEmpty()) {
      TemplateFigure.of(Simulation.standard().draw(0).truth())
          .writePng(folder.resolve("simulation.png"));
    }
    if (ecg != null) {
      ComparisonTables.scores(ecg.sweep).write(folder.resolve("ecg.csv"));
      ComparisonTables.tests(ecg.sweep).write(folder.resolve("ecg-tests.csv"));
      ComparisonFigure.of(ecg.sweep).writePng(folder.resolve("ecg.png"));
    }
    Map<String, double[]> kernels = typicalKernels();
    if (!kernels.isEmpty()) {
      KernelFigure.of(kernels).writePng(folder.resolve("responses.png"));
    }
    Csv paper = new Csv("quantity", "paper", "here", "low", "high");
    for (Finding finding : findings) {
      paper.row().text(finding.quantity()).number(finding.paper());
      paper.number(finding.value().orElse(Double.NaN));
      paper.number(finding.score().map(Score::low).orElse(Double.NaN));
      paper.number(finding.score().map(Score::high).orElse(Double.NaN));
    }
    paper.write(folder.resolve("paper.csv"));
    RunRecord.write(
        folder.resolve("reproduction.json"),
        Version.current(),
        settings.values(),
        Option.settings(OPTIONS),
        null,
        warnings.all());
  }

  private Map<String, double[]> typicalKernels() {
    Map<String, List<double[]>> all = new LinkedHashMap<>();
    for (Sweep sweep : sweeps) {
      if (sweep.experiment() == Experiment.KERNEL) {
        int three = PaperFindings.step(Experiment.KERNEL, 3);
        int five = PaperFindings.step(Experiment.KERNEL, 5);
        all.put("Simulation, 3 symmetric taps", sweep.kernels(three, "symmetric"));
        all.put("Simulation, 3 free taps", sweep.kernels(three, "free"));
        all.put("Simulation, 5 symmetric taps", sweep.kernels(five, "symmetric"));
      }
    }
    if (ecg != null) {
      all.put("ECG, 3 symmetric taps", ecg.table.kernels(5, "sure-kernel"));
    }
    Map<String, double[]> typical = new LinkedHashMap<>();
    all.forEach(
        (name, kernels) -> PaperFindings.typical(kernels).ifPresent(h -> typical.put(name, h)));
    return typical;
  }

  private static Csv table(Sweep sweep) {
    Experiment experiment = sweep.experiment();
    Csv table =
        new Csv(
            name(experiment),
            "method",
            "snr",
            "low",
            "high",
            "against",
            "gain",
            "gain_low",
            "gain_high");
    for (int step = 0; step < experiment.settings().length; step++) {
      for (String method : sweep.methods()) {
        table.row().number(experiment.settings()[step]).text(method).score(sweep.snr(step, method));
        table.text(experiment.baseline()).score(sweep.gain(step, method, experiment.baseline()));
      }
    }
    return table;
  }

  private static String name(Experiment experiment) {
    return EXPERIMENT.write(experiment);
  }
}
