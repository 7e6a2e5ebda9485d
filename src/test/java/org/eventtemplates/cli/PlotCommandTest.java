package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.plot.Palette;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The plot command, and the group test that it draws. */
class PlotCommandTest {
  private static final String HOSTILE = "</text><a>&\"x\u0001";
  private static final List<String> NAMES =
      Arrays.asList("Fz Cz C3 C4 Pz Oz T7 T8 VEOG".split(" "));

  @TempDir Path folder;

  /** Noise, and from 0.2 to 0.3 s in bar360 a response at C3 and Cz and a blink. */
  private Path save(String name, int seed, String method, int events) {
    List<Term> terms = new ArrayList<>();
    Map<String, EventSummary> counts = new LinkedHashMap<>();
    for (String type : Arrays.asList("bar360", "bar45", HOSTILE)) {
      terms.add(Term.of(type, Window.ofLags(-10, 39)));
      counts.put(
          type, new EventSummary(counts.isEmpty() ? events : 50, 0, 0, OptionalDouble.empty()));
    }
    Random random = new Random(seed);
    double[][] rows = new double[150][NAMES.size()];
    double[][] errors = new double[150][NAMES.size()];
    for (int i = 0; i < rows.length; i++) {
      double on = i >= 30 && i <= 40 ? 1 : 0;
      Arrays.setAll(
          rows[i],
          c -> 0.2 * random.nextGaussian() + on * (c == 8 ? 20 : c == 2 ? 9 : c == 1 ? 4 : 0));
      Arrays.fill(errors[i], 1);
    }
    List<Channel> channels =
        NAMES.stream().map(n -> new Channel(n, "µV")).collect(Collectors.toList());
    Templates values = Templates.of(terms, 100, channels, rows);
    Report report = new Report("1", method, Collections.emptyMap()).withEvents(counts);
    Result result =
        new Result(values, report, "").withStandardErrors(values.withValues(terms, errors));
    ResultFolder.write(result, Collections.emptyList(), folder.resolve(name), true);
    return folder.resolve(name);
  }

  private Document svg(Path result, String options) throws Exception {
    Path file = folder.resolve("new/figure.svg");
    Run.of("plot {} --overwrite --out {} " + options, result, file).succeeds();
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
  }

  private Document svg(String options) throws Exception {
    return svg(save("fit", 1, "ols", 50), options);
  }

