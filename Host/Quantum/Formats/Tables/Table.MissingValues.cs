using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

// Cells that lack a value, in the columns that are read.
internal sealed partial class Table
{
    /// <summary>Whether the user wants rows with an empty cell left out.</summary>
    public bool SkipsEmpty => request.SkipsMissing || request.MissingTexts.Contains("");

    public bool HasMissingTexts => request.MissingTexts.Count > 0;

    /// <summary>Refuses a workbook in which one of these columns has a formula that was never worked out.</summary>
    public void RequireSavedValues(IReadOnlyCollection<int> columns)
    {
        foreach (var row in Rows.Where(row => columns.Any(column => row[column] == PlainWorkbook.UnsavedFormula)))
        {
            var column = Listed(columns.Where(column => row[column] == PlainWorkbook.UnsavedFormula).Take(1));
            throw RowError(row.Line, $"the formula in column {column} has no saved value: open the workbook in a spreadsheet, and save it");
        }
    }

    /// <summary>Leaves out the rows in which one of these columns has a value that the user takes for missing, and says how many.</summary>
    /// <param name="columns">The columns that are read.</param>
    /// <param name="emptyLines">How many empty lines are left out besides.</param>
    /// <param name="skipsEmpty">Whether an empty cell is left out unasked.</param>
    public void LeaveOutMissing(IReadOnlyCollection<int> columns, int emptyLines = 0, bool skipsEmpty = false)
    {
        RequireSavedValues(columns);
        bool Holds(TableRow row, string text) => columns.Any(column => CellText.AreAlike(row[column], text));
        foreach (var text in request.MissingTexts.Where(text => text != "" && !Rows.Exists(row => Holds(row, text))))
            Warnings.Add($"{Name}: no value is {TextInput.Quote(text)}, which {Setting.Missing} names");

        bool IsLeftOut(TableRow row) =>
            request.MissingTexts.Any(text => Holds(row, text))
            || (skipsEmpty && Holds(row, ""))
            || (request.SkipsMissing && columns.Any(column => CellText.LacksValue(row[column])));
        var count = emptyLines + Rows.RemoveAll(IsLeftOut);
        if (count > 0 && Rows.Count == 0 && !request.MayBeList)
            throw new InputException($"{Name}: a value is missing in every row");
        if (count > 0)
            Warnings.Add(Invariant($"{Name}: {count:N0} {(count == 1 ? "row is" : "rows are")} left out, since a value is missing"));
    }

    /// <summary>The refusal of a missing value.</summary>
    public InputException Missing(int line, string cause) => RowError(line, $"{cause}: to leave out such rows, give {Setting.SkipMissing}");
}
