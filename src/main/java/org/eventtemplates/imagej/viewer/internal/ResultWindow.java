package org.eventtemplates.imagej.viewer.internal;

import ij.IJ;
import ij.WindowManager;
import ij.plugin.frame.PlugInFrame;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.imagej.internal.Desk;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Templates;
import org.eventtemplates.settings.internal.FigureSettings;
import org.eventtemplates.settings.internal.Mentions;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.PlotOptions;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.TextLists;

/**
 * One window for a result: its warnings, its types and channels, and the figure of those chosen.
 */
public final class ResultWindow {
  private static final int WIDTH = 1240;
  private static final int HEIGHT = 640;
  private static final int LIST_WIDTH = 300;
  private static final int MOST_TYPE_LINES = 9;

  /** After so many, colours repeat. */
  private static final int FIRST_TYPES = 12;

  private static final int MOST_WARNING_LINES = 6;
  private static final Color AMBER = new Color(0xFFF3CD);

  private final ShownResult shown;
  private final Result result;
  private final Map<String, Curves> types;
  private final NameTable typeTable;
  private final ChannelChooser chooser;
  private final FigureBar bar;
  private final FigureView figure = new FigureView(this::drag, ResultWindow::inLabels);
  private final JLabel status = Controls.plain("status", new JLabel());
  private final JLabel news = Controls.plain("news", new JLabel());
  private volatile String span = "";
  private volatile Map<String, String> view = Collections.emptyMap();

  private ResultWindow(ShownResult shown) {
    this.shown = shown;
    result = shown.result();
    types = Curves.of(result);
    typeTable = new NameTable("types", this::chooseTypes, "Type", "Events", "p", "Respond");
    typeTable.explain(
        "p tests for a response anywhere. Respond counts the channels or pixels with q below 0.05.");
    typeTable.fill(types.values().stream().map(this::line).collect(Collectors.toList()));
    typeTable.showLines(Math.min(types.size(), MOST_TYPE_LINES));
    typeTable.choose(types.keySet().stream().limit(FIRST_TYPES).collect(Collectors.toList()));
    chooser =
        result.templates().grid().isPresent()
            ? new PixelChooser(result, types, shown.scene(), this::redraw)
            : new TraceChooser(result, shown.scene(), this::redraw);
    bar = new FigureBar(result, lags(), this::values, this::redraw);
    status.setForeground(Color.DARK_GRAY);
    chooseTypes();
  }

  /**
   * Opens the window of a registered result, and waits for it.
   *
   * @param spelling puts a warning in the words of the dialogs
   * @param buttons the menu entry that each button runs, by its label
   */
  public static void open(
      ShownResult shown, UnaryOperator<String> spelling, Map<String, String> buttons) {
    List<String> warnings =
        shown.warnings().stream().map(spelling).distinct().collect(Collectors.toList());
    Runnable opening = () -> new ResultWindow(shown).frame(warnings, buttons);
    if (EventQueue.isDispatchThread()) {
      opening.run();
    } else {
      CompletableFuture.runAsync(opening, EventQueue::invokeLater).join();
    }
  }

  Map<String, String> view() {
    return view;
  }

  String span() {
    return span;
  }

  String mapped() {
    return chooser.mapped();
  }

  void say(String message) {
    news.setText(message);
  }

  private void frame(List<String> warnings, Map<String, String> buttons) {
    JPanel lists = Controls.stacked(typeTable.pane, chooser.list(), null);
    lists.setPreferredSize(new Dimension(Controls.scaled(LIST_WIDTH), 0));
    JPanel plot = Controls.stacked(bar.panel, figure, status);
    JPanel body = new JPanel(new BorderLayout(6, 0));
    body.add(lists, BorderLayout.WEST);
    body.add(chooser.picture().map(picture -> beside(picture, plot)).orElse(plot));
    JPanel top = new JPanel(new BorderLayout(0, 3));
    top.add(Controls.heading(summary()), BorderLayout.NORTH);
    if (!warnings.isEmpty()) {
      top.add(banner(warnings));
    }
    JPanel all = Controls.stacked(top, body, actions(buttons));
    all.setBorder(BorderFactory.createEmptyBorder(6, 6, 3, 6));
    JRootPane root = new JRootPane();
    root.setContentPane(all);
    Shell frame = new Shell(shown);
    frame.add(root);
    Rectangle room = Desk.room();
    frame.setSize(
        Math.min(room.width, Controls.scaled(WIDTH)),
        Math.min(room.height, Controls.scaled(HEIGHT)));
    frame.setLocation(room.x + (room.width - frame.getWidth()) / 2, room.y);
    frame.setMinimumSize(new Dimension(Math.min(room.width, 900), Math.min(room.height, 480)));
    WindowManager.addWindow(frame);
    shown.attach(this);
    Desk.spare(top);
    frame.setVisible(true);
  }

