package org.eventtemplates.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * All that happens to a recording before a fit, in order: missing samples are left out, it is
 * re-referenced, hum is removed, it is filtered, artefacts are rejected or warned of, and it is
 * decimated.
 *
 * <p>Artefacts are sought in the filtered signal, where drift does not count, and at the full rate,
 * where spikes are still sharp. The signal is then filtered again without them, so that they do not
 * ring into the samples that are kept.
 */
public final class Preparation {
  /** Only leaves out missing samples, and warns of artefacts and mixed units. */
  public static final Preparation NONE = new Preparation();

  /** The channels of the reference: empty for all, and null for no change. */
  private List<String> reference;

  private double notch;
  private BandPass band = BandPass.of(0, 0);
  private Rejection rejection;
  private Decimation decimation = Decimation.by(1);
  private List<String> confounds = Collections.emptyList();

  private Preparation() {}

  private Preparation with(Consumer<Preparation> change) {
    Preparation copy = new Preparation();
    copy.reference = reference;
    copy.notch = notch;
    copy.band = band;
    copy.rejection = rejection;
    copy.decimation = decimation;
    copy.confounds = confounds;
    change.accept(copy);
    return copy;
  }

  /**
   * Subtracting from each channel the mean of these channels or side signals; with no names, the
   * mean of all channels.
   */
  public Preparation withReference(List<String> names) {
    return with(copy -> copy.reference = new ArrayList<>(names));
  }

  /** Removing mains hum at this frequency in Hz, and its harmonics. */
  public Preparation withNotch(double hertz) {
    if (!(hertz > 0) || Double.isInfinite(hertz)) {
      throw new InputException("The notch is at " + hertz + " Hz. Give a frequency above 0.");
    }
    return with(copy -> copy.notch = hertz);
  }

  /** With a {@link BandPass} from {@code low} to {@code high} Hz; 0 leaves that side open. */
  public Preparation withBand(double low, double high) {
    return with(copy -> copy.band = BandPass.of(low, high));
  }

  /** Leaving out each half second in which a channel exceeds this amplitude, in its own unit. */
  public Preparation withRejection(double peakToPeak) {
    return with(copy -> copy.rejection = Rejection.above(peakToPeak));
  }

  /** Keeping every n-th sample of each run, after an anti-alias filter; 1 changes nothing. */
  public Preparation withDecimation(int factor) {
    return with(copy -> copy.decimation = Decimation.by(factor));
  }

  /**
   * Filtering these side signals as the channels are. A confound that was not would bring back what
   * the filter took out.
   */
  public Preparation withConfounds(List<String> names) {
    return with(copy -> copy.confounds = new ArrayList<>(names));
  }

  /** The prepared recording. Every sample of it that is not excluded is finite. */
  public Recording apply(Recording recording, Monitor monitor) {
    checkBand(recording.rate(), monitor);
    Recording complete = referenced(recording, monitor);
    Units.warnIfMixed(complete, monitor);
    Recording clean;
    if (rejection == null) {
      clean = filter(complete, monitor);
      Rejection.warnOfArtefacts(clean, monitor);
    } else {
      clean = filterAndReject(complete, monitor);
    }
    return decimation.decimate(clean, monitor);
  }

  /**
   * A named reference may lack samples of its own, and an average must leave out empty channels.
   */
  private Recording referenced(Recording recording, Monitor monitor) {
    if (reference != null && !reference.isEmpty()) {
      return Missing.exclude(Reference.named(recording, reference), monitor);
    }
    Recording complete = Missing.exclude(recording, monitor);
    return reference == null ? complete : Reference.average(complete);
  }

  private boolean filters() {
    return notch + band.low() + band.high() > 0;
  }

  private Recording filter(Recording recording, Monitor monitor) {
    if (!filters()) {
      return recording;
    }
    Map<String, Trace> side = new LinkedHashMap<>(recording.sideSignals());
    for (String name : confounds) {
      side.computeIfPresent(
          name,
          (key, old) ->
              SideFilter.apply(
                  recording,
                  name,
                  recording.excluded(),
                  alone -> filterChannels(alone, Monitor.SILENT),
                  t -> t));
    }
    return filterChannels(recording, monitor).withSideSignals(side);
  }

  private Recording filterChannels(Recording recording, Monitor monitor) {
    return band.filter(notch > 0 ? Notch.remove(recording, notch, monitor) : recording, monitor);
  }

  private Recording filterAndReject(Recording recording, Monitor monitor) {
    Recording filtered = filter(recording, monitor);
    Rejection.Findings findings = rejection.find(filtered, monitor);
    if (!findings.samples().isEmpty() && filters()) {
      // Lets the first version go before the second is made.
      filtered = null;
      filtered = filter(recording.excluding(findings.samples()), monitor);
      findings.search(filtered, monitor);
    }
    findings.report(monitor);
    return filtered.excluding(findings.samples());
  }

  private void checkBand(double rate, Monitor monitor) {
    band.check(rate);
    double cutOff = decimation.cutOff(rate);
    if (decimation.factor() == 1 || Math.max(band.low(), band.high()) <= cutOff) {
      return;
    }
    String cause =
        "Decimation by "
            + decimation.factor()
            + " keeps only frequencies below "
            + Words.number(cutOff, 4)
            + " Hz";
    if (band.low() >= cutOff) {
      throw new InputException(
          cause
              + ", and the band has none. Lower "
              + PreparationSettings.DECIMATE
              + " or "
              + PreparationSettings.BAND
              + ".");
    }
    monitor.warn(
        cause
            + ", which cuts into the band. Lower "
            + PreparationSettings.DECIMATE
            + " to keep all of it.");
  }
}
