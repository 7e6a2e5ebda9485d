package org.eventtemplates.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import ij.gui.StackWindow;
import ij.measure.ResultsTable;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eventtemplates.internal.Internal;

/** What a command has to show: images, plots, tables and lines for the log. */
public final class Displays {
  private static final int COMFORTABLE_SIZE = 400;

  private final List<ImagePlus> images = new ArrayList<>();
  private final List<List<Plot>> plots = new ArrayList<>();
  private final Map<String, ResultsTable> tables = new LinkedHashMap<>();
  private final List<Supplier<ImagePlus>> pictures = new ArrayList<>();
  private final List<Runnable> opening = new ArrayList<>();
  private final List<String> log = new ArrayList<>();

  /** Nothing yet. */
  public Displays() {}

  /** Adds an image. The first image or plot is the main one. */
  public void add(ImagePlus image) {
    images.add(image);
    pictures.add(() -> zoomed(image));
  }

  /** Adds a plot. */
  public void add(Plot plot) {
    plots.add(Collections.singletonList(plot));
    pictures.add(
        () -> {
          open(plot);
          return plot.getImagePlus();
        });
  }

  /** Adds a plot for each channel. */
  public void add(ChannelPlots channels) {
    plots.add(channels);
    pictures.add(channels::show);
  }

  /** Adds a table. */
  public void add(String title, ResultsTable table) {
    tables.put(title, table);
  }

  /** Adds text for the log. */
  public void log(String text) {
    log.add(text);
  }

  /** Adds something to do before the windows are opened. */
  @Internal
  public void first(Runnable action) {
    opening.add(action);
  }

  /** The images. */
  public List<ImagePlus> images() {
    return Collections.unmodifiableList(images);
  }

  /** The plots of each window: one, or one for each channel. */
  public List<List<Plot>> plots() {
    return Collections.unmodifiableList(plots);
  }

  /** The tables by title. */
  public Map<String, ResultsTable> tables() {
    return Collections.unmodifiableMap(tables);
  }

  /**
   * Writes the log and opens the windows side by side; the main one becomes the active image.
   *
   * @return the images of the image and plot windows, in the order in which they were added
   */
  public List<ImagePlus> show() {
    log.forEach(Log::write);
    opening.forEach(Runnable::run);
    List<Window> windows = new ArrayList<>();
    if (!GraphicsEnvironment.isHeadless()) {
      tables.forEach((title, table) -> windows.add(opened(title, table)));
    }
    List<ImagePlus> shown = new ArrayList<>();
    for (int i = pictures.size() - 1; i >= 0; i--) {
      ImagePlus image = pictures.get(i).get();
      shown.add(0, image);
      if (image.getWindow() != null) {
        windows.add(0, image.getWindow());
      }
    }
    if (!GraphicsEnvironment.isHeadless() && IJ.getInstance() != null) {
      Tiles.arrange(windows);
      if (!shown.isEmpty() && shown.get(0).getWindow() != null) {
        activate(shown.get(0).getWindow());
      }
    }

    return shown;
  }

  /** The screen reports each new window late, and ImageJ makes the last one reported active. */
  private static void activate(ImageWindow main) {
    for (int attempt = 0, steady = 0; attempt < 20 && steady < 2; attempt++) {
      if (WindowManager.getCurrentWindow() != main) {
        main.toFront();
        WindowManager.setCurrentWindow(main);
      }
      settle();
      steady = WindowManager.getCurrentWindow() == main ? steady + 1 : 0;
    }
  }

  /** Lets the screen answer, and ImageJ hear it. */
  private static void settle() {
    Toolkit.getDefaultToolkit().sync();
    IJ.wait(50);
    if (!EventQueue.isDispatchThread()) {
      CompletableFuture.runAsync(() -> {}, EventQueue::invokeLater).join();
    }
  }

  /** Showing a table under a title that is taken would replace the other's rows. */
  private static Window opened(String title, ResultsTable table) {
    String free = title;
    for (int n = 1; WindowManager.getFrame(free) != null; n++) {
      free = title + "-" + n;
    }
    table.show(free);
    return WindowManager.getFrame(free);
  }

  /** A macro selects a window by its title, so a second fit must not take that of the first. */
  static PlotWindow open(Plot plot) {
    String title = WindowManager.makeUniqueName(plot.getTitle());
    PlotWindow window = plot.show();
    plot.getImagePlus().setTitle(title);
    return window;
  }

  private static ImagePlus zoomed(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
    ImageCanvas canvas = image.getCanvas();
    if (canvas == null || IJ.getInstance() == null) {
      return image;
    }
    ImageWindow window = image.getWindow();
    if (window instanceof StackWindow) {
      ((StackWindow) window).updateSliceSelector(); // It opens at 1, whichever frame is shown.
    }
    int width = image.getWidth();
    int height = image.getHeight();
    double zoom = Math.min(32, COMFORTABLE_SIZE / Math.max(width, height));
    if (height > 2 * Math.max(width, COMFORTABLE_SIZE)) {
      // A long design matrix is unreadable as a whole, so only its start is in view.
      zoom = Math.max(1, Math.min(8, COMFORTABLE_SIZE / width));
      width = Math.min(width, 2 * COMFORTABLE_SIZE);
      height = (int) (COMFORTABLE_SIZE / zoom);
    }
    if (zoom >= 1) {
      // On X11 the bounds that ImageJ sets would keep the window as narrow as it opened.
      window.setMaximizedBounds(GUI.getMaxWindowBounds(window));
      Rectangle view = new Rectangle(width, height);
      Dimension size = new Dimension((int) (width * zoom), (int) (height * zoom));
      // A window that has just opened may yet hear of its first size, which undoes the zoom.
      for (int attempt = 0;
          attempt < 5 && !(attempt > 0 && canvas.getSize().equals(size));
          attempt++) {
        canvas.setSourceRect(view);
        canvas.setSize(size.width, size.height);
        canvas.setMagnification(zoom);
        window.pack();
        settle();
      }
    }
    return image;
  }
}
