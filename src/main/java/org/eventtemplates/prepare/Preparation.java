package org.eventtemplates.prepare;

import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/**
 * All that happens to a recording before a fit, in order: missing samples are left out, it is
 * filtered, artefacts are rejected or warned of, and it is decimated.
 *
 * <p>Artefacts are sought in the filtered signal, where drift does not count, and at the full rate,
 * where spikes are still sharp. The signal is then filtered again without them, so that they do not
 * ring into the samples that are kept.
 */
public final class Preparation {
  /** Only leaves out missing samples, and warns of artefacts and mixed units. */
  public static final Preparation NONE = new Preparation(BandPass.of(0, 0), null, Decimation.by(1));

  private final BandPass band;
  private final Rejection rejection;
  private final Decimation decimation;

  private Preparation(BandPass band, Rejection rejection, Decimation decimation) {
    this.band = band;
    this.rejection = rejection;
    this.decimation = decimation;
  }

  /** With a {@link BandPass} from {@code low} to {@code high} Hz; 0 leaves that side open. */
  public Preparation withBand(double low, double high) {
    return new Preparation(BandPass.of(low, high), rejection, decimation);
  }

  /** Leaving out each half second in which a channel exceeds this amplitude, in its own unit. */
  public Preparation withRejection(double peakToPeak) {
    return new Preparation(band, Rejection.above(peakToPeak), decimation);
  }

  /** Keeping every n-th sample of each run, after an anti-alias filter; 1 changes nothing. */
  public Preparation withDecimation(int factor) {
    return new Preparation(band, rejection, Decimation.by(factor));
  }

  /** The prepared recording. Every sample of it that is not excluded is finite. */
  public Recording apply(Recording recording, Monitor monitor) {
    checkBand(recording.rate(), monitor);
    Recording complete = Missing.exclude(recording, monitor);
    Units.warnIfMixed(complete, monitor);
    Recording clean;
    if (rejection == null) {
      clean = band.filter(complete, monitor);
      Rejection.warnOfArtefacts(clean, monitor);
    } else {
      clean = filterAndReject(complete, monitor);
    }
    return decimation.decimate(clean, monitor);
  }

  private Recording filterAndReject(Recording recording, Monitor monitor) {
    Recording filtered = band.filter(recording, monitor);
    Rejection.Findings findings = rejection.find(filtered, monitor);
    if (!findings.samples().isEmpty() && band.low() + band.high() > 0) {
      // Lets the first version go before the second is made.
      filtered = null;
      filtered = band.filter(recording.excluding(findings.samples()), monitor);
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
            + Wording.number(cutOff, 4)
            + " Hz";
    if (band.low() >= cutOff) {
      throw new InputException(cause + ", and the band has none. Lower --decimate or --band.");
    }
    monitor.warn(cause + ", which cuts into the band. Lower --decimate to keep all of it.");
  }
}
