namespace ApproxCounting.Quantum.Formats;

/// <summary>Finds a number that adds up others of its column, though no label says so, as a country's does those of its regions.</summary>
internal sealed class LikelyTotals(List<TableRow> rows, double[] values)
{
    private const int LongestRun = 2000;

    // The last decimal place that the column shows. Each number may have been rounded to it.
    private readonly double lastPlace = Enumerable
        .Range(0, 7)
        .Select(decimals => Math.Pow(10, -decimals))
        .FirstOrDefault(place => Array.TrueForAll(values, value => Math.Abs(Math.IEEERemainder(value, place)) < 1e-3 * place), 1e-7);

    public IEnumerable<TableRow> Find()
    {
        var last = values.Length - 1;
        var sum = values.Sum();
        var nearestHalf = values.Index().MinBy(each => Math.Abs(each.Item - sum / 2)).Index;
        var found = new[] { 0, last, nearestHalf }.Where(index =>
            AddsUpAllOthers(index) || (index == 0 && AddsUpRun(0, step: 1)) || (index == last && AddsUpRun(last, step: -1))
        );
        return found.Select(index => rows[index]);
    }

    private bool HasLabel(int index) => Array.Exists(rows[index].Cells, CellText.IsWord);

    // A bare 1, 2, 3 is too common to be worth a warning.
    private bool AddsUpAllOthers(int index)
    {
        var others = values.Where((value, place) => place != index && value != 0).ToList();
        return values[index] != 0 && others.Count >= (HasLabel(index) ? 2 : 3) && Agrees(values[index], others.Sum(), others.Count, 0.01);
    }

    // Small numbers, and numbers of both signs, too often add up to their neighbour by chance.
    private bool AddsUpRun(int index, int step)
    {
        var total = values[index];
        if (!HasLabel(index) || total < 10 * lastPlace || Array.Exists(values, value => value < 0))
            return false;

        var (sum, parts) = (0.0, 0);
        var leastParts = total < 100 * lastPlace ? 3 : 2;
        for (var length = 1; length < Math.Min(values.Length, LongestRun); length++)
        {
            var value = values[index + step * length];
            sum += value;
            parts += value == 0 ? 0 : 1;
            if (parts >= leastParts && Agrees(total, sum, parts, 0.002))
                return true;
        }
        return false;
    }

    private bool Agrees(double total, double sum, int parts, double mostShare) =>
        Math.Abs(total - sum) <= Math.Min(parts * lastPlace / 2, mostShare * Math.Abs(total)) + 1e-12 * Math.Abs(total);
}
