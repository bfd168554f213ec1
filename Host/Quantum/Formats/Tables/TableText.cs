using System.Text.RegularExpressions;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Finds the separator of a table's text, and cuts the text into rows.</summary>
internal static partial class TableText
{
    private const int SampledLetters = 1 << 19;

    // Of two separators that fit equally well, the earlier is taken. A comma comes late, since it may be a decimal mark.
    private static readonly Separator[] Candidates =
    [
        Separator.Tab,
        Separator.Semicolon,
        Separator.Comma,
        Separator.Bar,
        Separator.None,
        Separator.WideGaps,
        Separator.Blanks,
    ];

    public static (List<TableRow> Rows, Separator Separator) Cut(string text, TableRequest request)
    {
        if (request.Rows is null)
            RequireWithinLimits(text, request);
        if (StartsWithPercentComments().IsMatch(text))
            text = text.Replace("\n%", "\n#").TrimStart('%').Insert(0, "#"); // As MATLAB writes them.
        text = CommentWithOpenQuote().Replace(text, comment => comment.Value.Replace('"', '\''));
        if (BracketedArray().IsMatch(text))
            text = text.Replace('[', ' ').Replace(']', ' '); // As JSON and NumPy print one.

        // Excel may name the separator on the first line.
        var named = NamedSeparator().Match(text);
        text = text[named.Length..];

        // Stated rows are cut by themselves, so that no open quotation mark in another line can swallow them.
        var (above, data) = request.Rows?.Split(text) ?? ("", text);
        if (request.Rows is not null)
            RequireWithinLimits($"{above}\n{data}", request);
        var separator = named.Success ? new Separator(named.Groups[1].Value) : BestSeparator(above, data, request);
        return ([.. separator.Cut(above), .. separator.Cut(data)], separator);
    }

