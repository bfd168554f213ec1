using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What a command knows of a table before it is read.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Columns">The names of the columns that it wants, if it knows any. They show which row is the heading.</param>
/// <param name="MostRows">The limit on rows of data.</param>
internal sealed partial record TableRequest(string Name, IReadOnlyList<string> Columns, int MostRows)
{
    /// <summary>The limit on a list, whose rows may be of any length.</summary>
    public const int MostListedCells = 2_000_000;

    /// <summary>The limit on any other table. It is that of Excel.</summary>
    public const int MostColumns = 16_384;

    /// <summary>The lines that are data, if the user has said.</summary>
    public LineRanges? Rows { get; init; }

    /// <summary>Whether rows with any of the usual marks for a missing value are left out.</summary>
    public bool SkipsMissing { get; init; }

    /// <summary>The user's own marks for a missing value. Their rows are always left out.</summary>
    public IReadOnlyList<string> MissingTexts { get; init; } = [];

    /// <summary>Whether the file may be a mere list of numbers, any number of them to a line.</summary>
    public bool MayBeList { get; init; }

    /// <summary>Whether a row may leave out cells at its end that hold numbers in other rows.</summary>
    public bool AllowsShortRows { get; init; }

    /// <summary>What the table should hold, in words.</summary>
    public string Shape { get; init; } = "a row for each value";

    /// <summary>Why there is a limit on rows, or how to get under it.</summary>
    public string LimitAdvice { get; init; } = "";

    /// <summary>The number, from 1, in a text such as "[#2]" or "#2", which names a column by its place.</summary>
    public static int? PlaceIn(string text) =>
        Place().Match(text) is { Success: true } place ? int.Parse(place.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>Which cells of a row are the names of wanted columns. A small whole number is a column's place, not its name.</summary>
    public IEnumerable<int> WantedIn(string[] cells) =>
        Enumerable
            .Range(0, cells.Length)
            .Where(column =>
                Columns.Contains(cells[column], StringComparer.OrdinalIgnoreCase)
                && !(int.TryParse(cells[column], CultureInfo.InvariantCulture, out var place) && place <= cells.Length)
            );

    /// <summary>Whether a cell that should hold a value holds a mark in its place, a usual one or the user's.</summary>
    public bool MarksMissing(string cell) =>
        cell != "" && (CellText.LacksValue(cell) || MissingTexts.Any(text => CellText.AreAlike(cell, text)));

    /// <summary>Refuses a file as soon as it is seen to be past a limit. Titles, comments and totals get an allowance.</summary>
    public void RequireWithinLimits(int rows, long cells, int widestRow)
    {
        if (MayBeList && cells > MostListedCells)
            throw new InputException(Invariant($"{Name}: the file is past the limit of {MostListedCells:N0} cells"));
        if (!MayBeList && widestRow > MostColumns)
            throw TooManyColumns();
        if (rows > MostRows + (cells > MostListedCells ? TableSample.MostRows : MostRows))
            throw TooManyRows();
    }

    public InputException TooManyColumns() => new(Invariant($"{Name}: a row is past the limit of {MostColumns:N0} cells"));

    public InputException TooManyRows() => new(Invariant($"{Name}: the table is past the limit of {MostRows:N0} rows{LimitAdvice}"));

    /// <summary>A remark on a row, after its place and its cells.</summary>
    public string About(TableRow row, string remark) => $"{Name}:{row.Line}: {row.Quoted} {remark}";

    public InputException Error(int line, string cause) => new($"{Name}:{line}: {cause}");

    [GeneratedRegex(@"^\[?#([0-9]{1,7})\]?$")]
    private static partial Regex Place();
}
