using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Takes a value and a weight from the columns of a table.</summary>
internal sealed class ValueColumns
{
    // What the only column of numbers is called in a table without a heading. Several are x1, x2 and so on.
    private const string Unnamed = "x";

    private readonly Table table;
    private readonly char? decimalMark;

    // A column under a heading of several rows has several names.
    private readonly List<(string Name, int Column)> names;

    public ValueColumns(Table table, char? decimalMark)
    {
        this.table = table;
        this.decimalMark = decimalMark;
        if (table.Rows is [])
        {
            throw new InputException(
                $"{table.Name}: {(table.HeadingLine is null ? "the table is empty" : "there are no rows under the heading")}"
            );
        }

        names = table.HeadingLine is null
            ? NamesWithoutHeading()
            : [.. Enumerable.Range(0, table.Width).SelectMany(column => table.NamesOf(column).Select(name => (name, column)))];
    }

    public static TableRequest Request(string name, string? value, string? weight) =>
        new(name, [.. new[] { value, weight }.OfType<string>().SelectMany(ValueSyntax.NamesIn)], RandomValue.MostPoints)
        {
            LimitAdvice = ": the circuit takes a rotation for each",
        };

    public RandomValue Read(string? value, string? weight)
    {
        AddPlaces([value, weight]);
        var weighing = weight is null ? null : Parse(weight);
        value ??= OnlyColumn(weighing?.Used.Select(place => names[place].Column) ?? []);
        var expression = Parse(value);
        LeaveOutMissing([.. expression.Used.Concat(weighing?.Used ?? []).Select(place => names[place].Column)]);

        var cells = (weighing?.Used ?? []).Union(expression.Used).ToDictionary(place => place, NumbersAt);
        string PlaceOf(int row) => $"{table.Name}:{table.Rows[row].Line}";
        var read = ValueRows.OfCells(table.Name, expression, weighing, cells, PlaceOf, [.. table.Warnings.Distinct()]);
        read.Notes = [.. read.Notes, .. table.Notes];
        return read;
    }

    // "#2" becomes a name of the second column only where it is used, so that no list of names is cluttered with places.
    private void AddPlaces(IEnumerable<string?> expressions)
    {
        foreach (var name in expressions.OfType<string>().SelectMany(ValueSyntax.NamesIn).Where(name => name.StartsWith('#')).Distinct())
        {
            if (table.ColumnAt(name) is { } column)
                names.Add((name, column));
        }
    }

    // One amount is enough, so that a column is never passed over for its units, its gaps or a faulty cell.
    private bool HasAmounts(int column) =>
        table.Rows.Exists(row => CellText.IsAmount(row[column]) && !CellText.IsDate(row[column]))
        || table.Rows.Exists(row => CellText.IsSpreadsheetError(row[column]) && !CellText.IsMissing(row[column]))
        || (table.Rows.Exists(row => CellText.IsMissingMark(row[column])) && table.Rows.TrueForAll(row => CellText.IsMissing(row[column])));

    private List<(string Name, int Column)> NamesWithoutHeading()
    {
        var columns = table.Width == 1 ? [0] : Enumerable.Range(0, table.Width).Where(HasAmounts).ToList();
        var called =
            columns.Count == 1
                ? $"its column of numbers is called {Unnamed}"
                : $"the columns are called {Unnamed}1 to {Unnamed}{table.Width}";
        table.Warnings.Add($"{table.Name}:{table.Rows[0].Line}: there is no heading, so this is the first row of data, and {called}");
        return columns is [var only]
            ? [(Unnamed, only)]
            : [.. Enumerable.Range(0, table.Width).Select(column => ($"{Unnamed}{column + 1}", column))];
    }

    private string OnlyColumn(IEnumerable<int> taken)
    {
        var others = names.DistinctBy(each => each.Column).ExceptBy(taken, each => each.Column).ToList();
        var candidates = others.Count > 1 ? others.FindAll(each => HasAmounts(each.Column)) : others;
        if (candidates is [var only])
        {
            // The title of a merged or repeated heading cell may be another column's too.
            var isItsOwn = names.Count(each => each.Name == only.Name) == 1;
            var place = $"#{only.Column + 1}";
            AddPlaces(isItsOwn ? [] : [place]);
            return isItsOwn ? only.Name : $"[{place}]";
        }

        table.RequireSavedValues(candidates.ConvertAll(each => each.Column));
        var orHeading = table.HeadingLine is null ? "the table needs a heading, or " : "";
        throw new InputException($"{table.Name}: {orHeading}say with {Setting.Value} which column to take, of {table.Listed(table.Columns)}");
    }

    private ValueExpression Parse(string text)
    {
        try
        {
            return new ValueExpression(text, names.ConvertAll(each => each.Name)) is { Used.Count: > 0 } expression
                ? expression
                : throw new InputException($"the expression {TextInput.Quote(text)} reads no column");
        }
        catch (InputException refusal)
        {
            var heading = table.HeadingLine is { } line ? $"line {line} is taken for the heading" : "no heading was found";
            throw new InputException($"{table.Name}: {refusal.Message} ({heading}). {Table.ColumnAdvice}");
        }
    }

    // In a single column, an empty cell is saved as an empty line.
    private void LeaveOutMissing(List<int> columns)
    {
        var gaps = table.Width == 1 ? table.Rows.Skip(table.HeadingLine is null ? 1 : 0).Where(row => row.EmptyRowsAbove > 0).ToList() : [];
        if (gaps is [var first, ..] && !table.SkipsEmpty)
            throw table.Missing(first.Line - first.EmptyRowsAbove, $"the cell in column {table.Listed([0])} is empty");
        table.LeaveOutMissing(columns, gaps.Sum(row => row.EmptyRowsAbove));
    }

    private Numeral[] NumbersAt(int place) => new NumberColumn(table, names[place].Column, names[place].Name).Read(decimalMark);
}
