package org.eventtemplates.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Random;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Protocol;
import org.eventtemplates.evaluate.Simulated;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.plot.Palette;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static final Simulated SIMULATED = Simulation.standard().draw(2);

  private static Pipeline pipeline(Recording recording, String options) {
    Settings settings = Settings.DEFAULTS.with("window", "-0.5,0.49");
    for (String option : options.split(" ")) {
      settings = settings.with(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    return Pipeline.of(recording, settings, Monitor.SILENT);
  }

  private static Result fit(String options) {
    return pipeline(SIMULATED.recording(), options).run();
  }

  private static void assertWarns(Result result, String words) {
    String warnings = result.report().warnings().toString();
    assertTrue(warnings.contains(words), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"average", "gcv", "sure-kernel", "sure-lambda per-channel=true"})
  void anyNumberOfThreadsGivesTheSameBits(String method) {
    Result one = fit("band=0.2,30 threads=1 method=" + method);
    Result five = fit("band=0.2,30 threads=5 method=" + method);
    assertArrayEquals(one.templates().toArray(), five.templates().toArray());
    assertArrayEquals(one.standardErrors().get().toArray(), five.standardErrors().get().toArray());
    assertEquals(one.methods(), five.methods());
  }

  @Test
  void theFittedSignalAndTheResidualAddUp() {
    Pipeline pipeline = pipeline(SIMULATED.recording(), "channels=ch4 drift=linear");
    double[] sum = pipeline.fitted().signal().copy(0);
    double[] residual = pipeline.residual().signal().copy(0);
    double squares = 0;
    for (int t = 0; t < sum.length; t++) {
      sum[t] += residual[t];
      squares += residual[t] * residual[t];
    }
    assertArrayEquals(SIMULATED.recording().signal().copy(3), sum, 1e-12);
    assertEquals(0.1, Math.sqrt(squares / sum.length), 0.005);
  }

  @Test
  void windowsByTypeAndCovariatesRecoverAKnownModel() {
    Random random = new Random(4);
    double[] signal = new double[900];
    Events.Builder events = new Events.Builder();
    for (int i = 0; i < 60; i++) {
      int onset = 10 + 14 * i + random.nextInt(10);
      double size = i % 4;
      events.add(onset, i % 2 == 0 ? "a,b" : "+").covariate("size", i % 2 == 0 ? size : 7);
      signal[onset + 1] += i % 2 == 0 ? 5 + 2 * (size - 1) : -3;
    }
    Recording recording =
        Recording.of(10, Channel.numbered("c", 1, ""), Signal.of(signal))
            .withEvents(events.build());
    String options = "method=ols window=0,0.2 type-window=+,-0.1,0.2 covariates=size";
    Result result = pipeline(recording, options).run();
    Templates found = result.templates();
    assertArrayEquals(new double[] {0, 0, -3, 0}, found.waveform(found.indexOf("+"), 0), 1e-9);
    assertArrayEquals(new double[] {0, 5, 0}, found.waveform(found.indexOf("a,b"), 0), 1e-9);
    assertArrayEquals(new double[] {0, 2, 0}, found.waveform(found.indexOf("a,b:size"), 0), 1e-9);
    assertWarns(result, "constant or missing in \"+\"");
    assertEquals("a,b", pipeline(recording, "types=a,b").terms().get(0).name());
    assertThrows(InputException.class, pipeline(recording, "types=+ covariates=size")::terms);
  }

  @Test
  void withoutOverlapADifferenceHasTheErrorOfTwoIndependentMeans() {
    Recording apart = Simulation.standard().withGap(100).draw(1).recording();
    Result result = pipeline(apart, "method=ols drift=none noise=white difference=B,A").run();
    Templates values = result.templates();
    Templates errors = result.standardErrors().get();
    assertEquals("B - A", result.difference().get().terms().get(0).name());
    assertEquals(
        values.value(1, 9, 2) - values.value(0, 9, 2), result.difference().get().value(0, 9, 2));
    assertEquals(
        Math.hypot(errors.value(0, 9, 2), errors.value(1, 9, 2)),
        result.differenceErrors().get().value(0, 9, 2),
        1e-9);
  }

  @Test
  void decimationKeepsTheWindowInSeconds() {
    Templates templates = fit("decimate=2 window=-0.5,0.5").templates();
    assertEquals(50, templates.rate());
    assertEquals(-25, templates.terms().get(0).window().first());
    assertEquals(SIMULATED.truth().value(1, 50, 4), templates.value(1, 25, 4), 0.04);
  }

  @Test
  void givenNoiseValuesReplaceTheEstimatedOnes() {
    NoiseSummary both = fit("noise-variance=2 noise-phi=0.5").report().noise().get();
    assertEquals("ar1 2.0 0.5", both.model() + " " + both.variance() + " " + both.phi());
    assertEquals(2, fit("noise-variance=2").report().noise().get().variance(), 1e-12);
    NoiseSummary phi = fit("noise-phi=0.5").report().noise().get();
    assertEquals(0.5, phi.phi());
    assertEquals(0.01, phi.variance(), 0.001);
  }

  @Test
  void withNoNoiseEstimateOnlyTheMethodsThatNeedOneStop() {
    Recording single = Simulation.standard().withEventsPerType(1).draw(1).recording();
    Result result = pipeline(single, "noise=pairwise method=average").run();
    assertFalse(result.standardErrors().isPresent());
    assertFalse(result.report().events().get("A").pValue().isPresent());
    assertWarns(result, "no standard errors");
    assertThrows(InputException.class, pipeline(single, "noise=pairwise")::run);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kernel-length=5",
        "asymmetric=true",
        "per-channel=true",
        "baseline=-1,0",
        "annotator=qrs"
      })
  void anOptionWithNoEffectIsNamed(String option) {
    assertWarns(fit("method=ols noise=pairwise " + option), "--" + option.split("=")[0]);
  }

  @Test
  void anOutsideEstimatorDoesAllThatABuiltInOneCan(@TempDir Path folder) {
    Estimator outside =
        new Estimator() {
          @Override
          public String name() {
            return "mine";
          }

          @Override
          public boolean needsNoise() {
            return false;
          }

          @Override
          public String describe() {
            return "It was my way.";
          }

          @Override
          public OptionalInt colour() {
            return OptionalInt.of(0x123456);
          }

          @Override
          public Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
            Fit ols = Estimators.ols().fit(equations, noise, monitor);
            monitor.describe("It took 3 steps.");
            monitor.record(3, "mine", "steps");
            return new Fit(name(), ols.design(), ols.coefficients(), ols.spread())
                .withKernel(new double[] {1, -1});
          }
        };
    Recording data = Simulation.standard().withEventsPerType(6).draw(2).recording();
    Settings settings = Settings.DEFAULTS.with("window", "0,0.1").with(Options.OUT, folder);
    Pipeline pipeline = Pipeline.of(data, settings, Monitor.SILENT).withEstimator(outside);
    pipeline.run();
    Result saved = ResultFolder.read(folder);
    assertEquals("mine", saved.report().method());
    assertEquals(3, saved.report().detail("mine", "steps").getAsDouble());
    assertTrue(saved.methods().contains("It was my way. The kernel was [1, -1]. It took 3 steps."));
    assertTrue(Files.exists(folder.resolve("kernel.png")) && saved.standardErrors().isPresent());
    Comparison comparison =
        Protocol.standard()
            .withEstimator("mine", outside)
            .withCounts(3)
            .withDraws(2)
            .run(data, pipeline.terms(), Drift.CONSTANT, Monitor.SILENT);
    assertEquals(0x123456, Palette.method("mine", comparison));
  }
}
