using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>A table of counts: the columns k or r, shots and good, and optionally fidelity, in any order and case, among any others.</summary>
public sealed partial class TallyTable
{
    // A schedule's table says with these what its angle stands for, since its circuits may span more states than there are items.
    private const string BasisStates = "basis_states";
    private const string TotalWeight = "total_weight";
    private const string LeastValue = "least_value";
    private const string MostValue = "most_value";

    private const string Rounding = "value_rounding";
    private const string QuantityTitle = "quantity";
    private const string Probability = "probability";
    private const string WantedColumns = "the columns k (its Grover iterations) or r (2k + 1), shots and good";
    private const int MostRows = 100_000;

    private readonly Table table;
    private readonly Dictionary<string, int?> columns = [];

    internal TallyTable(Table table)
    {
        this.table = table;
        if (table.HeadingLine is null)
            throw new InputException($"{table.Name}: no row names the columns: the heading needs {WantedColumns}");
        if (((Column("k") ?? Column("r")), Column("shots"), Column("good")) is not ({ } depth, { } shots, { } good))
        {
            string[] needed = Column("r") is null ? ["k", "shots", "good"] : ["shots", "good"];
            var lacking = string.Join(" or ", needed.Where(title => Column(title) is null));
            throw HeadingError($"no column is called {lacking}: this heading has {table.Listed(table.Columns)}, and needs {WantedColumns}");
        }
        if (table.Rows is [])
            throw HeadingError("there are no rows under the heading");
        table.LeaveOutMissing([depth, shots, good]);
    }

    /// <summary>What messages call it.</summary>
    public string Name => table.Name;

    /// <summary>Whether it has a column of fidelities.</summary>
    public bool HasFidelity => Column("fidelity") is not null;

    /// <summary>What the reader left out, or found doubtful.</summary>
    public IReadOnlyList<string> Warnings => table.Warnings;

    /// <inheritdoc cref="Table.Notes"/>
    internal IReadOnlyList<(string Label, string Text)> Notes => table.Notes;

    /// <summary>Reads a file, or standard input for "-". <see cref="TableFile"/> has more settings.</summary>
    /// <exception cref="InputException">It is no such table.</exception>
    public static TallyTable Read(string path) => new TableFile(path).ReadTallies();

    /// <summary>Reads text.</summary>
    /// <exception cref="InputException">It is no such table.</exception>
    public static TallyTable Parse(string text, string name = "table") => new(Table.Parse(TextInput.Normalise(text), Request(name)));

