using System.Text.RegularExpressions;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// A table with a heading, whose columns are read as numbers when they are asked for. No row is passed over unless it is blank or a
/// comment.
/// </summary>
internal sealed partial class ValueSheet
{
    // Stands for the delimiter of a table of one column, whose commas are all within numbers.
    private const string NoDelimiter = "\u001F";

    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    private readonly List<(int Line, string[] Cells)> rows;
    private readonly string delimiter;
    private readonly char? givenMark;

    public ValueSheet(string text, string name, char? decimalMark)
    {
        Name = name;
        givenMark = decimalMark is null or '.' or ',' ? decimalMark : throw new InputException("a decimal mark is '.' or ','");
        var lines = text.Split('\n');
        var start = Array.FindIndex(lines, line => !(CsvCells.IsComment(line) && !IsHeading(line)) && !Filler().IsMatch(line));
        if (start < 0)
            throw new InputException($"{name}: the table is empty");
        var unquoted = Quoted().Replace(lines[start], "");
        delimiter = Array.Find(Delimiters, unquoted.Contains) ?? NoDelimiter;

        // A row may begin with a label like "#12", so a comment has a blank after its sign, and is no row by its cells.
        bool IsRemark(string line) =>
            line.TrimStart().StartsWith("# ", StringComparison.Ordinal)
            && (delimiter == NoDelimiter || line.Split(delimiter).Length != lines[start].Split(delimiter).Length);
        var remarks = lines.Index().Where(line => line.Index > start && IsRemark(line.Item)).Select(line => line.Index + 1).ToHashSet();
        var body = string.Join('\n', lines.Select((line, index) => remarks.Contains(index + 1) ? "" : line).Skip(start));
        rows = [.. CsvCells.Cut(body, delimiter, name, start + 1).Where(row => !remarks.Contains(row.Line))];
        rows = rows[..(rows.FindLastIndex(row => row.Cells.Any(cell => cell != "")) + 1)];
        if (rows is [])
            throw new InputException($"{name}: the table is empty");

        // In one column, a blank line is how an empty cell is saved.
        if (delimiter != NoDelimiter)
            rows.RemoveAll(row => row.Cells is [] or [""]);
        HeadingLine = rows[0].Line;
        Titles = TakeHeading();
        CheckRows();
    }

    public string Name { get; }

    public int HeadingLine { get; }

    public IReadOnlyList<string> Titles { get; }

    public List<string> Warnings { get; } = [];

    public string PlaceOf(int row) => $"{Name}:{rows[row].Line}";

    public bool HasNumber(int column) => rows.Exists(row => SheetNumber.Of(row.Cells[column]).IsNumber);

    public double[] Numbers(int column)
    {
        var numbers = rows.ConvertAll(row => SheetNumber.Of(row.Cells[column]));
        InputException Bad(int row, string cause) =>
            new($"{PlaceOf(row)}: {TextInput.Quote(rows[row].Cells[column])} in column {TextInput.Quote(Titles[column])} {cause}");
        if (numbers.FindIndex(number => !number.IsNumber) is >= 0 and var wordy)
        {
            throw rows[wordy].Cells[column] == ""
                ? new InputException($"{PlaceOf(wordy)}: the cell in column {TextInput.Quote(Titles[column])} is empty")
                : Bad(wordy, "is not a number");
        }
        var currency = numbers.Find(number => number.Currency != "").Currency;
        if (numbers.FindIndex(number => number.Currency != "" && number.Currency != currency) is >= 0 and var foreign)
            throw Bad(foreign, $"is not in {currency}, as cells above it are");

        var mark = givenMark ?? numbers.Select(number => number.Mark).FirstOrDefault(shown => shown is not null);
        if (mark is null && numbers.FindIndex(number => number.WithPoint != number.WithComma) is >= 0 and var unclear)
        {
            mark = MarkOfTable(rows[unclear].Cells[column])
                ?? throw Bad(unclear, "may have decimals or thousands: give ‹decimalMark›");
        }
        return
        [
            .. numbers.Select(
                (number, row) =>
                    (mark == ',' ? number.WithComma : number.WithPoint)
                    ?? throw Bad(
                        row,
                        $"is no number with a decimal {(mark == ',' ? "comma" : "point")}, which this column is taken to have"
                    )
            ),
        ];
    }

    // A first column may be called "#".
    private static bool IsHeading(string line) => line is ['#', ',' or ';' or '\t', ..];

    // Excel's line that names the delimiter, or a row of empty cells.
    [GeneratedRegex(@"^(?:""?sep=.""?|[\s,;]*)$")]
    private static partial Regex Filler();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^(?:(?:grand|sub)[ -]?)?(?:totals?|sum|summe|gesamt|mean|average)\s*:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    private string[] TakeHeading()
    {
        var (line, first) = rows[0];

        // A table that pandas saves without names has the heading ",0".
        if (first.Any(cell => cell == "") || !first.All(cell => SheetNumber.Of(cell).IsNumber))
        {
            if (first is [var title] && double.TryParse(title, System.Globalization.CultureInfo.InvariantCulture, out _))
                throw new InputException($"{Name}:{line}: {TextInput.Quote(title)} is neither a finite number nor a column's name");
            rows.RemoveAt(0);
            if (first.Any(cell => SheetNumber.Of(cell).IsNumber))
                Warnings.Add($"{Name}:{line}: this row is taken for the heading, though it holds a number");
            return first;
        }
        if (first.Length > 1)
            throw new InputException($"{Name}:{line}: the table needs a heading that names its columns, and this row holds only numbers");
        Warnings.Add($"{Name}:{line}: there is no heading, so {TextInput.Quote(first[0])} is the first value, and the column is called x");
        return ["x"];
    }

    private void CheckRows()
    {
        if (rows is [])
            throw new InputException($"{Name}: there are no rows under the heading");
        if (rows.Count > RandomValue.MostPoints)
        {
            throw new InputException(
                Invariant(
                    $"{Name}: {rows.Count:N0} rows are past the limit of {RandomValue.MostPoints:N0}: the circuit takes a rotation for each"
                )
            );
        }
        foreach (var (line, cells) in rows.Where(row => row.Cells.Length != Titles.Count))
        {
            throw new InputException(
                $"{Name}:{line}: this row has {cells.Length} cells and the heading {Titles.Count}, so its columns cannot be told"
            );
        }
        if (rows.Count > 1 && Titles.Count > 1 && Total().IsMatch(rows[^1].Cells[0]) && !Total().IsMatch(rows[^2].Cells[0]))
        {
            throw new InputException(
                $"{PlaceOf(rows.Count - 1)}: the last row seems to sum up the others: remove it, or give it another label"
            );
        }
    }

    // For a column of cells like "1.500": what the other columns show, or else a point, unless semicolons suggest a decimal comma.
    private char? MarkOfTable(string unclear)
    {
        var shown = rows.SelectMany(row => row.Cells).Select(cell => SheetNumber.Of(cell).Mark).OfType<char>().Distinct().ToList();
        if (shown is [var only])
            return only;
        if (shown.Count > 1 || delimiter == ";" || unclear.Contains(',', StringComparison.Ordinal))
            return null;
        if (delimiter != ",")
        {
            Warnings.Add(
                $"{Name}: {TextInput.Quote(unclear)} is taken to have a decimal point: if that groups thousands, give ‹decimalMark: ','›"
            );
        }
        return '.';
    }
}
