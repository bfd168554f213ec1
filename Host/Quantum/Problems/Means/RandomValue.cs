namespace ApproxCounting.Quantum;

/// <summary>
/// A distribution, and a value at each of its points: what has a mean and quantiles. Its circuit either has a table of all the values, which
/// costs as much as summing them, or computes the value by arithmetic. The host never sums them: estimates come from measurements.
/// </summary>
public sealed partial class RandomValue
{
    /// <summary>The most rows of a table, or its points of all the variables together with each rounded up to a power of two.</summary>
    public const int MostPoints = 1 << 17;

    private const int LongestTitle = 40;

    internal RandomValue(string name, IReadOnlyList<Variable> variables, Preparation preparation, int qubits, Tabulated? values)
    {
        Name = name;
        Variables = variables;
        Preparation = preparation;
        Qubits = qubits;
        Values = values?.Values ?? [];
        RankedValues = values?.Ranked ?? [];
    }

    /// <summary>Its parts.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The value at each point, the first variable changing fastest. It is NaN where the probability is 0. With arithmetic there are none.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Whether the values are 1 and 0 for true and false, so that their mean is a probability.</summary>
    public bool IsCondition { get; internal init; }

    /// <summary>The expression or column that gives the values.</summary>
    public string Expression { get; internal init; } = "the value";

    /// <summary>What the reader found doubtful in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What it is a value of, as labelled lines.</summary>
    public IReadOnlyList<(string Label, string Text)> Notes { get; internal set; } = [];

    /// <summary>How its circuit finds the value.</summary>
    public ValueCircuit Circuit => Computed is null ? ValueCircuit.Table : ValueCircuit.Arithmetic;

    /// <inheritdoc cref="Problem.Assumption"/>
    internal string? Assumption { get; init; }

    internal ComputedValue? Computed { get; init; }

    /// <summary>The range to which every value is clamped, if a user has given one.</summary>
    internal (double Low, double High)? Clamp { get; init; }

    /// <summary>Whether some variable's points only stand in for its distribution.</summary>
    internal bool IsOnGrid => Variables.Any(variable => variable.IsDiscretised);

    /// <summary>
    /// So many values at random, with a fixed seed; null if only a circuit knows how likely they are. They serve to forecast costs, and no
    /// estimate uses them.
    /// </summary>
    internal Func<int, IEnumerable<double>>? Sample
    {
        get => field ?? (Variables is [{ Probabilities: { } chances }] ? count => SampleOfRows(chances, count) : null);
        init;
    }

    /// <inheritdoc cref="Tabulated.Ranked"/>
    internal IReadOnlyList<double> RankedValues { get; }

    /// <summary>What the host can tell of the true values between two bounds.</summary>
    internal Func<double, double, Neighbourhood> Between { get; init; } = (_, _) => new(IsOneValue: true);

    /// <inheritdoc cref="Problem.Released"/>
    internal Func<RandomValue>? Released { get; set; }

    /// <inheritdoc cref="Problem.OtherCircuits"/>
    internal IReadOnlyList<Func<RandomValue>> OtherCircuits { get; set; } = [];

    /// <inheritdoc cref="Problem.IsAsReleased"/>
    internal bool IsAsReleased { get; set; }

    internal string Name { get; }

    internal Preparation Preparation { get; }

    /// <summary>The qubits of the preparation.</summary>
    internal int Qubits { get; }

    /// <summary>The problem of its mean, or for a condition, of its probability.</summary>
    public Problem Mean()
    {
        var problem = Computed is null ? MeanProblem.Of(this, Values, IsCondition) : ComputedProblem.Of(this, Computed);
        problem.Released = Released is null ? null : () => Released().Mean();
        problem.OtherCircuits = [.. OtherCircuits.Select(other => (Func<Problem>)(() => other().Mean()))];
        return problem;
    }

    /// <summary>A problem about it, which carries all that a result should say of it.</summary>
    internal Problem ProblemOf(Core.Quantity quantity, int qubits, Oracle oracle, Preparation preparation, Payoff? payoff, string? meaning) =>
        new(Name, quantity, qubits, oracle)
        {
            Title = Expression.Length <= LongestTitle ? Expression : "the value",
            Preparation = preparation,
            Payoff = payoff,
            ComputedMeaning = meaning,
            Assumption = Assumption,
            RandomValue = this,
            IsAsReleased = IsAsReleased,
            Notes = Notes,
            Warnings = Warnings,
        };

    private IEnumerable<double> SampleOfRows(IReadOnlyList<double> chances, int count) =>
        new MathNet.Numerics.Distributions.Categorical([.. chances], Core.Sampling.Generator(0))
            .Samples()
            .Take(count)
            .Select(row => Values[row]);
}
