using System.Globalization;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What a command knows of a table before it is read.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Columns">The names of the columns that it wants, if it knows any. They show which row is the heading.</param>
/// <param name="MostRows">The limit on rows of data.</param>
internal sealed record TableRequest(string Name, IReadOnlyList<string> Columns, int MostRows)
{
    /// <summary>The limit on a list, whose rows may be of any length.</summary>
    public const int MostListedCells = 2_000_000;

    /// <summary>The limit on any other table. It is that of Excel.</summary>
    public const int MostColumns = 16_384;

    /// <summary>Whether the file may be a mere list of numbers, any number of them to a line.</summary>
    public bool MayBeList { get; init; }

    /// <summary>Whether a row may leave out cells at its end that hold numbers in other rows.</summary>
    public bool AllowsShortRows { get; init; }

    /// <summary>Why there is a limit on rows, or how to get under it.</summary>
    public string LimitAdvice { get; init; } = "";

    /// <summary>Which cells of a row are the names of wanted columns. A small whole number is a column's place, not its name.</summary>
    public IEnumerable<int> WantedIn(string[] cells) =>
        Enumerable
            .Range(0, cells.Length)
            .Where(column =>
                Columns.Contains(cells[column], StringComparer.OrdinalIgnoreCase)
                && !(int.TryParse(cells[column], CultureInfo.InvariantCulture, out var place) && place <= cells.Length)
            );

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

    public InputException Error(int line, string cause) => new($"{Name}:{line}: {cause}");
}
