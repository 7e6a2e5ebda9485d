package org.eventtemplates.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eventtemplates.model.Position;

/**
 * The names of the 10-05 system, which includes 10-20 and 10-10, and their places on a sphere. Cz
 * is the pole, and Fpz, T7, Oz and T8 lie on the equator.
 */
public final class ElectrodeNames {
  /** The rows from the nasion to the inion, 5 % apart. Some have another name at the temples. */
  private static final String[] ROWS =
      ("N NFP FP AFP AF AFF F FFC|FFT FC|FT FCC|FTT C|T CCP|TTP CP|TP CPP|TPP P PPO PO POO O OI I")
          .split(" ");

  private static final List<String> OLD = Arrays.asList("T3", "T4", "T5", "T6", "M1", "M2");
  private static final List<String> NEW = Arrays.asList("T7", "T8", "P7", "P8", "TP9", "TP10");

  /** A name as recorders decorate it: "EEG Fp1-Ref", "C3-M2", "Fc5.". */
  private static final Pattern DECORATED =
      Pattern.compile("(?:EEG[ _:-]*)?([A-Z0-9]+?)\\.*(?: ?[-:] ?(?:REF|LE|AVG?|[AM][12]|A1A2))?");

  private static final Pattern STANDARD = Pattern.compile("([A-Z]+?)(?:Z|(10|[1-9])(H?))");
  private static final Pattern NOT_BRAIN =
      Pattern.compile(
          "(?i).*(?:EOG|E[CK]G|EMG).*|[HV]EO[LRUD]?|[LR]OC(?:-.*)?|[LIS]O[12Z]|(?:.*[ _-])?EYE.*");

  /** A tenth of the way from the nasion to the inion. */
  private static final double STEP = Math.PI / 8;

  private ElectrodeNames() {}

  /** Whether a name is that of an electrode at the eyes, the heart or a muscle. */
  public static boolean isPeripheral(String name) {
    return NOT_BRAIN.matcher(name.trim()).matches();
  }

  /** The place of a standard name on the sphere of radius 1. */
  public static Optional<Position> position(String name) {
    Matcher bare = DECORATED.matcher(name.trim().toUpperCase(Locale.ROOT));
    if (!bare.matches()) {
      return Optional.empty();
    }
    int old = OLD.indexOf(bare.group(1));
    Matcher parts = STANDARD.matcher(old < 0 ? bare.group(1) : NEW.get(old));
    for (int row = 0; parts.matches() && row < ROWS.length; row++) {
      List<String> names = Arrays.asList(ROWS[row].split("\\|"));
      if (names.contains(parts.group(1))) {
        int number = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        double steps = (number + 1) / 2 - (number > 0 && !parts.group(3).isEmpty() ? 0.5 : 0);
        boolean temporal = names.indexOf(parts.group(1)) > 0;
        return temporal && steps <= 3
            ? Optional.empty()
            : place(row / 2.0, steps, number % 2 == 0 ? 1 : -1);
      }
    }
    return Optional.empty();
  }

  /** The place so many steps from the nasion, and so many from the midline to one side. */
  private static Optional<Position> place(double row, double steps, int side) {
    double fromPole = Math.abs(5 - row) * STEP;
    double[] point;
    if (row <= 1 || row >= 9) {
      if (steps > 1) {
        return Optional.empty();
      }
      point = onSphere(fromPole, Math.PI / 10 * (row < 5 ? steps : 10 - steps));
    } else if (steps >= 4) {
      point = onSphere(steps * STEP, Math.PI / 10 * row);
    } else {
      double[] midline = onSphere(fromPole, row < 5 ? 0 : Math.PI);
      point = along(midline, onSphere(Math.PI / 2, Math.PI / 10 * row), steps / 4);
    }
    return Position.of(side * point[0], point[1], point[2]);
  }

  private static double[] onSphere(double fromPole, double fromNose) {
    double radius = Math.sin(fromPole);
    return new double[] {
      radius * Math.sin(fromNose), radius * Math.cos(fromNose), Math.cos(fromPole)
    };
  }

  /** A point on the circle through a point of the midline, one at the side and its mirror image. */
  private static double[] along(double[] midline, double[] end, double fraction) {
    double dy = end[1] - midline[1];
    double dz = end[2] - midline[2];
    double drop = Math.hypot(dy, dz);
    double radius = (end[0] * end[0] + drop * drop) / (2 * drop);
    double angle = fraction * Math.atan2(end[0], radius - drop);
    double share = radius * (1 - Math.cos(angle)) / drop;
    return new double[] {
      radius * Math.sin(angle), midline[1] + share * dy, midline[2] + share * dz
    };
  }
}
