package org.eventtemplates.imagej;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import java.awt.Button;
import java.awt.Choice;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Channel;

/** A plot for each channel, drawn when it is asked for. They are shown in one window. */
@Internal
public final class ChannelPlots extends AbstractList<Plot> {
  private final List<Channel> channels;
  private final int first;
  private final IntFunction<Plot> plots;

  ChannelPlots(List<Channel> channels, int first, IntFunction<Plot> plots) {
    this.channels = channels;
    this.first = first;
    this.plots = plots;
  }

  @Override
  public Plot get(int channel) {
    return plots.apply(channel);
  }

  @Override
  public int size() {
    return channels.size();
  }

  /** Opens a plot window with a menu of the channels, and returns its image. */
  public ImagePlus show() {
    Plot plot = get(first);
    PlotWindow window = Displays.open(plot);
    if (window != null && size() > 1) {
      window.add(chooser(window));
      window.pack();
    }
    return plot.getImagePlus();
  }

  private Panel chooser(PlotWindow window) {
    Choice choice = new Choice();
    channels.forEach(channel -> choice.add(channel.name()));
    choice.select(first);
    IntConsumer move =
        step -> {
          choice.select(Math.floorMod(choice.getSelectedIndex() + step, size()));
          Plot shown = window.getPlot();
          Plot next = get(choice.getSelectedIndex());
          Dimension size = shown.getSize();
          next.setSize(size.width, size.height);
          double[] limits = shown.getLimits();
          double[] own = next.getLimits();
          boolean sameView = limits[0] == own[0] && limits[1] == own[1];
          next.setLimits(
              limits[0], limits[1], sameView ? own[2] : Double.NaN, sameView ? own[3] : Double.NaN);
          String title = window.getImagePlus().getTitle();
          window.drawPlot(next);
          window.getImagePlus().setTitle(title);
        };
    choice.addItemListener(event -> move.accept(0));
    Button back = new Button(" < ");
    back.addActionListener(event -> move.accept(-1));
    Button on = new Button(" > ");
    on.addActionListener(event -> move.accept(1));
    Panel panel = new Panel(new FlowLayout(FlowLayout.CENTER, 5, 0));
    panel.add(new Label("Channel"));
    panel.add(back);
    panel.add(choice);
    panel.add(on);
    return panel;
  }

  /** A short name, because a script's console would otherwise draw every plot to list it. */
  @Override
  public String toString() {
    return "plots of " + size() + " channels";
  }
}