    // This comes before any cell is made, so that a small file which unpacks to millions of them takes no memory.
    private static void RequireWithinLimits(string text, TableRequest request)
    {
        var longestLine = request.MayBeList ? 16 << 20 : 1 << 20;
        var (rows, cells, rowStart, isQuoteOpen) = (0, 0L, 0, false);
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range);
            rowStart = isQuoteOpen ? rowStart : range.Start.Value;
            isQuoteOpen ^= line.Count('"') % 2 == 1 && (isQuoteOpen || OpenQuote().IsMatch(line));
            var width = line.IsWhiteSpace() ? 0 : 1 + CellBoundary().Count(line[..Math.Min(line.Length, longestLine)]);
            rows += line.ContainsAnyExcept(",;\t ") ? 1 : 0;
            cells += width;
            request.RequireWithinLimits(rows, cells, width);
            if (range.End.Value - rowStart > longestLine)
            {
                throw new InputException(
                    Invariant($"{request.Name}: a row is past the limit of {longestLine:N0} characters, or a quotation mark is not closed")
                );
            }
        }
    }

    private static Separator BestSeparator(string above, string text, TableRequest request)
    {
        var sample = text[..Math.Min(text.Length, above.Length + SampledLetters)];
        var plain = request.MayBeList ? Separator.Comma : Separator.None;
        return Candidates
            .Where(each => each == plain || (each != Separator.None && sample.Contains(each.Sign, StringComparison.Ordinal)))
            .Select(each => (Separator: each, Fit: FitOf(each, above, sample, request)))
            .Where(each => each.Fit.Rows > 0)
            .DefaultIfEmpty(
                (
                    Separator: Array.Find(Candidates[..4], each => sample.Contains(each.Sign, StringComparison.Ordinal)) ?? plain,
                    Fit: default
                )
            )
            .MaxBy(each => each.Fit)
            .Separator;
    }

    // A separator fits the better if it gives a heading as wide as the data, then the wanted names, then more even rows that hold figures.
    private static (int Heading, int Wanted, int Rows) FitOf(Separator separator, string above, string sample, TableRequest request)
    {
        var seen = 0;
        var rows = separator.Cut(sample).TakeWhile(row => (seen += row.HasCommentSign ? 0 : 1) <= TableSample.MostRows);
        var layout = new TableLayout([.. separator.Cut(above), .. rows], request, separator);
        var width = layout.Sample.Width;
        var even = layout.Body.FindAll(row => !row.HasBadQuote && row.Cells.Length == width && row.HasFigure);
        var titles = layout.Heading is [var first, ..] ? first.Cells : [];
        var isHeaded = width > 0 && titles.Length == width;
        if (request.Columns.Any(column => TableRequest.PlaceIn(column) > width && !titles.Contains(column)))
            return default;

        if (separator == Separator.None)
        {
            // Under the heading "a,b", the row "1,5" has no decimal comma.
            var cutAtCommas = Separator.Comma.Cut(request.Rows is null ? sample : above);
            var hasCommaInHeading = isHeaded && cutAtCommas.FirstOrDefault(row => row.Line == layout.Heading[0].Line).Cells?.Length > 1;
            if (hasCommaInHeading && even.Exists(row => row[0].Contains(',')))
                return default;
            var unit = even is [var top, ..] ? SheetNumber.Of(top[0]).Unit : "";
            even.RemoveAll(row => SheetNumber.Of(row[0]) is var number && (!number.IsNumber || number.Unit != unit));
        }
        else if (width == 1)
        {
            // Only a list may have no separator in its rows. Its lines then hold nothing but numbers.
            even.RemoveAll(row => !request.MayBeList || separator != Separator.Comma || row[0].Split(' ', '\t', ';', '|').Any(IsLabel));
            isHeaded = false;
        }

        // Blanks also stand inside titles, labels, numbers and ranges, so they need more evidence, and a heading is less of it.
        var hasLabels = even.Count > 1 && Array.Exists(even[0].Cells, IsLabel);
        if (separator.IsBlanks)
        {
            even.RemoveAll(row =>
                Array.Exists(row.Cells, cell => cell.AsSpan().ContainsAny(",;|") && !cell.Contains(' ') && !CellText.IsNumber(cell))
            );
            isHeaded &= !(request.MayBeList && titles is [_, "items" or "Items"] && !request.WantedIn(titles).Any() && !hasLabels);
        }
        if (separator.IsBlanks && (2 * even.Count <= layout.Body.Count || !(isHeaded || hasLabels || !request.MayBeList)))
            return default;
        var heading =
            !isHeaded ? 0
            : separator.IsBlanks || width == 1 ? 1
            : 2;
        return (heading, request.WantedIn(titles).Count(), even.Count);
    }

    private static bool IsLabel(string cell) =>
        cell.StartsWith('#') || CellText.IsDate(cell) || (CellText.IsWord(cell) && cell.Any(char.IsLetter));

    [GeneratedRegex(@"^(?!\s*(?:#|//))(?:.*[,;\t|])? *""[^""]*$")]
    private static partial Regex OpenQuote();

    [GeneratedRegex(@"\A%.*\n%")]
    private static partial Regex StartsWithPercentComments();

    [GeneratedRegex(@"[,;\t|] *| (?=[-0-9])")]
    private static partial Regex CellBoundary();

    [GeneratedRegex(@"^[ \t]*(?:#|//)(?>[^""\n]*""[^""\n]*"")*[^""\n]*""[^""\n]*$", RegexOptions.Multiline)]
    private static partial Regex CommentWithOpenQuote();

    [GeneratedRegex(@"\A(?>\s*(?:#|//).*)*\s*\[[\s\[]*[-0-9""](?s:.*)\](?>\s*(?:#|//).*)*\s*\z")]
    private static partial Regex BracketedArray();

    [GeneratedRegex(@"\A""?sep=([,;\t|])""?[,;\t]*(?=\n)")]
    private static partial Regex NamedSeparator();
}
