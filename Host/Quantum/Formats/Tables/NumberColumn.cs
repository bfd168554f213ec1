using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Reads a column as numbers. All its cells must agree on the decimal mark, the currency, the unit and the percent sign.</summary>
internal sealed partial class NumberColumn(Table table, int column, string title)
{
    private List<SheetNumber> numbers = table.Rows.ConvertAll(row => SheetNumber.Of(row[column]));

    /// <param name="givenMark">The decimal mark, if the user has said which it is.</param>
    public Numeral[] Read(char? givenMark)
    {
        RefuseBitStrings(isKnownDecimal: givenMark is not null);
        RequireNumbers();
        ReadMagnitudes();
        RequireOneUnit();
        foreach (var row in table.Rows.Where(row => Placeholder().IsMatch(row[column])).Take(1))
            Warn(row, $"{row[column]} is read as a number: if it marks a missing value, give {Setting.Missing} {row[column]}");

        var mark = givenMark ?? numbers.Select(number => number.Mark).FirstOrDefault(shown => shown is not null);
        if (mark is null && numbers.FindIndex(number => number.WithPoint != number.WithComma) is >= 0 and var unclear)
            mark = MarkOfTable(table.Rows[unclear][column]) ?? throw Bad(unclear, $"may have decimals or thousands: give {Setting.DecimalMark}");

        double ValueOf(SheetNumber number, int row) =>
            (mark == ',' ? number.WithComma : number.WithPoint)
            ?? throw Bad(row, $"is no number with a decimal {(mark == ',' ? "comma" : "point")}, which this column is taken to have");
        var values = numbers.Select(ValueOf).ToArray();
        foreach (var row in table.HasStatedRows ? [] : new LikelyTotals(table.Rows, values).Find().Take(1))
            Warn(row, $"{row.Quoted} is read as data, though it is the sum of other rows: if it is their total, leave it out with {Setting.Rows}");
        return [.. numbers.Select((number, row) => new Numeral(InDoubles: values[row], Exact: number.Exactly(mark ?? '.')))];
    }

    private static bool IsZero(SheetNumber number) => (number.WithPoint ?? number.WithComma) == 0;

    private void Warn(TableRow row, string warning) => table.Warnings.Add($"{table.Name}:{row.Line}: {warning}");

    private string Described(int row) => $"{TextInput.Quote(table.Rows[row][column])} in column {TextInput.Quote(title)}";

    private InputException Bad(int row, string cause) => table.Error(table.Rows[row].Line, $"{Described(row)} {cause}");

    private InputException Unlike(int row, string cause) => table.RowError(table.Rows[row].Line, $"{Described(row)} {cause}");

    private void RequireNumbers()
    {
        if (numbers.FindIndex(number => !number.IsNumber) is not (>= 0 and var row))
            return;
        var (line, cell) = (table.Rows[row].Line, table.Rows[row][column]);
        var shown = cell.Length <= 20 && !cell.Contains('"') ? cell : "TEXT";
        throw cell == "" ? table.Missing(line, $"the cell in column {TextInput.Quote(title)} is empty")
        : CellText.LacksValue(cell) ? table.Missing(line, $"{Described(row)} is not a number")
        : cell is "-" or "–" ? Bad(row, $"may be zero or missing: write 0, or give {Setting.Missing} \"{cell}\"")
        : table.RowError(line, $"{Described(row)} is not a number: to leave out such rows, give {Setting.Missing} \"{shown}\"");
    }

    // A leading zero shows them for what they are. A spreadsheet drops it, and then only the digits are a sign.
    private void RefuseBitStrings(bool isKnownDecimal)
    {
        var cells = table.Rows.ConvertAll(row => row[column]);
        if (!cells.TrueForAll(cell => cell.All(letter => letter is '0' or '1' or ' ')))
            return;
        if (cells.Exists(cell => cell.Contains('1')) && cells.FindIndex(cell => cell is ['0', _, ..]) is >= 0 and var padded)
        {
            throw Bad(
                padded,
                "is a string of bits, like the rest of its column, and tools disagree on which end is the lowest bit: "
                    + "write the number that each outcome stands for"
            );
        }
        if (!isKnownDecimal && cells.Distinct().Count() > 3 && cells.Exists(cell => cell.Count(letter => letter == '1') > 1))
            table.Warnings.Add($"{table.Name}: column {TextInput.Quote(title)} has only the digits 0 and 1, and is read as decimal");
    }

    // One letter throughout may be a unit, as K is for kelvin. It is a magnitude beside another one, or beside plain numbers under 1,000.
    private void ReadMagnitudes()
    {
        var units = numbers.Where(number => number.Unit != "").DistinctBy(number => number.Unit).ToList();
        var plain = numbers.FindAll(number => number.Unit == "" && !IsZero(number));
        var arePlainSmall = plain.TrueForAll(number => (number.WithPoint ?? number.WithComma) is > -1000 and < 1000);
        var shortensThousands = units is [{ Unit: "K" }] && plain.Count > 0 && arePlainSmall;
        var areSeveral = units.DistinctBy(number => number.Magnitude).Count() > 1 && units.TrueForAll(number => number.Magnitude > 0);
        if (!areSeveral && !shortensThousands)
            return;
        var meanings = units.OrderBy(number => number.Magnitude).Select(number => $"{number.Unit} as 10^{number.Magnitude}");
        table.Warnings.Add($"{table.Name}: column {TextInput.Quote(title)} is read with {string.Join(", ", meanings)}");
        numbers = numbers.ConvertAll(number => number.Magnified());
    }

    // A spreadsheet may show a currency sign on some rows only, and 0 is the same in any unit.
    private void RequireOneUnit()
    {
        var currency = numbers.Find(number => number.Currency != "").Currency;
        if (numbers.FindIndex(number => number.Currency != "" && number.Currency != currency) is >= 0 and var foreign)
            throw Unlike(foreign, $"is not in {currency}, as cells above it are");

        if (
            numbers.Exists(number => number.IsPercentage)
            && numbers.FindIndex(number => !number.IsPercentage && !IsZero(number)) is >= 0 and var bare
        )
        {
            throw Unlike(bare, "has no %, though other cells have: write all of them as percentages, or none");
        }

        if (numbers.Find(number => number.Unit != "").Unit is not { } unit)
            return;
        if (numbers.FindIndex(number => number.Unit != unit && !IsZero(number)) is >= 0 and var other)
        {
            var first = numbers.FindIndex(number => number.Unit == unit);
            throw other < first
                ? Unlike(first, "is not a number like those above it")
                : Unlike(other, $"is not in {unit}, as cells above it are");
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
                $"{table.Name}: {TextInput.Quote(unclear)} is taken to have a decimal point: if that groups thousands, give {Setting.DecimalComma}"
            );
        }
        return '.';
    }

    [GeneratedRegex(@"^-(?:99\.99|999{1,3}(?:\.0+|\.9+)?)$")]
    private static partial Regex Placeholder();
}
