package org.eventtemplates.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What becomes of awkward events, and what the user is told. */
class DesignTest {
  private static final Window WINDOW = Window.ofLags(-2, 5);
  private static final Term A = Term.of("a", WINDOW);

  private final BitSet excluded = new BitSet();
  private final Events.Builder events = new Events.Builder();

  private Design design(Term... terms) {
    return Design.of(
        events.build(), Runs.of(100, 50), excluded, Arrays.asList(terms), Drift.CONSTANT);
  }

  private static void assertRefused(String cause, Executable action) {
    String message = assertThrows(InputException.class, action).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void clippedDroppedAndRepeatedEventsAreCounted() {
    events.add(0, "a").add(20, "a").add(20, "a").add(48, "a").add(70, "a").add(100, "a");
    excluded.set(68, 76);
    Design design = design(A);
    assertEquals(4, design.count(0).used());
    assertEquals(2, design.count(0).clipped());
    assertEquals(2, design.count(0).dropped());
    assertEquals(2, design.asImage().getAt(2, 20).get());
    assertEquals(0, design.asImage().getAt(4, 50).get());
    assertTrue(design.warnings().get(0).contains("dropped 2 events outside"));
    assertTrue(design.warnings().get(1).contains("1 event falls on the same sample"));
  }

  @Test
  void aTypeWithNoUsableEventIsNamedAndGetsNoTemplate() {
    events.add(20, "a").add(70, "b");
    excluded.set(60, 80);
    Design design = design(A, Term.of("b", WINDOW));
    assertEquals(1, design.terms().size());
    assertEquals(1, design.counts().get("b").dropped());
    assertTrue(design.warnings().get(0).contains("\"b\" has no template: its 1 event has no"));
    assertRefused("No event is usable", () -> design(Term.of("b", WINDOW)));
  }

  @Test
  void templatesOfAnotherDesignAreRefused() {
    events.add(20, "a").covariate("x", 1).add(30, "a").covariate("x", 5);
    Design design = design(A, Term.of("a", "x", WINDOW));
    double[][] withoutSlopes = new double[WINDOW.length()][1];
    assertRefused("lags in all", () -> design.toCoefficients(withoutSlopes));
    assertRefused("lags in all", () -> design.apply(withoutSlopes));
  }

  @Test
  void mostEventsPastTheEndPointToTheUnit() {
    events.add(20, "a").add(2000, "a").add(Integer.MAX_VALUE, "a");
    assertRefused("another unit", () -> design(A));
  }

  @Test
  void anUnknownTypeListsTheKnownOnes() {
    events.add(20, "a").add(30, "c");
    assertRefused("[a, c]", () -> design(Term.of("b", WINDOW)));
  }

  @Test
  void aConstantOrMissingCovariateIsRefused() {
    events.add(20, "a").covariate("x", 0.1).covariate("y", 1).add(30, "a").covariate("x", 0.1);
    assertRefused("is constant", () -> design(A, Term.of("a", "x", WINDOW)));
    assertRefused("missing for 1 of the 2", () -> design(A, Term.of("a", "y", WINDOW)));
  }

  @Test
  void aModelTooLargeForTheHeapIsRefusedBeforeItIsBuilt() {
    events.add(20, "a");
    Design design = design(Term.of("a", Window.ofLags(0, 5_000_000)));
    assertRefused(
        "Shorten the window",
        () -> NormalEquations.of(design, Signal.of(new double[100]), Monitor.SILENT));
  }

  @Test
  void aMissingSampleThatIsNotExcludedIsRefused() {
    events.add(20, "a");
    double[] data = new double[100];
    data[90] = Double.NaN;
    assertRefused(
        "Channel 1", () -> NormalEquations.of(design(A), Signal.of(data), Monitor.SILENT));
  }
}
