package org.eventtemplates.command;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.File;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Settings;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.Module;
import org.scijava.util.Types;

/**
 * One input of a command as dialogs and macros see it: a key, and a value as text. An input that
 * stands for an {@link Option} has that option's default, choices, unit and check.
 */
final class Field {
  /** The name of the attribute that holds an input's unit. */
  static final String UNIT = "unit";

  /** The style of an input that takes several names. */
  static final String LIST = "list";

  /** The style of an input that takes a file or a folder. */
  static final String FILE_OR_FOLDER = "both";

  private static final List<Class<?>> TYPES =
      Arrays.asList(
          String.class,
          Boolean.class,
          Double.class,
          Integer.class,
          File.class,
          ImagePlus.class,
          ResultsTable.class);

  private final Module module;
  private final CommandModuleItem<?> item;
  private final String key;
  private final Optional<Option<?>> option;

  /** The input as a field, and as one of these options if it has that key. */
  Field(Module module, CommandModuleItem<?> item, List<Option<?>> options) {
    this.module = module;
    this.item = item;
    this.key = item.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    this.option = options.stream().filter(known -> known.key().equals(key)).findAny();
  }

  String key() {
    return key;
  }

  Optional<Option<?>> option() {
    return option;
  }

  String label() {
    return item.getLabel();
  }

  String description() {
    return item.getDescription();
  }

  String unit() {
    return option.map(Option::unit).orElse(item.is(UNIT) ? item.get(UNIT) : "");
  }

  /** For a field that takes several values, their order, as in " (low,high)". */
  String order() {
    String parts = option.map(Option::placeholder).orElse("").toLowerCase(Locale.ROOT);
    return parts.contains(",") ? " (" + parts.replace("a,b", "start,end") + ")" : "";
  }

  /** Whether text can stand for its value. */
  boolean isTextual() {
    return TYPES.stream().anyMatch(this::is);
  }

  boolean is(Class<?> type) {
    return Types.box(item.getType()) == type;
  }

  boolean hasStyle(String style) {
    return style.equals(item.getWidgetStyle());
  }

  boolean isList() {
    return hasStyle(LIST) || option.filter(known -> known.kind() == Option.Kind.LIST).isPresent();
  }

  /** The values to choose from; empty if any may be typed. */
  List<String> choices() {
    return option.map(Option::choices).orElse(Arrays.asList(item.getParameter().choices()));
  }

  /** The value of an input that is no image or table; empty if it is not set. */
  String text() {
    return text(module.getInput(item.getName()));
  }

  /** The default as text; empty if there is none, or for a flag. */
  String defaultText() {
    if (is(Boolean.class)) {
      return "";
    }
    return option.isPresent() ? option.get().defaultText() : text(item.getDefaultValue());
  }

  private static String text(Object value) {
    return value == null || Boolean.FALSE.equals(value) ? "" : value.toString();
  }

  /** Checks text and sets the input from it; an image or a table is named by its title. */
  void set(String given) {
    String name = item.getName();
    if (given.isEmpty()) {
      module.setInput(name, item.getDefaultValue());
      return;
    }
    String text =
        option.map(known -> Settings.DEFAULTS.withText(known, given).text(known)).orElse(given);
    if (is(Boolean.class)) {
      module.setInput(name, Boolean.parseBoolean(text));
    } else if (is(Double.class)) {
      module.setInput(name, number(text));
    } else if (is(Integer.class)) {
      module.setInput(name, whole(text));
    } else if (is(File.class)) {
      module.setInput(name, new File(text));
    } else if (is(ImagePlus.class)) {
      module.setInput(name, image(text));
    } else if (is(ResultsTable.class)) {
      module.setInput(name, ResultsTables.named(text));
    } else {
      module.setInput(name, text);
    }
  }

  /** Returns the text if it is among the choices, which SciJava does not check. */
  String chosen(String text) {
    if (!choices().contains(text)) {
      throw refusal(text, "Choose from " + String.join(", ", choices()) + ".");
    }
    return text;
  }

  /** The error for a value that this input cannot take. */
  InputException refusal(String text, String cure) {
    return new InputException("--" + key + " cannot be \"" + text + "\". " + cure);
  }

  private double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw refusal(text, "Write numbers with a decimal point and no unit, as in 0.5.");
    }
  }

  private int whole(String text) {
    double value = number(text);
    if (value != (int) value) {
      throw refusal(text, "Give a whole number.");
    }
    return (int) value;
  }

  private ImagePlus image(String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      throw refusal(
          title, "The open images are " + Arrays.toString(WindowManager.getImageTitles()) + ".");
    }
    return image;
  }
}