  private static Settings settings(Map<String, String> options) {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : PlotOptions.ALL) {
      settings = settings.withText(option, options.get(option.key()));
    }
    return settings;
  }

  private static String inLabels(String message) {
    return Mentions.respell(
        message,
        key ->
            PlotOptions.ALL.stream()
                .filter(option -> option.key().equals(key))
                .findAny()
                .map(option -> "\"" + option.label() + "\""));
  }

  private static JPanel beside(JComponent picture, JPanel plot) {
    JPanel both = new JPanel(new GridLayout(1, 2, 6, 0));
    both.add(picture);
    both.add(plot);
    return both;
  }

  private String summary() {
    Templates templates = result.templates();
    int recordings = result.report().recordings().size();
    return shown.subject()
        + (recordings > 0 ? ": mean of " + Words.count(recordings, "recording") + ", " : ": ")
        + Words.count(
            templates.channels().size(),
            templates.grid().isPresent()
                ? "pixel"
                : shown.scene().rois().isEmpty() ? "channel" : "ROI")
        + " at "
        + Words.number(templates.rate(), 6)
        + " Hz, fitted by "
        + result.report().method();
  }

  private static JComponent banner(List<String> warnings) {
    JTextArea text = Controls.plain("warnings", new JTextArea());
    StringJoiner lines = new StringJoiner("\n");
    for (int i = 0; i < warnings.size(); i++) {
      String number = warnings.size() > 1 ? " " + (i + 1) + " of " + warnings.size() : "";
      lines.add("Warning" + number + ": " + warnings.get(i));
    }
    text.setText(lines.toString());
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    text.setCaretPosition(0);
    text.setCaretColor(AMBER);
    text.setBackground(AMBER);
    text.setForeground(Color.BLACK);
    text.setMargin(new Insets(2, 6, 2, 6));
    text.setSize(Math.min(Desk.room().width, Controls.scaled(WIDTH)) - 50, Short.MAX_VALUE);
    int line = text.getFontMetrics(text.getFont()).getHeight();
    JScrollPane pane = new JScrollPane(text);
    pane.setPreferredSize(
        new Dimension(
            0, Math.min(text.getPreferredSize().height, MOST_WARNING_LINES * line + 4) + 4));
    return pane;
  }

  private JPanel actions(Map<String, String> buttons) {
    JPanel row = Controls.row();
    buttons.forEach((label, entry) -> row.add(Controls.button(label, () -> run(entry))));
    news.setForeground(Color.DARK_GRAY);
    say(shown.folder().map(folder -> "Saved in " + folder).orElse("Not saved yet"));
    JPanel line = new JPanel(new BorderLayout(8, 0));
    line.add(row, BorderLayout.WEST);
    line.add(news);
    return line;
  }

  private void run(String entry) {
    redraw();
    shown.press();
    IJ.doCommand(entry);
  }

  private NameTable.Line line(Curves type) {
    Optional<EventSummary> events = Optional.ofNullable(result.report().events().get(type.name()));

    return new NameTable.Line(
        type.colour(),
        true,
        type.name(),
        events.map(summary -> Integer.toString(summary.used())).orElse(""),
        Controls.chance(
            events
                .map(EventSummary::pValue)
                .orElseGet(() -> Responses.overall(result, type.name()))
                .orElse(Double.NaN)),
        type.isTested() ? Long.toString(type.responding()) : "");
  }

  private List<Curves> chosenTypes() {
    return typeTable.chosen().stream().map(types::get).collect(Collectors.toList());
  }

  private void chooseTypes() {
    chooser.follow(chosenTypes());
    bar.follow(chosenTypes().size());
    redraw();
  }

  private DoubleSummaryStatistics lags() {
    return types.values().stream()
        .flatMapToDouble(type -> Arrays.stream(type.times()))
        .summaryStatistics();
  }

  private DoubleSummaryStatistics values() {
    return chosenTypes().stream()
        .flatMapToDouble(type -> chooser.chosen().stream().flatMapToDouble(type::extent))
        .summaryStatistics();
  }

  private void drag(double start, double end) {
    if (start == end) {
      chooser.pointAt(start);
    }
    DoubleSummaryStatistics lags = lags();
    double step = Math.pow(10, Math.floor(Math.log10((lags.getMax() - lags.getMin()) / 50)));
    double from =
        step * Math.max(Math.ceil(lags.getMin() / step), Math.rint(Math.min(start, end) / step));
    double to =
        step * Math.min(Math.floor(lags.getMax() / step), Math.rint(Math.max(start, end) / step));
    span = from < to ? Words.number(from, 6) + "," + Words.number(to, 6) : "";
    redraw();
  }

  private void redraw() {
    List<Channel> channels = result.templates().channels();
    List<String> chosen =
        chooser.chosen().stream().map(c -> channels.get(c).name()).collect(Collectors.toList());
    Map<String, String> options = new LinkedHashMap<>();
    options.put(FigureSettings.CHANNELS.key(), TextLists.join(chosen));
    options.put(FigureSettings.TYPES.key(), TextLists.join(typeTable.chosen()));
    bar.addTo(options, chosen.size());
    if (chosen.size() == channels.size() && !bar.isSideBySide()) {
      options.put(FigureSettings.CHANNELS.key(), ""); // A recorded line then suits any recording.
    }
    options.put(FigureSettings.SHADE.key(), span);
    status.setText(
        span.isEmpty()
            ? " Drag across the plot to choose a window to measure."
            : " Chosen to measure: " + span.replace(",", " to ") + " s. A click clears it.");
    if (chosen.isEmpty() || typeTable.chosen().isEmpty()) {
      view = Collections.emptyMap();
      figure.explain("Choose at least one type and one channel.");
    } else if (!options.equals(view)) {
      view = Collections.unmodifiableMap(options);
      figure.show(() -> PlotOptions.figure(result, settings(options)));
    }
  }

  /** A frame that ImageJ lists in its Window menu, and that a macro can select and close. */
  private static final class Shell extends PlugInFrame {
    private static final long serialVersionUID = 1L;

    private final transient ShownResult shown;

    Shell(ShownResult shown) {
      super(shown.title());
      this.shown = shown;
    }

    @Override
    public void toFront() {
      shown.use(); // A macro's selectWindow goes on before the screen reports the change.
      super.toFront();
    }

    @Override
    public void windowActivated(WindowEvent event) {
      super.windowActivated(event);
      if (!IJ.isMacro()) {
        shown.use();
      }
    }

    @Override
    public void close() {
      super.close();
      shown.forget();
    }
  }
}
