using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A table's rows as a random value: one variable, the row's number, whose distribution the weights give.</summary>
internal static class ValueRows
{
    public static RandomValue Read(ValueSheet sheet, string? value, string? weight)
    {
        var weighing = weight is null ? null : Parse(sheet, weight);
        value ??= OnlyColumn(sheet, weighing?.Used ?? []);
        var expression = Parse(sheet, value);
        var weights = weighing is null ? null : Tabulate(sheet, weighing);
        var values = Tabulate(sheet, expression);
        return Of(sheet.Name, values, weights, sheet.PlaceOf, value, expression.IsCondition, sheet.Warnings);
    }

    public static RandomValue Of(
        string name,
        double[] values,
        IReadOnlyList<double>? weights,
        Func<int, string> placeOf,
        string expression,
        bool isCondition,
        IReadOnlyList<string> warnings
    )
    {
        var all = weights ?? Array.ConvertAll(values, _ => 1.0);
        for (var row = 0; row < values.Length; row++)
        {
            if (!(all[row] >= 0 && double.IsFinite(all[row])))
                throw new InputException(Invariant($"{placeOf(row)}: the weight is {all[row]}, and must be a finite number from 0 up"));
            if (all[row] > 0 && !double.IsFinite(values[row]))
                throw new InputException($"{placeOf(row)}: {TextInput.Quote(expression)} is not a finite number in this row");
            values[row] = all[row] > 0 ? values[row] : double.NaN;
        }

        var probabilities = Variable.Normalised(all) ?? throw new InputException($"{name}: every weight is 0");
        Variable[] rows = [new("row", [.. Enumerable.Range(1, values.Length).Select(row => (double)row)], probabilities)];
        var weighed = weights is null ? "all as likely" : Invariant($"with weights that add up to {weights.Sum():G7}");
        return new RandomValue(name, rows, new VariablePreparation(rows), ValueGrid.LayOut(rows), values)
        {
            Expression = expression,
            IsCondition = isCondition,
            Notes = [("table", Invariant($"{expression} in {values.Length:N0} row{(values.Length == 1 ? "" : "s")}, {weighed}"))],
            Warnings = warnings,
        };
    }

    // One number is enough to count, so that a column with a faulty cell is refused rather than passed over.
    private static string OnlyColumn(ValueSheet sheet, IReadOnlyCollection<int> taken)
    {
        var others = Enumerable.Range(0, sheet.Titles.Count).Except(taken).ToList();
        return (others.Count > 1 ? others.FindAll(sheet.HasNumber) : others) is [var only]
            ? sheet.Titles[only]
            : throw new InputException(
                $"{sheet.Name}: say with ‹value› which column to take, of {string.Join(", ", sheet.Titles.Take(20).Select(title => TextInput.Quote(title)))}"
            );
    }

    private static ValueExpression Parse(ValueSheet sheet, string text)
    {
        try
        {
            return new ValueExpression(text, sheet.Titles) is { Used.Count: > 0 } expression
                ? expression
                : throw new InputException($"the expression {TextInput.Quote(text)} reads no column");
        }
        catch (InputException refusal)
        {
            throw new InputException($"{sheet.Name}: {refusal.Message} (line {sheet.HeadingLine} is taken for the heading)");
        }
    }

    private static double[] Tabulate(ValueSheet sheet, ValueExpression expression)
    {
        var columns = expression.Used.Select(place => (Place: place, Numbers: sheet.Numbers(place))).ToList();
        var (point, values) = (new double[sheet.Titles.Count], new double[columns[0].Numbers.Length]);
        for (var row = 0; row < values.Length; row++)
        {
            columns.ForEach(column => point[column.Place] = column.Numbers[row]);
            values[row] = expression.At(point);
        }
        return values;
    }
}
