package org.eventtemplates.command;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eventtemplates.imagej.Displays;
import org.eventtemplates.imagej.HostMonitor;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Fields;
import org.eventtemplates.imagej.dialog.internal.MenuEntry;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.internal.Origin;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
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

  /** Whether a user answered its dialogs. */
  boolean asked;

  private final List<Option<?>> options;
  private Fields fields;
  private volatile String cancelReason;

  /** A command to which these options apply. */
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
    return HostMonitor.run(this::isCanceled, fields()::spelt, task);
  }

  final void show() {
    shown(displays.show());
  }

  /** This command as the menu runs it. */
  final MenuEntry entry() {
    return new MenuEntry() {
      @Override
      public Fields fields() {
        return TemplateCommand.this.fields();
      }

      @Override
      public int pages() {
        return TemplateCommand.this.pages();
      }

      @Override
      public Page page(int index) {
        asked = true;
        return TemplateCommand.this.page(index);
      }

      @Override
      public Optional<Page> question(Throwable failure) {
        return failure instanceof SeriesChoice.Undecided
            ? DataPage.series((SeriesChoice.Undecided) failure, settings())
            : Optional.empty();
      }

      @Override
      public void run() {
        TemplateCommand.this.run();
      }

      @Override
      public void show() {
        TemplateCommand.this.show();
      }

      @Override
      public Optional<String> shortfall() {
        return TemplateCommand.this.shortfall();
      }
    };
  }

  /** The title of a window that shows an output. */
  final String titled(String output) {
    return ShownResult.titled(output, subject);
  }

  final List<Option<?>> options() {
    return options;
  }

  final synchronized Fields fields() {
    if (fields == null) {
      fields =
          new Fields(
              this, new CommandInfo(getClass(), getClass().getAnnotation(Plugin.class)), options);
    }
    return fields;
  }

  final Field field(String key) {
    return fields().get(key);
  }

  /** The values of the options. */
  final Settings settings() {
    return fields().settings();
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
