package org.eventtemplates.plot.internal.canvas;

import java.math.BigDecimal;
import java.util.Base64;

/** A page written as SVG 1.1, in which curves stay lines and labels stay text. */
public final class SvgCanvas implements Canvas {
  private final StringBuilder out = new StringBuilder();
  private final Lettering lettering;
  private final double resolution;
  private int clips;
  private boolean clipped;

  /** A page of this size in units, each so many millimetres long. */
  public SvgCanvas(Box page, double millimetres, double resolution, Lettering lettering) {
    this.lettering = lettering;
    this.resolution = resolution;
    out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.append("<svg xmlns=\"http://www.w3.org/2000/svg\"");
    out.append(" xmlns:xlink=\"http://www.w3.org/1999/xlink\" version=\"1.1\" width=\"");
    number(page.width * millimetres).append("mm\" height=\"");
    number(page.height * millimetres).append("mm\" viewBox=\"0 0 ");
    number(page.width).append(' ');
    number(page.height).append("\" font-family=\"Arial, Helvetica, sans-serif\"");
    out.append(" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<rect");
    place(page).append(" fill=\"#ffffff\"/>\n");
  }

  /** The whole document. */
  public String finish() {
    unclip();
    return out + "</svg>\n";
  }

  @Override
  public Lettering lettering() {
    return lettering;
  }

  @Override
  public double resolution() {
    return resolution;
  }

  @Override
  public void clip(Box box) {
    unclip();
    out.append("<clipPath id=\"clip").append(++clips).append("\"><rect");
    place(box).append("/></clipPath>\n<g clip-path=\"url(#clip").append(clips).append(")\">\n");
    clipped = true;
  }

  @Override
  public void unclip() {
    out.append(clipped ? "</g>\n" : "");
    clipped = false;
  }

  @Override
  public void rule(double x0, double y0, double x1, double y1, double thickness, int rgb) {
    stroke(new double[] {x0, y0, x1, y1}, thickness, rgb, 1);
    out.append(" stroke-linecap=\"square\"/>\n");
  }

  @Override
  public void line(double[] points, double thickness, int rgb, double opacity) {
    if (points.length > 2) {
      stroke(points, thickness, rgb, opacity);
    } else {
      out.append("<circle");
      attribute("cx", points[0]);
      attribute("cy", points[1]);
      attribute("r", thickness / 2);
      paint("fill", rgb, opacity);
    }
    out.append("/>\n");
  }

  @Override
  public void hairline(double[] points, int rgb, double opacity) {
    line(points, 0.5, rgb, opacity);
  }

  @Override
  public void dashedLine(double[] points, double thickness, int rgb) {
    stroke(points, thickness, rgb, 1);
    attribute("stroke-dasharray", 2.5 * thickness);
    out.append("/>\n");
  }

  @Override
  public void polygon(double[] points, int rgb, double opacity) {
    shape("polygon", points);
    paint("fill", rgb, opacity);
    out.append("/>\n");
  }

  /** The image is enlarged here, since most editors would blur its cells into each other. */
  @Override
  public void image(int[][] colours, Box box) {
    Box whole = new Box(0, 0, box.width, box.height);
    PixelCanvas pixels = new PixelCanvas(whole, resolution, lettering);
    pixels.image(colours, whole);
    out.append("<image");
    place(box).append(" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,");
    out.append(Base64.getEncoder().encodeToString(pixels.png(100 * resolution))).append("\"/>\n");
  }

  @Override
  public void text(Label label, double x, double y, double anchor, int rgb) {
    if (!label.text().isEmpty()) {
      out.append("<text");
      attribute("x", x);
      attribute("y", y + label.capHeight() / 2);
      write(label, anchor, rgb);
    }
  }

  @Override
  public void uprightText(Label label, double x, double y, int rgb) {
    if (!label.text().isEmpty()) {
      out.append("<text transform=\"translate(");
      number(x + label.capHeight() / 2).append(' ');
      number(y).append(") rotate(-90)\"");
      write(label, 0.5, rgb);
    }
  }

  private void write(Label label, double anchor, int rgb) {
    attribute("font-size", label.size());
    out.append(anchor == 0 ? "" : anchor < 1 ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
    paint("fill", rgb, 1);
    out.append(" xml:space=\"preserve\">");
    label.text().codePoints().forEach(this::escape);
    out.append("</text>\n");
  }

  /** XML 1.0 has no way to write a control character or half of a surrogate pair. */
  private void escape(int letter) {
    if (letter == '<' || letter == '>' || letter == '&') {
      out.append(letter == '<' ? "&lt;" : letter == '>' ? "&gt;" : "&amp;");
    } else if (letter >= 0xD800 && letter <= 0xDFFF || letter == 0xFFFE || letter == 0xFFFF) {
      out.appendCodePoint(0xFFFD);
    } else {
      out.appendCodePoint(Math.max(' ', letter));
    }
  }

  private void stroke(double[] points, double thickness, int rgb, double opacity) {
    shape("polyline", points);
    out.append(" fill=\"none\"");
    paint("stroke", rgb, opacity);
    attribute("stroke-width", thickness);
  }

  private void shape(String element, double[] points) {
    out.append('<').append(element).append(" points=\"");
    for (int i = 0; i < points.length; i++) {
      out.append(i == 0 ? "" : i % 2 == 0 ? " " : ",");
      number(points[i]);
    }
    out.append('"');
  }

  private void paint(String part, int rgb, double opacity) {
    out.append(' ').append(part).append("=\"#");
    out.append(Integer.toHexString(0x1000000 | rgb).substring(1)).append('"');
    if (opacity < 1) {
      attribute(part + "-opacity", opacity);
    }
  }

  private StringBuilder place(Box box) {
    attribute("x", box.left);
    attribute("y", box.top);
    attribute("width", box.width);
    attribute("height", box.height);
    return out;
  }

  private void attribute(String name, double value) {
    out.append(' ').append(name).append("=\"");
    number(value).append('"');
  }

  private StringBuilder number(double value) {
    long hundredths = Math.round(100 * value);
    return hundredths % 100 == 0
        ? out.append(hundredths / 100)
        : out.append(BigDecimal.valueOf(hundredths, 2).toPlainString());
  }
}
