namespace ApproxCounting.Tests.Cli;

/// <summary>A value of some variables, worked out by the reference at every point that can occur.</summary>
internal sealed class TrueValue
{
    public TrueValue(string kind, TrueVariable[] variables, TrueTerm term)
    {
        Kind = kind;
        Variables = variables;
        Text = term.Text([.. variables.Select(variable => variable.Text)]);

        List<(int[] Steps, TrueNumber[] Values, TrueNumber Chance)> joint = [([], [], 1)];
        foreach (var variable in variables)
        {
            var values = Array.ConvertAll(variable.Points, point => point.At([]));
            joint =
            [
                .. from before in joint
                let weights = values.Select((_, step) => variable.Weight(step, before.Values)).ToArray()
                let total = weights.Aggregate((a, b) => a + b)
                from step in Enumerable.Range(0, values.Length)
                where weights[step].Sign != 0
                select ((int[])[.. before.Steps, step], (TrueNumber[])[.. before.Values, values[step]], before.Chance * weights[step] / total),
            ];
        }
        Points = joint.ConvertAll(point => (point.Steps, term.At(point.Values), point.Chance));
    }

    public string Kind { get; }

    public TrueVariable[] Variables { get; }

    public string Text { get; }

    public List<(int[] Steps, TrueNumber Value, TrueNumber Chance)> Points { get; }

    public bool IsCondition { get; init; }

    /// <summary>Whether the form of its expression shows that it is never negative.</summary>
    public bool IsSquare { get; init; }

    /// <summary>The least difference between two numbers that it compares, of those that are not equal.</summary>
    public double LeastGap { get; set; } = double.PositiveInfinity;

    /// <summary>The definitions of the named values that its text reads.</summary>
    public string[] Named { get; set; } = [];

    /// <summary>Options that are part of what it means.</summary>
    public string Options { get; init; } = "";

    public IEnumerable<string> Definitions => Variables.SelectMany(variable => variable.Definitions).Concat(Named);

    public double Mean => Points.Aggregate((TrueNumber)0, (sum, point) => sum + point.Value * point.Chance).Double;

    /// <summary>Its distinct values, ascending. Two of them may have one double.</summary>
    public (double Value, double Chance)[] Distribution()
    {
        var groups = new List<(TrueNumber Value, TrueNumber Chance)>();
        foreach (var (_, value, chance) in Points.OrderBy(point => point.Value, Comparer<TrueNumber>.Create((a, b) => (a - b).Sign)))
        {
            if (groups is [.., var last] && (last.Value - value).Sign == 0)
                groups[^1] = (value, last.Chance + chance);
            else
                groups.Add((value, chance));
        }
        return [.. groups.Select(group => (group.Value.Double, group.Chance.Double))];
    }
}
