package org.trispline.report.internal;

import java.util.List;
import org.trispline.engine.text.Escape;

/** Builds one HTML page with no scripts and no links. */
public final class HtmlPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
            """;

    private final StringBuilder out = new StringBuilder(HEAD);

    /** The command that made the page may be empty. */
    public HtmlPage(String title, String command) {
        element("title", title);
        out.append("<style>\n").append(Resources.text("report.css")).append("</style>\n</head>\n<body>\n");
        element("h1", title);
        if (!command.isEmpty()) {
            element("pre", command);
        }
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void paragraphs(List<String> texts) {
        texts.forEach(text -> element("p", text));
    }

    /** Paragraphs that are marked to catch the eye. */
    public void alerts(List<String> texts) {
        texts.forEach(text ->
                out.append("<p class=\"failure\">").append(Escape.xml(text)).append("</p>\n"));
    }

    /** SVG elements, side by side where there is room. */
    public void pictures(List<String> svgs) {
        markup("<div class=\"pictures\">\n" + String.join("", svgs) + "</div>\n");
    }

    /** Markup whose text is already escaped. */
    public void markup(String html) {
        out.append(html);
    }

    public void element(String tag, String text) {
        out.append("<" + tag + ">").append(Escape.xml(text)).append("</" + tag + ">\n");
    }

    public String html() {
        return out + "</body>\n</html>\n";
    }
}
