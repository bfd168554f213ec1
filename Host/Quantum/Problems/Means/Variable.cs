namespace ApproxCounting.Quantum;

/// <summary>One part of a <see cref="RandomValue"/>: a variable on a grid, a table's row, or a register of a user's circuit.</summary>
public sealed class Variable
{
    internal Variable(string name, IReadOnlyList<double> points, IReadOnlyList<double>? probabilities)
    {
        Name = name;
        Points = points;
        Probabilities = probabilities;
        Exactly = (step, _) => Real.Of(points[step]);
    }

    /// <summary>What expressions call it.</summary>
    public string Name { get; }

    /// <summary>The values that it takes, to double precision. Its qubits hold an index into them.</summary>
    public IReadOnlyList<double> Points { get; }

    /// <summary>The probability of each; null for a register, where only the circuit knows, and for a variable that depends on others.</summary>
    public IReadOnlyList<double>? Probabilities { get; }

    /// <summary>The probability that its distribution has outside the grid, which the grid leaves out.</summary>
    public double CutOff { get; internal init; }

    /// <summary>Its distribution and grid in words, if it was given by them.</summary>
    public string? Description { get; internal init; }

    /// <summary>The qubits that hold it, lowest bit first.</summary>
    public IReadOnlyList<int> Qubits { get; internal set; } = [];

    /// <summary>The true value of the point with an index.</summary>
    internal Func<int, Reckoning, Real> Exactly { get; init; }

    /// <summary>A text that is the same only for the same true points. Without one, they are whole numbers from the first on.</summary>
    internal string? Meaning { get; init; }

    /// <summary>For a coin whose chance depends on earlier variables: those, and its chances of 0 and 1 for each number in their qubits.</summary>
    internal (IReadOnlyList<Variable> Parents, double[] OfZero, double[] OfOne)? Given { get; init; }

    /// <summary>Whether it is 0 or 1 by its definition, and so can stand for false or true.</summary>
    internal bool IsTruth { get; init; }

    /// <summary>Whether its points lie at even steps.</summary>
    internal bool IsGrid { get; init; }

    /// <summary>Whether its points stand in for a distribution that has more.</summary>
    internal bool IsDiscretised { get; init; }

    /// <summary>How those points are far from that distribution, if they are.</summary>
    internal string? Warning { get; set; }

    /// <summary>Whether it is a range of whole numbers, all as likely.</summary>
    internal bool IsIntegers { get; init; }

    /// <summary>No point that can occur is less likely than this, whatever the other variables are. It is 0 if only a circuit knows.</summary>
    internal double LeastChance =>
        (Given is var (_, ofZero, ofOne) ? ofZero.Concat(ofOne) : Probabilities ?? []).Where(chance => chance > 0).DefaultIfEmpty().Min();

    internal bool IsUniform => Probabilities?.All(probability => probability == Probabilities[0]) == true;

    /// <summary>The qubits that it takes.</summary>
    internal int Bits => Math.Max(1, (int)Math.Ceiling(Math.Log2(Points.Count)));

    /// <summary>Weights as probabilities, or null if they are all 0.</summary>
    internal static double[]? Normalised(IReadOnlyList<double> weights)
    {
        var heaviest = weights.Max();
        var total = weights.Sum(weight => weight / heaviest);
        return heaviest > 0 ? [.. weights.Select(weight => weight / heaviest / total)] : null;
    }
}
