using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Finds the marked items in a table. What could be read in two ways is refused.</summary>
internal sealed partial class ItemColumns(NumberTable table)
{
    public IEnumerable<ItemRange> Ranges(long items, string? column)
    {
        var chosen = column is null ? OnlyColumnOfNumbers() : Find(column);
        if (
            items > 2
            && table.Rows.SelectMany(row => chosen is { } index ? row.Cells.Skip(index).Take(1) : row.Cells).ToList() is var all
            && all.Count == items
            && all.TrueForAll(cell => cell is "0" or "1")
        )
        {
            throw table.Error(table.Rows[0].Line, "this looks like a 0 or 1 for every item: list the numbers of the marked items instead");
        }

        foreach (var (line, cells) in table.Rows)
        {
            for (var index = 0; index < cells.Length; index++)
            {
                if (chosen is { } only && index != only)
                    continue;
                if (
                    chosen is null
                    && table.Delimiter == ","
                    && index > 0
                    && ThousandsGroup().IsMatch(cells[index])
                    && cells[index - 1].Length is >= 1 and <= 3
                    && cells[index - 1][0] != '0'
                )
                {
                    throw table.Error(
                        line,
                        $"'{cells[index - 1]},{cells[index]}' may be one number or two: write numbers without separators or leading zeros"
                    );
                }

                foreach (
                    var range in ItemList.Parse(Plain(cells[index], line, isAlone: cells.Length == 1), items, $"{table.Name}:{line}")
                )
                {
                    yield return range;
                }
            }
        }
    }

    // Null if every cell is to be read.
    private int? OnlyColumnOfNumbers()
    {
        var numeric = table
            .Rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(index => NumberTable.IsNumeric(row.Cells[index])))
            .Distinct()
            .ToList();
        if (numeric is [var only])
        {
            // Words beside the column are labels, unless they say which rows count, or there is no number in their row.
            if (table.Rows.Find(row => row.Cells.Any(Denial().IsMatch)) is (var denied, not null))
            {
                throw table.Error(
                    denied,
                    "this row seems to say that its item is not marked: keep only the marked rows, or give ‹column› to count them all"
                );
            }

            var (line, stray) = table.Rows.Find(row =>
                row.Cells.ElementAtOrDefault(only) is null or "" || (Total().IsMatch(row.Cells[0]) && only > 0)
            );
            return stray is null
                ? only
                : throw table.Error(
                    line,
                    $"{TextInput.Quote(string.Join(table.Delimiter, stray))} is not a row with an item: remove it, or give ‹column›"
                );
        }
        bool CountsRowsFrom(int first) =>
            table.Rows.Count > 2
            && table.Rows.Index().All(each => each.Item.Cells is [var number, not "", ..] && number == $"{each.Index + first}");
        if (
            numeric.Count > 1
            && (
                CountsRowsFrom(0)
                || CountsRowsFrom(1)
                || (table.Header.Length > numeric.Max() && table.Header.Skip(1).Any(cell => cell != ""))
            )
        )
        {
            throw table.Error(
                table.Rows[0].Line,
                $"several columns hold numbers ({string.Join(", ", numeric.Order().Take(9).Select(NameOf))}): "
                    + "say which lists the items with ‹column›"
            );
        }

        return null;
    }

    private string NameOf(int column) =>
        table.Header.ElementAtOrDefault(column) is { Length: > 0 } title ? TextInput.Quote(title) : $"number {column + 1}";

    private int Find(string column)
    {
        var named = Enumerable
            .Range(0, table.Header.Length)
            .Where(index => table.Header[index].Equals(column, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return named is [var only] ? only
            : named is []
            && int.TryParse(column, CultureInfo.InvariantCulture, out var number)
            && number >= 1
            && table.Rows.Exists(row => row.Cells.Length >= number)
                ? number - 1
            : throw new InputException(
                $"{table.Name}: not exactly one column is called {TextInput.Quote(column)}: "
                    + "give its name in the header row, or its number from 1"
            );
    }

    // A comma or blank inside a cell may be a decimal or thousands mark, unless the cell is a whole line.
    private string Plain(string cell, int line, bool isAlone) =>
        (isAlone && (table.Delimiter != "," || cell.Contains(' ', StringComparison.Ordinal))) || !MarkedNumber().IsMatch(cell) ? cell
        : cell.Split(',') is [var whole, "0" or "00"] ? whole
        : throw table.Error(
            line,
            $"{TextInput.Quote(cell)} may be a decimal, a number with separators or a list: write whole numbers, one to a cell"
        );

    [GeneratedRegex(@"^[0-9]+(,[0-9]+|([, ][0-9]{3})+)$")]
    private static partial Regex MarkedNumber();

    [GeneratedRegex("^(false|no)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Denial();

    [GeneratedRegex("^0[0-9]{2}$")]
    private static partial Regex ThousandsGroup();

    [GeneratedRegex(@"^(grand )?(total|sum|count)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();
}
