package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.WindowManager;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.JTextField;

/** Works a result window with the mouse. Controls are found by their names. */
final class WindowDriver {
  final Frame frame;

  private WindowDriver(Frame frame) {
    this.frame = frame;
  }

  /** Waits for the window with this title, and checks that all of it is on the screen. */
  static WindowDriver titled(String title) {
    Frame frame = Desktop.await("the window " + title, () -> WindowManager.getFrame(title));
    Desktop.await(title + " to show", () -> frame.isShowing() ? frame : null);
    assertTrue(new Rectangle(1366, 768).contains(frame.getBounds()), frame.getBounds().toString());
    return new WindowDriver(frame);
  }

  private static <T> T onScreen(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, EventQueue::invokeLater).join();
  }

  private static void change(Runnable task) {
    CompletableFuture.runAsync(task, EventQueue::invokeLater).join();
  }

  <T extends Component> T part(String name, Class<T> type) {
    return DialogDriver.within(frame, type).stream()
        .filter(part -> name.equals(part.getName()))
        .findAny()
        .orElseThrow(() -> new AssertionError(frame.getTitle() + " has no " + name));
  }

  /** One column of a list, from the top down. */
  List<String> column(String list, int column) {
    JTable table = part(list, JTable.class);
    return onScreen(
        () ->
            IntStream.range(0, table.getRowCount())
                .mapToObj(row -> (String) table.getValueAt(row, column))
                .collect(Collectors.toList()));
  }

  /** Clicks on a name in a list, with Ctrl held if it is to be added. */
  WindowDriver choose(String list, String name, boolean adding) {
    JTable table = part(list, JTable.class);
    Rectangle cell = table.getCellRect(column(list, 0).indexOf(name), 0, true);
    Point at = new Point(cell.x + 5, cell.y + 5);
    click(table, at, at, adding ? InputEvent.CTRL_DOWN_MASK : 0);
    return this;
  }

  /** Presses the left button at one point of a control, and releases it at another. */
  static void click(Component part, Point from, Point to, int keys) {
    int held = keys | InputEvent.BUTTON1_DOWN_MASK;
    change(
        () -> {
          part.dispatchEvent(
              new MouseEvent(
                  part,
                  MouseEvent.MOUSE_PRESSED,
                  0,
                  held,
                  from.x,
                  from.y,
                  1,
                  false,
                  MouseEvent.BUTTON1));
          if (!from.equals(to)) {
            part.dispatchEvent(
                new MouseEvent(
                    part,
                    MouseEvent.MOUSE_DRAGGED,
                    0,
                    held,
                    to.x,
                    to.y,
                    1,
                    false,
                    MouseEvent.NOBUTTON));
          }
          part.dispatchEvent(
              new MouseEvent(
                  part,
                  MouseEvent.MOUSE_RELEASED,
                  0,
                  keys,
                  to.x,
                  to.y,
                  1,
                  false,
                  MouseEvent.BUTTON1));
        });
  }

  WindowDriver press(String name) {
    change(() -> part(name, AbstractButton.class).doClick(0));
    return this;
  }

  WindowDriver pick(String name, String item) {
    change(() -> part(name, JComboBox.class).setSelectedItem(item));
    return this;
  }

  WindowDriver type(String name, String text) {
    JTextField field = part(name, JTextField.class);
    change(
        () -> {
          field.setText(text);
          field.postActionEvent();
        });
    return this;
  }

  /** A control as it is painted now. */
  BufferedImage picture(String name) {
    JComponent part = part(name, JComponent.class);
    return onScreen(
        () -> {
          frame.validate();
          BufferedImage image =
              new BufferedImage(part.getWidth(), part.getHeight(), BufferedImage.TYPE_INT_RGB);
          part.paint(image.getGraphics());
          return image;
        });
  }

  /** Whether a control has some pixels of exactly this colour, as 0xRRGGBB. */
  boolean shows(String name, int colour) {
    BufferedImage image = picture(name);
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return Arrays.stream(pixels).filter(pixel -> (pixel & 0xFFFFFF) == colour).count() > 20;
  }
}
