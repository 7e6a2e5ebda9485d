package org.eventtemplates.fitting.checks.internal;

import static org.eventtemplates.fitting.checks.internal.FaultBench.BUMP;
import static org.eventtemplates.fitting.checks.internal.FaultBench.cure;
import static org.eventtemplates.fitting.checks.internal.FaultBench.peak;
import static org.eventtemplates.fitting.checks.internal.FaultBench.template;
import static org.eventtemplates.fitting.checks.internal.FaultBench.warning;
import static org.eventtemplates.fitting.checks.internal.FaultBench.warnings;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each warning fires on its fault, its cure brings back the truth, and sound fits have none. */
class ChecksTest {
  private static final String TREND = "slow trend";
  private static final String SHRUNK = "smaller than the errors";
  private static final String END = "at the end of the window";
  private static final String OMITTED = "left out but locked";
  private static final String NOISY_RISK = "too noisy to trust";

  /** Like a calcium transient, it has most of its height at 0.8 s and none by 6 s. */
  private static final DoubleUnaryOperator SLOW = time -> Math.exp(-time / 1.5);

  private static String options(Method method) {
    return "method=" + method.key() + (method.needsSetting() ? " lambda=3" : "");
  }

  /** Traces for one method, and a movie for the next. */
  private static Recording inTurn(FaultBench bench, Method method) {
    return method.ordinal() % 2 == 0 ? bench.traces() : bench.movie();
  }

  private static void assertQuiet(Result result) {
    assertEquals(Collections.emptyList(), result.report().warnings());
  }

  /** A fading trace with no response, and events only after a rest. */
  private static FaultBench bleaching(int channels, int seconds, long seed) {
    FaultBench bench = new FaultBench(channels, seconds, 0.1, seed);
    bench.add("A", bench.onsets(25, 0.3 * seconds), time -> 0);
    return bench.trend(time -> 100 + 20 * Math.exp(-3 * time / seconds));
  }

