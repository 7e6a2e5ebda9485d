package org.eventtemplates.imagej.dialog.internal;

/** A command's help, as HTML that needs no network. It is made from its fields. */
final class HelpPages {
  private HelpPages() {}

  /** What a command does, and each of its fields with its macro key. */
  static String of(Fields command) {
    StringBuilder html = new StringBuilder("<html><body style='width: 450px'>");
    html.append("<h2>").append(command.title()).append("</h2>");
    html.append("<p>").append(escaped(command.info().getDescription()));
    html.append(" A field left empty keeps its default. For a first fit and the choice of a");
    html.append(" method, see Plugins &gt; Event Templates &gt; Help.</p>");
    html.append("<table><tr><th align=left>Field<th align=left>Macro key<th align=left>Meaning");
    for (Field field : command.all()) {
      html.append("<tr valign=top><td>").append(escaped(field.label()));
      html.append("<td nowrap><code>").append(field.key()).append("</code>");
      html.append("<td>").append(escaped(command.inLabels(field.description())));
      if (!field.choices().isEmpty()) {
        html.append(" One of ").append(String.join(", ", field.choices())).append('.');
      }
      if (!field.defaultText().isEmpty()) {
        html.append(" Default: ").append(escaped(field.defaultText())).append('.');
      }
    }
    return html.append("</table></body></html>").toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
