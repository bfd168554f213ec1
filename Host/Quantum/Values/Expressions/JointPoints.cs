using MathNet.Numerics.Distributions;

namespace ApproxCounting.Quantum.Values;

/// <summary>All the combinations of some variables' points. The first variable changes fastest.</summary>
internal sealed class JointPoints
{
    private readonly Dictionary<int, Variable> variables;
    private readonly Dictionary<Variable, int> places;

    /// <param name="named">The variable of each name.</param>
    /// <param name="taken">The places of those to combine.</param>
    public JointPoints(Func<int, Variable> named, IEnumerable<int> taken)
    {
        Places = [.. taken];
        variables = Places.ToDictionary(place => place, named);
        places = Places.ToDictionary(named, place => place);
        Count = Places.Aggregate(1.0, (product, place) => product * variables[place].Points.Count);
    }

    public IReadOnlyList<int> Places { get; }

    public double Count { get; }

    /// <summary>Whether the host may go through them all.</summary>
    public bool AreFew => Count <= RandomValue.MostPoints;

    public IEnumerable<Point> All()
    {
        var strides = new Dictionary<int, int>();
        var stride = 1;
        foreach (var place in Places)
        {
            strides[place] = stride;
            stride *= variables[place].Points.Count;
        }
        return Enumerable
            .Range(0, stride)
            .Select(index => new Point(variables, place => index / strides[place] % variables[place].Points.Count));
    }

    /// <summary>False if its probability is known to be 0.</summary>
    public bool CanOccur(Point point) => Places.All(place => ChancesOf(place, point.StepOf)?[point.StepOf(place)] != 0);

    /// <summary>Points at random: as often as they occur, or else all equally often. The seed is fixed, so a problem is always read alike.</summary>
    public IEnumerable<Point> Sample(int count, bool byProbability)
    {
        var random = Core.Sampling.Generator(0);
        var distributions = variables
            .Where(each => each.Value.Probabilities is not null)
            .ToDictionary(each => each.Key, each => new Categorical([.. each.Value.Probabilities!], random));
        for (var drawn = 0; drawn < count; drawn++)
        {
            var steps = new Dictionary<int, int>();
            foreach (var place in Places)
            {
                steps[place] =
                    !byProbability ? random.Next(variables[place].Points.Count)
                    : distributions.TryGetValue(place, out var distribution) ? distribution.Sample()
                    : Bernoulli.Sample(random, ChancesOf(place, each => steps[each])?[1] ?? 0.5);
            }
            yield return new Point(variables, place => steps[place]);
        }
    }

    /// <summary>The points that are one step of one variable away.</summary>
    public IEnumerable<Point> Beside(Point point) =>
        from place in Places
        from step in new[] { point.StepOf(place) - 1, point.StepOf(place) + 1 }
        where step >= 0 && step < variables[place].Points.Count
        select point.With(place, step);

    // Null where only a circuit knows them, or they depend on a variable that is not among these.
    private IReadOnlyList<double>? ChancesOf(int place, Func<int, int> stepOf)
    {
        if (variables[place].Given is not var (parents, ofZero, ofOne))
            return variables[place].Probabilities;
        if (!parents.All(places.ContainsKey))
            return null;
        var state = parents.Reverse().Aggregate(0, (higher, parent) => higher << parent.Bits | stepOf(places[parent]));
        return [ofZero[state], ofOne[state]];
    }
}
