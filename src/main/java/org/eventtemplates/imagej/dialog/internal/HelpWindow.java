package org.eventtemplates.imagej.dialog.internal;

import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.Insets;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.eventtemplates.imagej.internal.Desk;

/**
 * Help that stays open beside the dialog it explains. ImageJ's own blocks that dialog, and is laid
 * out at the text's full height first, a size that X11 can hand back after it was cut down.
 */
public final class HelpWindow {
  private static final String HELP = "Help";
  private static final int WIDTH = 660;
  private static final int HEIGHT = 560;

  private HelpWindow() {}

  /** Shows HTML in a window that closes with its owner. */
  public static void show(Window owner, String title, String html) {
    EventQueue.invokeLater(
        () -> {
          JEditorPane text = new JEditorPane("text/html", html);
          text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
          text.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
          text.setMargin(new Insets(0, 12, 12, 12));
          text.setEditable(false);
          text.setCaretPosition(0);
          JScrollPane pane = new JScrollPane(text);
          pane.setPreferredSize(new Dimension(WIDTH, Math.min(HEIGHT, Desk.room().height - 40)));
          JDialog window = new JDialog(owner, title);
          window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
          window
              .getRootPane()
              .registerKeyboardAction(
                  event -> window.dispose(),
                  KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
                  JComponent.WHEN_IN_FOCUSED_WINDOW);
          window.add(pane);
          window.pack();
          GUI.centerOnImageJScreen(window);
          window.setVisible(true);
        });
  }

  /** An empty dialog whose Help button explains a command's fields. */
  static GenericDialog dialog(String title, Fields fields) {
    String html = HelpPages.of(fields);
    GenericDialog dialog =
        new GenericDialog(title) {
          private static final long serialVersionUID = 1L;

          @Override
          public void actionPerformed(ActionEvent event) {
            if (HELP.equals(event.getActionCommand())) {
              HelpWindow.show(this, title + " " + HELP, html);
            } else {
              super.actionPerformed(event);
            }
          }
        };
    dialog.addHelp(html);
    dialog.setHelpLabel(HELP);
    return dialog;
  }
}
