package org.eventtemplates.imagej.dialog.internal;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.File;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eventtemplates.imagej.ResultsTables;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.Module;
import org.scijava.util.Types;
import org.scijava.widget.FileWidget;

/** A field for a SciJava input that is no option. An image or a table is named by its title. */
final class InputField extends Field {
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

  InputField(Module module, CommandModuleItem<?> item) {
    this.module = module;
    this.item = item;
  }

  /** Whether text can stand for its value. */
  boolean isTextual() {
    return TYPES.stream().anyMatch(this::is);
  }

  private boolean is(Class<?> type) {
    return Types.box(item.getType()) == type;
  }

  @Override
  public String key() {
    return item.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  @Override
  public String label() {
    return item.getLabel();
  }

  @Override
  public String description() {
    return item.getDescription();
  }

  @Override
  String caption() {
    return item.is(UNIT) ? item.get(UNIT) : "";
  }

  @Override
  Control control() {
    if (is(Boolean.class)) {
      return Control.FLAG;
    }
    if (is(Double.class) || is(Integer.class)) {
      return Control.NUMBER;
    }
    switch (String.valueOf(item.getWidgetStyle())) {
      case LIST:
        return Control.NAMES;
      case FILE_OR_FOLDER:
        return Control.FILE_OR_FOLDER;
      case FileWidget.DIRECTORY_STYLE:
        return Control.FOLDER;
      case FileWidget.SAVE_STYLE:
        return Control.NEW_FILE;
      default:
        return is(File.class) ? Control.FILE : Control.TEXT;
    }
  }

  @Override
  List<String> choices() {
    return Arrays.asList(item.getParameter().choices());
  }

  @Override
  public String text() {
    return textOf(module.getInput(item.getName()));
  }

  @Override
  String defaultText() {
    return textOf(item.getDefaultValue());
  }

  @Override
  public void set(String text) {
    String name = item.getName();
    if (text.isEmpty()) {
      module.setInput(name, item.getDefaultValue());
    } else if (is(Boolean.class)) {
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
