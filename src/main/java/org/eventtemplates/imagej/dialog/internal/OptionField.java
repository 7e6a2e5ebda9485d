package org.eventtemplates.imagej.dialog.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Settings;

/** A field that takes everything from an option's declaration. */
final class OptionField extends Field {
  private final Option<?> option;
  private final Supplier<String> scripted;
  private String typed;

  /** A field that, until it is set, has the value that a script gave the SciJava input. */
  OptionField(Option<?> option, Supplier<String> scripted) {
    this.option = option;
    this.scripted = scripted;
  }

  @Override
  public String key() {
    return option.key();
  }

  @Override
  public String label() {
    return option.label();
  }

  @Override
  public String description() {
    return option.description();
  }

  @Override
  public String text() {
    return typed == null ? scripted.get() : typed;
  }

  @Override
  public void set(String text) {
    Settings checked = Settings.DEFAULTS.withText(option, text);
    typed = checked.has(option) ? checked.text(option) : "";
  }

  @Override
  String caption() {
    String parts = option.placeholder().toLowerCase(Locale.ROOT).replace("a,b", "start,end");
    boolean several = parts.matches(".*[,=].*") && !parts.matches(".,\\.\\.\\.");
    boolean repeats = option.setting().syntax().join(Arrays.asList("", "")).contains(";");
    return (option.unit() + (several ? " (" + parts + (repeats ? "; and so on)" : ")") : ""))
        .trim();
  }

  @Override
  Control control() {
    switch (option.kind()) {
      case FLAG:
        return Control.FLAG;
      case NUMBER:
        return Control.NUMBER;
      case LIST:
        return Control.NAMES;
      case FILES:
        return Control.FILE;
      case FOLDER:
        return Control.FOLDER;
      default:
        return Control.TEXT;
    }
  }

  @Override
  List<String> choices() {
    return option.choices();
  }

  @Override
  String defaultText() {
    return control() == Control.FLAG ? "" : option.defaultText();
  }
}
