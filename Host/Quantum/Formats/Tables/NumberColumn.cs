using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Reads a column as numbers. All its cells must agree on the decimal mark, the currency, the unit and the percent sign.</summary>
internal sealed class NumberColumn(Table table, int column, string title)
{
    private readonly List<SheetNumber> numbers = table.Rows.ConvertAll(row => SheetNumber.Of(row[column]));

    /// <param name="givenMark">The decimal mark, if the user has said which it is.</param>
    public Numeral[] Read(char? givenMark)
    {
        RequireNumbers();
        RequireOneUnit();
        foreach (
            var row in table.Rows.Where(row => row[column] is "-99.99" or "-999" or "-999.0" or "-999.9" or "-9999" or "-9999.0").Take(1)
        )
        {
            table.Warnings.Add($"{table.Name}:{row.Line}: {row[column]} is read as a number: if it marks a missing value, write NA");
        }

        var mark = givenMark ?? numbers.Select(number => number.Mark).FirstOrDefault(shown => shown is not null);
        if (mark is null && numbers.FindIndex(number => number.WithPoint != number.WithComma) is >= 0 and var unclear)
            mark = MarkOfTable(table.Rows[unclear][column]) ?? throw Bad(unclear, "may have decimals or thousands: give ‹decimalMark›");

        double ValueOf(SheetNumber number, int row) =>
            (mark == ',' ? number.WithComma : number.WithPoint)
            ?? throw Bad(row, $"is no number with a decimal {(mark == ',' ? "comma" : "point")}, which this column is taken to have");
        return [.. numbers.Select((number, row) => new Numeral(InDoubles: ValueOf(number, row), Exact: number.Exactly(mark ?? '.')))];
    }

    private string Described(int row) => $"{TextInput.Quote(table.Rows[row][column])} in column {TextInput.Quote(title)}";

    private InputException Bad(int row, string cause) => table.Error(table.Rows[row].Line, $"{Described(row)} {cause}");

    private void RequireNumbers()
    {
        if (numbers.FindIndex(number => !number.IsNumber) is not (>= 0 and var row))
            return;
        var (line, cell) = (table.Rows[row].Line, table.Rows[row][column]);
        throw cell == "" ? table.Missing(line, $"the cell in column {TextInput.Quote(title)} is empty")
        : CellText.IsMissing(cell) ? table.Missing(line, $"{Described(row)} is not a number")
        : cell is "-" or "–" ? Bad(row, "may be zero or missing: write 0 or NA")
        : Bad(row, "is not a number");
    }

    // A spreadsheet may show a currency sign on some rows only, and 0 is the same in any unit.
    private void RequireOneUnit()
    {
        var currency = numbers.Find(number => number.Currency != "").Currency;
        if (numbers.FindIndex(number => number.Currency != "" && number.Currency != currency) is >= 0 and var foreign)
            throw Bad(foreign, $"is not in {currency}, as cells above it are");

        static bool IsZero(SheetNumber number) => (number.WithPoint ?? number.WithComma) == 0;
        if (
            numbers.Exists(number => number.IsPercentage)
            && numbers.FindIndex(number => !number.IsPercentage && !IsZero(number)) is >= 0 and var bare
        )
        {
            throw Bad(bare, "has no %, though other cells have: write all of them as percentages, or none");
        }

        if (numbers.Find(number => number.Unit != "").Unit is not { } unit)
            return;
        if (numbers.FindIndex(number => number.Unit != unit && !IsZero(number)) is >= 0 and var other)
        {
            var first = numbers.FindIndex(number => number.Unit == unit);
            throw other < first
                ? Bad(first, "is not a number like those above it")
                : Bad(other, $"is not in {unit}, as cells above it are");
        }
        table.Warnings.Add(
            $"{table.Name}: the numbers in column {TextInput.Quote(title)} are taken as they stand, in units of {TextInput.Quote(unit)}"
        );
    }

    // For a column of cells like "1.500": what the other columns show, or else a point, unless semicolons suggest a decimal comma.
    private char? MarkOfTable(string unclear)
    {
        var shown = table.Rows.SelectMany(row => row.Cells).Select(cell => SheetNumber.Of(cell).Mark).OfType<char>().Distinct().ToList();
        if (shown is [var only])
            return only;
        if (shown.Count > 1 || table.Separator == Separator.Semicolon || unclear.Contains(',', StringComparison.Ordinal))
            return null;
        if (table.Separator != Separator.Comma)
        {
            table.Warnings.Add(
                $"{table.Name}: {TextInput.Quote(unclear)} is taken to have a decimal point: if that groups thousands, give ‹decimalMark: ','›"
            );
        }
        return '.';
    }
}
