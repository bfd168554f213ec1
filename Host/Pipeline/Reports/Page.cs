using System.Net;
using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>The frame and the common parts of a report: one file that fetches nothing. All text is escaped here.</summary>
internal static class Page
{
    public static string Escape(string text) => WebUtility.HtmlEncode(SafeText.Of(text));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static string Render(string title, IEnumerable<string> parts) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {string.Join('\n', parts)}
            </body>
            </html>

            """;

    /// <summary>The scripts that step through a figure's frames. JSON is written with "&lt;" escaped, so no frame can end its element.</summary>
    public static string Slider(IEnumerable<JsonObject> frames, string script) =>
        $"""
            <script id="frames" type="application/json">{new JsonArray([.. frames]).ToJsonString()}</script>
            <script>{Resource("slider.js")}{Resource(script)}</script>
            """;

    public static string Section(string id, string heading, string explanation, string html = "") =>
        $"<section id=\"{id}\"><h2>{Escape(heading)}</h2><p>{Escape(explanation)}</p>{html}</section>";

    public static string Definitions(IEnumerable<(string Label, string Text)> lines) =>
        $"<dl>{string.Concat(lines.Select(line => $"<dt>{Escape(line.Label)}</dt><dd>{Escape(line.Text)}</dd>"))}</dl>";

    public static string Table(string[] header, IEnumerable<string[]> rows)
    {
        static string Row(string[] cells, string tag) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>";
        return $"<div class=\"scroll\"><table>{Row(header, "th")}{string.Concat(rows.Select(row => Row(row, "td")))}</table></div>";
    }
}
