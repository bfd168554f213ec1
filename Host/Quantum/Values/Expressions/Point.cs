using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>One point of some variables.</summary>
/// <param name="Variables">The variable that the name at each place stands for.</param>
/// <param name="StepOf">The index of its point, for each of those places.</param>
internal sealed record Point(IReadOnlyDictionary<int, Variable> Variables, Func<int, int> StepOf)
{
    /// <summary>Where a constant is worked out.</summary>
    public static Point None { get; } = new(new Dictionary<int, Variable>(), _ => 0);

    /// <summary>Words such as " at x = 3, y = 0.5", for a message about a term.</summary>
    public string Where(Term term)
    {
        var values = term.Used.Select(place => Invariant($"{Variables[place].Name} = {Variables[place].Points[StepOf(place)]}"));
        return term.IsConstant ? "" : $" at {string.Join(", ", values)}";
    }

    /// <summary>The same point, but for one variable.</summary>
    public Point With(int place, int step)
    {
        var steps = Variables.Keys.ToDictionary(each => each, each => each == place ? step : StepOf(each));
        return this with { StepOf = each => steps[each] };
    }
}