  @ParameterizedTest
  @EnumSource(value = Method.class, mode = EnumSource.Mode.EXCLUDE, names = "L_CURVE")
  void soundFitsCarryNoWarning(Method method) {
    for (double phi : new double[] {0, 0.9}) {
      FaultBench bench = new FaultBench(2, 120, 0.2, phi, 1).add("A", 30, BUMP).add("B", 30, BUMP);
      Result result = bench.add("unrelated", 30, BUMP).fit("types=A,B", options(method));
      // A plain mean warns of the overlap.
      assertEquals(warnings(result, "overlap"), result.report().warnings());
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void bleachingIsKeptOutOfTheTemplateOrNamedWithItsCure(Method method) {
    Recording recording = inTurn(bleaching(2, 100, 2), method);
    Result result = FaultBench.fit(recording, options(method));
    if (Math.abs(peak(result, "A")) > 0.15) {
      result = FaultBench.fit(recording, options(method), cure(warning(result, TREND)));
    }
    assertEquals(0, peak(result, "A"), 0.15);
    assertEquals(Collections.emptyList(), warnings(result, TREND));
  }

  @Test
  void aSlopeIsCuredByASlope() {
    FaultBench bench = new FaultBench(1, 200, 0.2, 3).trend(time -> -0.03 * time);
    bench.add("A", bench.onsets(40, 80), BUMP);
    Result result = bench.fit();
    assertEquals("drift=linear", cure(warning(result, TREND)));
    assertTrue(template(result, "A")[0] < -0.5);
    assertEquals(1, peak(bench.fit("drift=linear"), "A"), 0.1);
  }

  @Test
  void anOffsetIsCuredByAnOffset() {
    FaultBench bench = new FaultBench(1, 200, 0.2, 3).trend(time -> 5).add("A", 40, BUMP);
    assertEquals("drift=constant", cure(warning(bench.fit("drift=none"), TREND)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant", "linear", "100"})
  void oneCureIsEnoughWhateverTheDriftWas(String drift) {
    FaultBench bench = new FaultBench(2, 200, 0.1, 4);
    bench.add("A", bench.onsets(30, 60), BUMP).trend(time -> 8 * Math.sin(time * time / 1500));
    for (Recording recording : Arrays.asList(bench.traces(), bench.traces().withBoundaries(3000))) {
      String cure = cure(warning(FaultBench.fit(recording, "method=ols drift=" + drift), TREND));
      Result cured = FaultBench.fit(recording, "method=ols", cure);
      assertEquals(1, peak(cured, "A"), 0.1, cure);
      assertQuiet(cured);
    }
  }

  @Test
  void noCureReachesTheRhythmOfTheDesign() {
    FaultBench bench =
        new FaultBench(1, 200, 0.1, 3)
            .trend(time -> 0.2 * time + 4 * Math.sin(time / 1.3) + 20 * Math.exp(-time / 20));
    for (int type = 0; type < 8; type++) {
      int[] onsets = IntStream.range(0, 16).map(cycle -> 300 * cycle + 10).toArray();
      int delay = 37 * type;
      bench.add("t" + type, Arrays.stream(onsets).map(t -> t + delay).toArray(), BUMP);
    }
    String drift = cure(warning(bench.fit("method=ols window=0,1.3"), TREND));
    assertTrue(Double.parseDouble(drift.substring("drift=".length())) > 12, drift);
  }

  @Test
  void aTrendThatLeavesTheTemplatesAloneIsNotMentioned() {
    int[] even = new int[60];
    Arrays.setAll(even, e -> 30 + 82 * e + e * e % 7);
    assertQuiet(
        new FaultBench(1, 200, 0.2, 3).trend(time -> -0.01 * time).add("A", even, BUMP).fit());
  }

  @Test
  void aStreamedMovieIsCheckedToo() {
    // Above 2²³ values, a movie is not held in memory.
    warning(FaultBench.fit(bleaching(8600, 40, 4).movie(), "method=ols"), TREND);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aResponseThatOutlastsItsWindowIsNamed(Method method) {
    Recording recording = inTurn(new FaultBench(2, 200, 0.2, 5).add("A", 40, SLOW), method);
    assertTrue(warning(FaultBench.fit(recording, options(method)), END).contains("--window"));
  }

  @Test
  void theTailsOfResponsesAreNotCalledATrend() {
    Result result =
        new FaultBench(1, 200, 0.03, 5)
            .add("A", 25, time -> Math.exp(-time / 3))
            .fit("window=0,0.6");
    warning(result, END);
    assertEquals(Collections.emptyList(), warnings(result, TREND));
  }

  @Test
  void bleachingIsNotCalledAShortWindow() {
    Result result = bleaching(1, 100, 2).fit("window=0,0.8");
    warning(result, TREND);
    assertEquals(Collections.emptyList(), warnings(result, END));
  }

  @Test
  void aLongerWindowCuresIt() {
    FaultBench bench = new FaultBench(1, 200, 0.1, 5);
    int[] onsets = bench.onsets(40, 1);
    bench.add("A", onsets, SLOW);
    bench.add(
        "A", Arrays.stream(onsets).map(t -> t + 25 + bench.random.nextInt(10)).toArray(), SLOW);
    assertTrue(template(bench.fit("method=ols"), "A")[0] > 0.1);
    Result longer = bench.fit("method=ols window=-0.2,6");
    assertEquals(0, template(longer, "A")[0], 0.04);
    assertEquals(1, template(longer, "A")[5], 0.04);
    assertEquals(Collections.emptyList(), warnings(longer, END));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lambda=1e5", "kernel=12"})
  void aFlattenedTemplateIsNamed(String penalty) {
    FaultBench bench = new FaultBench(2, 200, 0.5, 6).add("A", 80, BUMP);
    for (Recording recording : Arrays.asList(bench.traces(), bench.movie())) {
      Result result = FaultBench.fit(recording, "method=tikhonov", penalty);
      assertTrue(peak(result, "A") < 0.6);
      Result cured = FaultBench.fit(recording, cure(warning(result, SHRUNK)));
      assertEquals(1, peak(cured, "A"), 0.15);
      assertQuiet(cured);
    }
  }

  @ParameterizedTest
  @CsvSource({"sure-kernel,3,8,1", "ols,3,8,0.5", "joint,3,8,1", "average,-12,6,1"})
  void anOmittedTypeThatIsLockedIsNamed(String method, int delay, int jitter, double share) {
    FaultBench bench = new FaultBench(1, 300, 0.1, 7);
    int[] stimuli = bench.onsets(60, 2);
    int[] presses =
        Arrays.stream(stimuli)
            .filter(onset -> bench.random.nextDouble() < share)
            .map(onset -> onset + delay + bench.random.nextInt(jitter))
            .toArray();
    bench.add("stim", stimuli, BUMP).add("press", presses, time -> -BUMP.applyAsDouble(time));
    Result result = bench.fit("types=stim method=" + method);
    assertTrue(warning(result, OMITTED).contains("\"press\""));
    assertTrue(Arrays.stream(template(result, "stim")).min().getAsDouble() < -0.25);
    Result both = bench.fit("types=stim,press");
    assertEquals(0, Arrays.stream(template(both, "stim")).min().getAsDouble(), 0.12);
    assertQuiet(both);
  }

  @Test
  void atAFixedDelayNoCureIsPromised() {
    FaultBench bench = new FaultBench(1, 200, 0.1, 8);
    int[] cues = bench.onsets(40, 2);
    bench.add("cue", cues, BUMP).add("go", Arrays.stream(cues).map(t -> t + 5).toArray(), BUMP);
    String warning = warning(bench.fit("types=cue"), OMITTED);
    assertTrue(warning.contains("at 0.2 s") && !warning.contains("--types"), warning);
  }

  @Test
  void fitsWorseThanAFlatLineSayThatTheRiskIsTooNoisy() {
    int worse = 0;
    int unwarned = 0;
    for (int seed = 0; seed < 40; seed++) {
      Result result = new FaultBench(1, 60, 2.5, 0.8, seed).add("A", 8, BUMP).fit();
      double[] found = template(result, "A");
      double excess = 0;
      for (int i = 0; i < found.length; i++) {
        excess += found[i] * (found[i] - 2 * BUMP.applyAsDouble(i / FaultBench.RATE - 0.2));
      }
      worse += excess > 0 ? 1 : 0;
      unwarned += excess > 0 && warnings(result, NOISY_RISK).isEmpty() ? 1 : 0;
      warnings(result, NOISY_RISK).forEach(text -> assertEquals("method=joint", cure(text)));
    }
    assertTrue(worse >= 10 && 5 * unwarned <= worse, unwarned + " of " + worse);
  }

  @Test
  void aNoisyRiskIsNoFaultWhereJointFindsTheSame() {
    int doubtful = 0;
    int warned = 0;
    for (int seed = 0; seed < 40; seed++) {
      Result result =
          FaultBench.run(new FaultBench(1, 30, 1, 0.98, seed).add("A", 6, BUMP).traces());
      double[] found = template(result, "A");
      double excess = 0;
      for (int i = 0; i < found.length; i++) {
        double truth = BUMP.applyAsDouble(i / FaultBench.RATE - 0.2);
        excess += Math.pow(found[i] - truth, 2) - truth * truth / 2;
      }
      double risk = result.report().detail("risk", "estimate").getAsDouble();
      double error = result.report().detail("risk", "standardError").getAsDouble();
      if (excess < 0 && risk + 2 * error > 0) {
        doubtful++;
        warned += warnings(result, NOISY_RISK).size();
      }
    }
    assertTrue(doubtful >= 8 && 4 * warned <= doubtful, warned + " of " + doubtful);
  }

  @Test
  void theReportSaysHowMuchWasLeftOut() {
    int[] onsets = new int[20];
    Arrays.setAll(onsets, e -> 20 + 50 * e);
    Recording recording = new FaultBench(1, 40, 0.1, 9).add("A", onsets, BUMP).traces();
    Result whole = FaultBench.run(recording);
    assertEquals(0, whole.report().detail("samples", "leftOut").getAsDouble());
    assertFalse(whole.methods().contains("left out"));

    BitSet lost = new BitSet();
    lost.set(0, 220);
    Result some = FaultBench.run(recording.excluding(lost));
    assertEquals(220, some.report().detail("samples", "leftOut").getAsDouble());
    assertEquals(0.22, some.report().detail("samples", "shareLeftOut").getAsDouble());
    assertEquals(15, some.report().detail("wholeEvents", "A").getAsDouble());
    assertTrue(some.methods().contains("22 % of the samples"), some.methods());
    assertTrue(some.methods().contains("15 of 20 events"), some.methods());
    assertEquals(Collections.emptyList(), warnings(some, "Little is left"));

    lost.set(0, 700);
    assertTrue(
        warning(FaultBench.fit(recording.excluding(lost)), "Little is left").contains("6 of"));
  }
}
