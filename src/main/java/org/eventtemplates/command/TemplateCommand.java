package org.eventtemplates.command;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eventtemplates.imagej.Displays;
import org.eventtemplates.imagej.HostMonitor;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * A command that turns its inputs into {@link Settings}. Bad input throws {@link InputException},
 * and Esc or {@link #cancel} throws {@link java.util.concurrent.CancellationException}.
 */
abstract class TemplateCommand implements Command, Cancelable {
  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Displays",
      description = "The images, plots and tables; shown when SciJava post-processes the command.")
  Displays displays;

  /** What the outputs are about, for the titles of their windows. */
  String subject = "";

  private final List<Option<?>> options;
  private final List<Field> fields = new ArrayList<>();

  /** Inherited inputs for options that do not apply to this command. */
  private final List<Field> foreign = new ArrayList<>();

  private CommandInfo info;
  private volatile String cancelReason;

  /** A command to which these options apply; it must have an input for each. */
  TemplateCommand(List<Option<?>> options) {
    this.options = options;
  }

  /** The options of the pipeline up to some step, and some others. */
  static List<Option<?>> upTo(Option.Section last, Option<?>... others) {
    return Options.ALL.stream()
        .filter(one -> one.section().compareTo(last) <= 0 || Arrays.asList(others).contains(one))
        .collect(Collectors.toList());
  }

  /** The number of dialogs. */
  abstract int pages();

  /** A dialog, counted from 0; the inputs hold the answers to those before it. */
  abstract Page page(int index);

  /** Computes the outputs. It runs in a worker thread, and opens no window. */
  abstract void execute(Settings settings, Monitor monitor);

  /** Looks up what ImageJ keeps for the calling thread, before the work moves to another. */
  void prepare() {}

  /** Hears of the image and plot windows that were opened. */
  void shown(List<ImagePlus> windows) {
    Origin.markResults(windows, null);
  }

  /** The part of the work that failed although the rest has outputs. */
  Optional<String> shortfall() {
    return Optional.empty();
  }

  @Override
  public void run() {
    displays = new Displays();
    work(
        monitor -> {
          execute(settings(), monitor);
          return this;
        });
  }

  /** Does work on ImageJ's number of threads, with its progress bar and Esc. */
  final <T> T work(Function<Monitor, T> task) {
    prepare();
    return HostMonitor.run(this::isCanceled, task);
  }

  final void show() {
    shown(displays.show());
  }

  /** What SciJava knows of this command, read from its annotations with no context. */
  final CommandInfo info() {
    if (info == null) {
      info = new CommandInfo(getClass(), getClass().getAnnotation(Plugin.class));
      CommandModule module = new CommandModule(info, this);
      List<Option<?>> known = new ArrayList<>(options);
      known.addAll(Options.ALL);
      for (ModuleItem<?> item : info.inputs()) {
        Field field = new Field(module, info.getInput(item.getName()), known);
        if (field.isTextual()) {
          (field.option().map(options::contains).orElse(true) ? fields : foreign).add(field);
        }
      }
    }
    return info;
  }

  /** The menu entry without its dots. */
  final String title() {
    return info().getLabel().replace("...", "");
  }

  /** The title of a window that shows an output. */
  final String titled(String output) {
    return subject.isEmpty() ? output : output + " of " + subject;
  }

  final List<Option<?>> options() {
    return options.stream()
        .filter(option -> fields().stream().anyMatch(field -> field.key().equals(option.key())))
        .collect(Collectors.toList());
  }

  final List<Field> fields() {
    info();
    return fields;
  }

  final Field field(String key) {
    for (Field field : fields()) {
      if (field.key().equals(key)) {
        return field;
      }
    }
    String keys = fields.stream().map(Field::key).sorted().collect(Collectors.joining(", "));
    throw new InputException(title() + " has no option \"" + key + "\". Choose from " + keys + ".");
  }

  /** Checks and sets the inputs by macro key; all others go back to their defaults. */
  final void accept(Map<String, String> texts) {
    texts.keySet().forEach(this::field);
    fields().forEach(field -> field.set(texts.getOrDefault(field.key(), "").trim()));
  }

  /** The values of the options. */
  final Settings settings() {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : options()) {
      settings = settings.withText(option, field(option.key()).text());
    }
    for (Field field : foreign) {
      if (!field.text().isEmpty()) {
        throw field.refusal(field.text(), "It does not apply to " + title() + "; leave it out.");
      }
    }
    return settings;
  }

  @Override
  public boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public void cancel(String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public String getCancelReason() {
    return cancelReason;
  }
}