    /// <summary>The table of a schedule, with its column "good" left empty.</summary>
    public static string Blank(Quantity quantity, IReadOnlyList<(string File, long R, long Shots, double? Fidelity)> circuits)
    {
        var (title, scale) = quantity.Kind switch
        {
            QuantityKind.Count when quantity.Step == 1 => ($",{BasisStates}", Invariant($",{quantity.Scale:F0}")),
            QuantityKind.Count or QuantityKind.WeightedCount => ($",{TotalWeight}", Invariant($",{quantity.Scale:R}")),
            QuantityKind.Mean when quantity.Rounding > 0 => (
                $",{LeastValue},{MostValue},{Rounding}",
                Invariant($",{quantity.Minimum:R},{quantity.Maximum:R},{quantity.Rounding:R}")
            ),
            QuantityKind.Mean => ($",{LeastValue},{MostValue}", Invariant($",{quantity.Minimum:R},{quantity.Maximum:R}")),
            QuantityKind.Probability => ($",{QuantityTitle}", $",{Probability}"),
            _ => ("", ""),
        };

        // A fidelity is a lower bound, so it is rounded down.
        var rows = circuits.Select(row =>
            Invariant(
                $"{row.File},{row.R / 2},{row.Shots},{(row.Fidelity is { } fidelity ? Invariant($",{Math.Floor(fidelity * 1e6) / 1e6:0.######}") : "")}{scale}\n"
            )
        );
        return $"file,k,shots,good{(circuits[0].Fidelity is null ? "" : ",fidelity")}{title}\n{string.Concat(rows)}";
    }

    /// <summary>The rows. Their fidelities are read only if they are wanted.</summary>
    /// <exception cref="InputException">A cell is unfilled or impossible. The message has its line.</exception>
    public IReadOnlyList<TallyRow> Rows(bool withFidelity)
    {
        if (withFidelity && !HasFidelity)
            throw HeadingError($"{Setting.AssumeFaults} needs a column called fidelity: each circuit's chance of running without a fault");
        return table.Rows.ConvertAll(row =>
        {
            var (k, r) = (Whole(row, "k", Analysis.LargestR / 2), Whole(row, "r", Analysis.LargestR));
            var (shots, good) = (Whole(row, "shots", (long)1e12)!.Value, Whole(row, "good", (long)1e12)!.Value);
            if (r % 2 == 0)
                throw table.Error(row.Line, $"r = {r} is even, and r = 2k + 1 is odd: call the column k if it counts Grover iterations");
            if (k is not null && r is not null && r != 2 * k + 1)
                throw table.Error(row.Line, $"r = {r} is not 2k + 1 for k = {k}");
            if (good > shots)
                throw table.Error(row.Line, $"good = {good} is more than the {shots} shots");
            return new TallyRow(r ?? 2 * k!.Value + 1, new Tally(shots, good), withFidelity ? Fidelity(row) : null);
        });
    }

    /// <summary>The count, weight, mean or probability that the table is of, if it says so or <paramref name="items"/> is given.</summary>
    /// <exception cref="InputException">The two do not agree.</exception>
    public Quantity? QuantityOf(long? items)
    {
        double? End(string title) =>
            Constant(title, row => Real(row, title) is var end && double.IsFinite(end) ? end : throw Bad(row, title, "a number"));
        if ((End(LeastValue), End(MostValue)) is var ends && ends != (null, null))
        {
            return ends is ({ } least, { } most) && items is null
                ? Quantity.Mean(least, most).RoundedBy(End(Rounding) ?? 0)
                : throw HeadingError($"a mean needs both {LeastValue} and {MostValue}, and takes no {Setting.Items}");
        }

        double Weight(TableRow row) =>
            Real(row, TotalWeight) is > 0 and < double.PositiveInfinity and var total
                ? total
                : throw Bad(row, TotalWeight, "a positive number");
        var (weight, states) = (Constant(TotalWeight, Weight), Constant(BasisStates, row => Whole(row, BasisStates, 1L << 62)!.Value));
        if (weight is not null && items is not null)
            throw HeadingError($"{Setting.Items} does not go with a column {TotalWeight}");
        if (items > states)
            throw HeadingError($"{Setting.Items} {items} is more than the circuits' {states} {BasisStates}");
        return weight is { } whole ? Quantity.WeightedCount(whole, 0)
            : (items ?? states) is { } count ? Quantity.Count(count, states ?? count)
            : table.ColumnsCalled(QuantityTitle) is [var column] && table.Rows.TrueForAll(row => row[column] == Probability)
                ? Quantity.Probability()
            : null;
    }

    internal static TableRequest Request(string name) =>
        new(name, ["shots", "good", "k", "r"], MostRows)
        {
            AllowsShortRows = true,
            Shape = $"a row for each circuit, and {WantedColumns}",
            LimitAdvice = ": add up the rows of each depth",
        };

    private InputException HeadingError(string cause) => table.Error(table.HeadingLine!.Value, cause);

    private int? Column(string title)
    {
        if (columns.TryGetValue(title, out var known))
            return known;
        return columns[title] = table.ColumnsCalled(title, title.Replace('_', ' ')) switch
        {
            [] => null,
            [var only] => only,
            _ => throw HeadingError($"two columns are called '{title}'"),
        };
    }

    private T? Constant<T>(string title, Func<TableRow, T> read)
        where T : struct
    {
        if (Column(title) is null)
            return null;
        var first = read(table.Rows[0]);
        foreach (var row in table.Rows.Where(row => !read(row).Equals(first)))
            throw table.RowError(row.Line, $"{title} is not the same as in the first row, so the rows are of different problems");
        return first;
    }

    private string CellOf(TableRow row, string title)
    {
        var cell = row[Column(title)!.Value];
        if (!CellText.LacksValue(cell))
            return cell;
        var cause = $"the cell for {title} is not filled in";
        throw title is "k" or "r" or "shots" or "good" ? table.Missing(row.Line, cause) : table.Error(row.Line, cause);
    }

    private InputException Bad(TableRow row, string title, string wanted) =>
        table.RowError(row.Line, $"{title} is {TextInput.Quote(CellOf(row, title))}, which is not {wanted}");

    private long? Whole(TableRow row, string title, long most)
    {
        if (Column(title) is null)
            return null;
        var cell = CellOf(row, title);

        // Shots are never a fraction, so "4,096" there shows which mark groups the row's digits. "4,000" does not.
        var shots = CellOf(row, "shots");
        var isGrouped = Grouped().IsMatch(shots) && !shots.EndsWith("000", StringComparison.Ordinal);
        if (ThousandsOrDecimals().IsMatch(cell) && !(isGrouped && shots[^4] == cell[^4]))
        {
            throw table.Error(
                row.Line,
                $"{title} is {TextInput.Quote(cell)}, which may have decimals or thousands: write whole numbers without either"
            );
        }
        cell = Grouped().IsMatch(cell) ? string.Concat(cell.Where(char.IsAsciiDigit)) : cell.Replace(',', '.');
        return
            decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && decimal.IsInteger(value)
            && value >= 0
            && value <= most
            ? (long)value
            : throw Bad(row, title, FormattableString.Invariant($"a whole number from 0 to {most:N0}"));
    }

    private double Real(TableRow row, string title)
    {
        var cell = CellOf(row, title).Replace(',', '.');
        return double.TryParse(cell.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value / (cell.EndsWith('%') ? 100 : 1)
            : double.NaN;
    }

    private double Fidelity(TableRow row) =>
        Real(row, "fidelity") is >= 0 and <= 1 and var fidelity
            ? fidelity
            : throw Bad(row, "fidelity", "a chance from 0 to 1, or a percentage with its sign");

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ThousandsOrDecimals();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([ '’\u00A0\u202F,.])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
