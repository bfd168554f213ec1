namespace ApproxCounting.Pipeline;

/// <summary>Columns of plain text.</summary>
internal static class Table
{
    /// <summary>The first <paramref name="textColumns"/> are aligned left, the others right.</summary>
    public static IEnumerable<string> Lines(string[] header, IEnumerable<string[]> rows, int textColumns)
    {
        var all = rows.Prepend(header).ToList();
        var widths = header.Select((_, column) => all.Max(row => row[column].Length)).ToList();
        return all.Select(row =>
            string.Join(
                    "  ",
                    row.Select((cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))
                )
                .TrimEnd()
        );
    }

    public static IEnumerable<string> Labelled(IEnumerable<(string Label, string Text)> lines)
    {
        var all = lines.ToList();
        var width = all.Select(line => line.Label.Length).Append(10).Max();
        return all.Select(line => $"{line.Label.PadRight(width)} {line.Text}");
    }
}
