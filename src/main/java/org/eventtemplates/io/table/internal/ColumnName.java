package org.eventtemplates.io.table.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column's name says, whatever its letter case, spacing and unit. */
public final class ColumnName {
  /** The keys of a signal's time column, the likeliest first. */
  public static final List<String> TIMES =
      keys(
          "time times timestamp timestamps systemtimestamp elapsedtime timeanddate sampleinterval t seconds sec secs milliseconds ms msec zeit temps tiempo datetime");

  /** The keys of an events table's onset column, the likeliest first. */
  public static final List<String> ONSETS =
      keys(
          "onset onsets onsettime eventtime eventtimes spiketime spiketimes start starttime time"
              + " times timestamp timestamps t seconds sec secs milliseconds ms msec sample samples"
              + " frame frames latency slice zeit temps tiempo");

  /** The keys of an events table's type column, the likeliest first. */
  public static final List<String> TYPES =
      keys(
          "trialtype eventtype type types condition event events eventname label marker trigger"
              + " stimulus stimtype stim description annotation category class code eventcode"
              + " eventid value name behavior behaviour");

  private static final List<String> OTHERS = keys("id recording duration");
  private static final Pattern MARKER =
      Pattern.compile(
          "(markers?|trig|triggers?|events?|eventcode|eventid|eventtype|trialtype|stim|stimulus|sti"
              + "|status|annotations?)(channel)?\\d*");
  private static final Pattern INDEX =
      Pattern.compile(
          "|unnamed0|index|idx|n|no|nseq|row|(frames?|slice|samples?|packet|package)(index|idx|id|number|num|no|count)?|.*counter");
  private static final Pattern BRACKETED = Pattern.compile("(.*?)[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final String TIME_UNIT =
      "s|secs?|seconds?|ms|msecs?|millis|millisec(?:ond)?s?|[uμµ]s|[uμµ]secs?|microsec(?:ond)?s?|ns|nanoseconds?"
          + "|mins?|minutes?|samples?|frames?";

  /** A unit only after the name of a time: a column called HR holds a heart rate. */
  private static final String HOURS = "h|hrs?|hours?";

  /** A unit such as "0.004 sec". */
  private static final Pattern STEP = Pattern.compile("(\\d[-+.,e\\d]*) (\\pL+)");

  private static final Pattern SUFFIXED =
      Pattern.compile(
          "(.+?)(?:[ _./-]+(?:in[ _.])?|(?<=time|onset|timestamp))("
              + TIME_UNIT
              + "|"
              + HOURS
              + "|ticks|days?|cycles|scans|volumes|trs?)");
  private static final Pattern UNIT =
      Pattern.compile(
          TIME_UNIT
              + "|([munpfμµ]|micro|milli)?(v|volts?|a|t|s|m)|k?hz|%|a\\.?u\\.?|[dδ]f/f0?"
              + "|(h+:)?m+:ss.*|\\d[.\\d]* sec|counts?|mmhg|bpm|°c?|deg|px|pixels?");

  /** The name in lower case, without its unit, spaces and punctuation. */
  public final String key;

  /** The unit in or below the name; empty if there is none. */
  public final String unit;

  public ColumnName(String name, String unitBelow) {
    String text = name.length() > 200 ? name.substring(0, 200) : name;
    Matcher bracketed = BRACKETED.matcher(text);
    Matcher suffixed = SUFFIXED.matcher(lower(text));
    String own = "";
    if (bracketed.matches() && isUnitOf(bracketed.group(1), bracketed.group(2).trim())) {
      text = bracketed.group(1);
      own = bracketed.group(2).trim();
    } else if (suffixed.matches() && isTimeKey(squeezed(suffixed.group(1)))) {
      text = suffixed.group(1);
      own = suffixed.group(2);
    }
    this.key = squeezed(text);
    this.unit = CellNumbers.isAbsent(unitBelow) ? own : unbracketed(unitBelow);
  }

  private static List<String> keys(String words) {
    return Collections.unmodifiableList(Arrays.asList(words.split(" ")));
  }

  private static boolean isTimeKey(String key) {
    return TIMES.contains(key) || ONSETS.contains(key);
  }

  private static boolean isUnitOf(String name, String unit) {
    return isUnit(unit) || isTimeKey(squeezed(name)) && name.trim().length() > 1;
  }

  /** Only the letters and digits of a text, in lower case. */
  public static String squeezed(String text) {
    StringBuilder kept = new StringBuilder();
    lower(text).codePoints().filter(Character::isLetterOrDigit).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  private static String lower(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  private static String unbracketed(String text) {
    return text.replaceAll("^[(\\[]|[)\\]]$", "");
  }

  /** Whether a cell is a common unit, in brackets or not. */
  public static boolean isUnit(String cell) {
    return UNIT.matcher(unbracketed(lower(cell))).matches();
  }

  /** Whether the name shows that its row is a header. */
  public boolean isWellKnown() {
    return isTimeKey(key) || TYPES.contains(key) || OTHERS.contains(key) || isMarker();
  }

  public boolean isMarker() {
    return MARKER.matcher(key).matches();
  }

  public boolean isIndex() {
    return INDEX.matcher(key).matches();
  }

  /** The unit, or the name itself where that is one, in lower case. */
  private String measure() {
    return unit.isEmpty() ? key : lower(unit);
  }

  public boolean countsSamples() {
    return measure().matches("samples?");
  }

  public boolean countsFrames() {
    return measure().matches("frames?|slice");
  }

  /** How many of the column's unit make a second; NaN if it names no unit of time. */
  public double perSecond() {
    Matcher step = STEP.matcher(measure());
    if (step.matches()) {
      double rate =
          new ColumnName("time", step.group(2)).perSecond() / CellNumbers.roughly(step.group(1));
      // An interval is written with few digits.
      return Math.abs(rate - Math.rint(rate)) < 1e-5 * rate ? Math.rint(rate) : rate;
    }
    String[] units = {
      "s|secs?|seconds?",
      "ms|msecs?|millis|millisec(ond)?s?",
      "[uμ]s|[uμ]secs?|microsec(ond)?s?",
      "ns|nanoseconds?"
    };
    for (int i = 0; i < units.length; i++) {
      if (measure().matches(units[i])) {
        return Math.pow(1000, i);
      }
    }
    if (measure().matches(HOURS)) {
      return 1 / 3600.0;
    }
    return measure().matches("mins?|minutes?") ? 1 / 60.0 : Double.NaN;
  }
}