  private static List<Element> all(Document svg, String tag) {
    NodeList nodes = svg.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> (Element) nodes.item(i))
        .collect(Collectors.toList());
  }

  private static List<String> texts(Document svg) {
    return all(svg, "text").stream().map(Element::getTextContent).collect(Collectors.toList());
  }

  /** The heights on the page of the points of the last shape of a colour. */
  private static double[] heights(Document svg, String tag, String paint, int colour) {
    Element shape =
        all(svg, tag).stream()
            .filter(
                element ->
                    element.getAttribute(paint).equals(String.format(Locale.ROOT, "#%06x", colour)))
            .reduce((first, second) -> second)
            .get();
    return Arrays.stream(shape.getAttribute("points").split(" "))
        .mapToDouble(point -> Double.parseDouble(point.split(",")[1]))
        .toArray();
  }

  @Test
  void namesStayTextInNaturalOrder() throws Exception {
    Document svg = svg("--channels Cz --time-unit ms");
    assertEquals(Arrays.asList("</text><a>&\"x ", "bar45", "bar360"), texts(svg).subList(0, 3));
    assertTrue(all(svg, "a").isEmpty());
    assertTrue(texts(svg).containsAll(Arrays.asList("Cz", "Time (ms)", "300", "Amplitude (µV)")));
  }

  @Test
  void aTypeKeepsItsColourAndItsBandHolds95Percent() throws Exception {
    double[] values = ResultFolder.read(save("fit", 1, "ols", 50)).templates().waveform(0, 2);
    for (String option : Arrays.asList("--panels type", "--negative-up")) {
      Document svg = svg("--types bar360 --channels C3 " + option);
      double[] curve = heights(svg, "polyline", "stroke", Palette.line(2));
      double[] band = heights(svg, "polygon", "fill", Palette.line(2));
      double perUnit = (curve[35] - curve[0]) / (values[35] - values[0]);
      assertEquals(option.contains("negative"), perUnit > 0);
      assertEquals(-1.96, (band[0] - curve[0]) / perUnit, 0.005);
    }
  }

  @Test
  void theEyesAreNotNamedAsTheStrongest() throws Exception {
    List<String> texts = texts(svg("--types bar360 --panels type"));
    assertEquals(Arrays.asList("C3", "Cz"), texts.subList(0, 2));
    assertFalse(texts.contains("VEOG"));
  }

  @Test
  void aScalpMapPeaksOverItsSensor() throws Exception {
    Element map = all(svg("--types bar360 --panels scalp --scalp-times 0.25"), "image").get(0);
    byte[] png = Base64.getDecoder().decode(map.getAttribute("xlink:href").split(",")[1]);
    BufferedImage head = ImageIO.read(new ByteArrayInputStream(png));
    int middle = head.getHeight() / 2;
    // C3 is 45° from the vertex, and the edge 112.5°.
    assertEquals(0x0A, head.getRGB((int) (0.6 * middle), middle) >> 8 & 255, 6);
    assertEquals(0xFA, head.getRGB((int) (1.4 * middle), middle) >> 8 & 255, 15);
  }

  @Test
  void aSetSizeIsKeptInBothFormats() throws Exception {
    Element root = svg("--size 85,60 --channels Cz").getDocumentElement();
    assertEquals("85mm 60mm", root.getAttribute("width") + " " + root.getAttribute("height"));
    Path png = folder.resolve("small.PNG");
    Run.of("plot {} --out {} --size 50.8x25.4 --dpi 200", folder.resolve("fit"), png)
        .succeeds()
        .says("smallest text");
    assertEquals(400, ImageIO.read(png.toFile()).getWidth());
    assertEquals(200, ImageIO.read(png.toFile()).getHeight());
  }

  @Test
  void badInputIsNamedAndNothingIsWritten() throws IOException {
    Path fit = save("fit", 1, "ols", 50);
    Path out = folder.resolve("f.svg");
    Run.of("plot {} --out {} --channels Fp1", fit, out).isRefused("\"Fp1\"", "\"Fz\"");
    Run.of("plot {} --out {} --types bar", fit, out).isRefused("\"bar45\"");
    Run.of("plot {} --out {} --scalp-times 300", fit, out).isRefused("in seconds");
    Run.of("plot {} --out {} --time-range 100,300", fit, out).isRefused("in seconds");
    Run.of("plot {} --out {} --size 7,5", fit, out).isRefused("mm");
    Run.of("plot {} --out {}", fit, folder.resolve("f.pdf")).isRefused(".svg or .png");
    Run.of("plot {} --out {}", folder, out).isRefused("report.json");
    assertFalse(Files.exists(out));
    Run.of("plot {} --out {}", fit, Run.write(out, "mine")).isRefused("--overwrite");
    assertEquals("mine", Run.text(out).trim());
  }

  @Test
  void aGroupsClusterIsListedAndDrawn() throws Exception {
    Path study = folder.resolve("study");
    Path mean = folder.resolve("mean");
    IntStream.range(0, 5).forEach(i -> save("study/s" + i, i, "ols", 10));
    Run.of("group {} --out {} --test bar360", study, mean).isRefused("at least 6", "has 5");
    IntStream.range(5, 8).forEach(i -> save("study/s" + i, i, "ols", 10));
    Run.of("group {} --out {} --test bar", study, mean).isRefused("\"bar360\"");
    Run.of("group {} --out {} --test bar45 --test-window 100,300", study, mean).isRefused("0.39 s");
    assertFalse(Files.exists(mean));
    Run run =
        Run.of("group {} --out {} --test bar360,bar45 --cluster-threshold 0.0001", study, mean);
    run.succeeds().says("0.2 to 0.3 s, positive, p = 0.0078, in Cz and C3");
    assertFalse(run.err.contains("shrinks"));
    List<String> rows = Files.readAllLines(mean.resolve("clusters.csv"));
    assertEquals("from,to,channels,mass,p", rows.get(0));
    assertTrue(rows.get(1).matches("0.2,0.3,\"Cz;C3\",[0-9.]+,0.0078125"), rows.get(1));
    assertTrue(Run.text(mean.resolve("methods.txt")).contains("all 128 sign flips"));
    assertTrue(texts(svg(mean, "--channels Cz")).contains("p = 0.0078"));
    assertFalse(texts(svg(mean, "--channels Oz")).contains("p = 0.0078"));
    assertFalse(texts(svg(mean, "--channels Cz --types bar45")).contains("p = 0.0078"));
  }

  @Test
  void aTestWarnsOfUnequalShrinkageAndRefusesCopies() {
    Path study = folder.resolve("study");
    IntStream.range(0, 6).forEach(i -> save("study/s" + i, 1, "joint", 10));
    Run.of("group {} --out {} --test bar360,bar45", study, folder.resolve("mean"))
        .isRefused("60 and 300 events", "shrinks the rarer", "no spread");
  }
}
