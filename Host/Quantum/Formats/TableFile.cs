using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>A table in a text file or an .xlsx workbook, and how to take it.</summary>
/// <param name="path">The file, or "-" for standard input.</param>
public sealed class TableFile(string path)
{
    /// <summary>The sheet of a workbook. It is needed only if several hold data.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether rows whose value is missing are left out, with a warning that says how many. Otherwise they are refused.</summary>
    public bool SkipsMissing { get; init; }

    /// <summary>
    /// The lines of the file or sheet that are data, all of them, such as "4-6" or "2-5,8-". The heading is sought above them.
    /// By default the reader finds the data by itself.
    /// </summary>
    public string? Rows { get; init; }

    /// <summary>Texts that stand for a missing value, such as "-999". Their rows are left out, with a warning that says how many.</summary>
    public IReadOnlyList<string> MissingTexts { get; init; } = [];

    /// <summary>The file itself, if it is not on a disk.</summary>
    internal byte[]? Content { get; init; }

    private string Name => TextInput.NameOf(path);

    /// <summary>Counts the items that it lists.</summary>
    /// <param name="items">How many items there are in all.</param>
    /// <param name="column">The name or number, from 1, of the column to read, if there are several.</param>
    /// <exception cref="InputException">The file is malformed, ambiguous or past a limit.</exception>
    public Problem ReadItems(long items, string? column = null)
    {
        var table = Read(ItemColumns.Request(Name, column));
        return MarkedItems.Of(items, new ItemColumns(table).Ranges(items, column), Name, table.Warnings, table.Notes);
    }

    /// <summary>Takes its rows as the points of a random value.</summary>
    /// <param name="value">A column, or an expression over the columns; by default the only column of numbers.</param>
    /// <param name="weight">The column of weights, or an expression for them.</param>
    /// <param name="decimalMark">'.' or ',', for a table whose cells do not show which it uses.</param>
    /// <exception cref="InputException">The table is malformed or past the limit, or a value is not finite.</exception>
    public RandomValue ReadValue(string? value = null, string? weight = null, char? decimalMark = null)
    {
        if (decimalMark is not (null or '.' or ','))
            throw new InputException("a decimal mark is '.' or ','");
        var table = Read(ValueColumns.Request(Name, value, weight));
        return new ValueColumns(table, decimalMark).Read(value, weight);
    }

    /// <summary>Reads it as a table of counts.</summary>
    /// <exception cref="InputException">It is no such table.</exception>
    public TallyTable ReadTallies() => new(Read(TallyTable.Request(Name)));

    private Table Read(TableRequest request)
    {
        var asStated = request with
        {
            Rows = Rows is null ? null : new LineRanges(Rows),
            SkipsMissing = SkipsMissing,
            MissingTexts = [.. MissingTexts.Select(text => text.Trim())],
        };
        return Table.Read(TextInput.ReadBytes(path, Content), Sheet, asStated);
    }
}
