using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Finds the marked items in a table. What could be read in two ways is refused.</summary>
internal sealed partial class ItemColumns(Table table)
{
    public static TableRequest Request(string name, string? column) =>
        new(name, column is null ? [] : [column], TableRequest.MostListedCells) { MayBeList = true, Shape = "a row for each marked item" };

    /// <param name="items">How many items there are in all.</param>
    /// <param name="column">The name or number of the column, if one is asked for.</param>
    public IEnumerable<ItemRange> Ranges(long items, string? column)
    {
        if (column is null && !table.HasStatedRows && table.HeadingLine is { } headingLine)
            CheckHeading(headingLine, items);
        if (table.Rows is [])
        {
            RequireEmptyList();
            return [];
        }

        // Where no column is chosen, every cell is read.
        var chosen = column is null ? OnlyColumnOfNumbers() : Find(column);
        if (chosen is { } only)
            LeaveOutMissing(only, isNamed: column is not null);
        else if (table.HasMissingTexts)
            throw new InputException($"{table.Name}: {Setting.Missing} leaves out whole rows, and a row has several items: give {Setting.Column}");
        else
            table.RequireSavedValues(table.Columns);
        var cells = table.Rows.SelectMany(row => chosen is { } index ? [row[index]] : row.Cells);
        if (items > 2 && cells.All(cell => cell is "0" or "1") && cells.LongCount() == items)
            throw table.Error(table.Rows[0].Line, "this looks like a 0 or 1 for every item: list the numbers of the marked items instead");
        return table.Rows.SelectMany(row => chosen is { } index ? RangesIn(row, index, items) : RangesIn(row, items));
    }

    private IEnumerable<ItemRange> RangesIn(TableRow row, long items)
    {
        for (var index = 1; index < row.Cells.Length && table.Separator == Separator.Comma; index++)
        {
            if (ThousandsGroup().IsMatch(row[index]) && row[index - 1] is [not '0', ..] and { Length: <= 3 })
            {
                throw table.Error(
                    row.Line,
                    $"'{row[index - 1]},{row[index]}' may be one number or two: write numbers without separators or leading zeros"
                );
            }
        }
        return Enumerable.Range(0, row.Cells.Length).SelectMany(index => RangesIn(row, index, items));
    }

    private IEnumerable<ItemRange> RangesIn(TableRow row, int column, long items) =>
        row[column] != "" && CellText.LacksValue(row[column])
            ? throw table.Missing(row.Line, $"{TextInput.Quote(row[column])} is neither an item number nor a range")
            : ItemList.Parse(Plain(row[column], row.Line, isAlone: row.Cells.Length == 1), items, cause => table.RowError(row.Line, cause));

    // A first row of data with a bad cell has no number either, and so looks like a heading.
    private void CheckHeading(int line, long items)
    {
        foreach (var column in table.Columns.Where(column => table.Rows.Exists(row => MayBeItem(row[column]))))
        {
            var title = table.TitleOf(column);
            var quoted = TextInput.Quote(title);
            var numbers = LoneNumber()
                .Matches(title)
                .Select(found => long.TryParse(found.Value, CultureInfo.InvariantCulture, out var number) ? number : items);
            if (CellText.IsMeantAsNumber(title) && !numbers.Any(number => number >= items))
                throw table.Error(line, $"{quoted} may be a heading or an item: give {Setting.Column}, or leave only its number");
            if (numbers.Any(number => number < items))
                table.Warnings.Add($"{table.Name}:{line}: {quoted} is taken for a heading, and its number for no item");
        }
    }

    private void RequireEmptyList()
    {
        if (table.HeadingLine is null || table.Columns.Any(column => table.TitleOf(column).Any(char.IsDigit)))
            throw NoItems();
        table.Warnings.Add($"{table.Name}: the file has a heading, and lists no items");
    }

    private InputException NoItems() =>
        new($"{table.Name}: no item numbers were found in cells of their own; if nothing is marked, give {Setting.EmptyList}");

    // In a column that was asked for by name, an empty cell says that its row has no item.
    private void LeaveOutMissing(int column, bool isNamed)
    {
        table.LeaveOutMissing([column], skipsEmpty: isNamed);
        foreach (var row in table.Rows.Where(row => row[column] == "" && !isNamed))
            throw table.Missing(row.Line, $"{row.Quoted} is not a row with an item");
    }

    private static bool MayBeItem(string cell) => CellText.IsFigure(cell) && !CellText.IsMissing(cell);

    // Dates, and tickets such as "#101", are no items.
    private bool HoldsLabels(int column) =>
        table.Rows.Select(row => row[column]).Where(MayBeItem).All(cell => IsTicket(cell) || CellText.IsDate(cell));

    private static bool IsTicket(string cell) => cell[0] == '#' && !CellText.IsSpreadsheetError(cell);

    private int? OnlyColumnOfNumbers()
    {
        var places = table.Rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(index => MayBeItem(row[index])));
        var numeric = places.Distinct().ToList();
        if (numeric is [])
            return table.Width == 1 && table.Rows.Exists(row => row.HasFigure) ? 0 : throw NoItems();
        if (numeric.Count > 1 && numeric.Exists(column => !HoldsLabels(column)))
        {
            numeric.RemoveAll(column =>
                column < TableRequest.MostColumns && HoldsLabels(column) && table.Rows.TrueForAll(row => row.Cells.Length > column)
            );
        }

        if (numeric is [var only])
        {
            // Words beside the column are labels, unless they say which rows count.
            foreach (var row in table.Rows.Where(row => row.Cells.Any(Denial().IsMatch)))
            {
                throw table.Error(
                    row.Line,
                    $"this row seems to say that its item is not marked: give the marked rows with {Setting.Rows}, or {Setting.Column} to count them all"
                );
            }
            return only;
        }

        var areNumbered = TableRow.AreNumbered(table.Rows) && table.Rows.TrueForAll(row => row[1] != "");
        var hasTitles = table.Width > numeric.Max() && Enumerable.Range(1, table.Width - 1).Any(column => table.TitleOf(column) != "");
        if (!hasTitles && !areNumbered)
            return null;
        var titles = table.Listed(numeric.Order());
        throw table.Error(table.Rows[0].Line, $"several columns hold numbers ({titles}): say which lists the items with {Setting.Column}");
    }

    private int Find(string column)
    {
        var named = table.ColumnsCalled(column);
        if (named is [var only])
            return only;
        if (table.ColumnAt(column) is { } placed)
            return placed;
        var isPlace = int.TryParse(column, CultureInfo.InvariantCulture, out var place) && place >= 1;
        return named is [] && isPlace && table.Rows.Exists(row => row.Cells.Length >= place)
            ? place - 1
            : throw new InputException(
                $"{table.Name}: not exactly one column is called {TextInput.Quote(column)}: "
                    + $"there are {table.Listed(table.Columns)}. {Table.ColumnAdvice}"
            );
    }

    // A comma or blank inside a cell may be a decimal or thousands mark, unless the cell is a whole line.
    private string Plain(string cell, int line, bool isAlone) =>
        (isAlone && (table.Separator != Separator.Comma || cell.Contains(' ', StringComparison.Ordinal))) || !MarkedNumber().IsMatch(cell)
            ? cell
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

    [GeneratedRegex(@"(?<![\w.:/(-])[0-9]+(?![\w:/)-]|\.[0-9])")]
    private static partial Regex LoneNumber();
}
