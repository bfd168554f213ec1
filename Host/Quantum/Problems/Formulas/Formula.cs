using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>A formula as a DIMACS file states it.</summary>
/// <param name="Variables">They are numbered from 1 to this.</param>
/// <param name="Clauses">All must hold.</param>
/// <param name="Shown">The variables to project on, if there is a projection.</param>
/// <param name="Weights">The weights of being false and true, for the variables that have any.</param>
internal sealed record Formula(
    int Variables,
    IReadOnlyList<Clause> Clauses,
    IReadOnlySet<int>? Shown,
    IReadOnlyDictionary<int, (double IfFalse, double IfTrue)> Weights
)
{
    /// <summary>The compiler holds a whole circuit in its 4 GiB, and a literal costs it about ten gates.</summary>
    public const int MostLiterals = 150_000;

    /// <summary>The variables whose assignments are counted, in order.</summary>
    public List<int> Counted => Shown?.Order().ToList() ?? [.. Enumerable.Range(1, Variables)];

    /// <summary>Whether it plainly has no model of any weight.</summary>
    public bool WeighsNothing => Clauses is [{ Literals: [] }] || Counted.Exists(variable => WeightOf(variable) == (0, 0));

    public (double IfFalse, double IfTrue) WeightOf(int variable) => Weights.GetValueOrDefault(variable, (1, 1));

    public bool IsBiased(int variable) => WeightOf(variable) is var (ifFalse, ifTrue) && ifFalse != ifTrue;

    /// <summary>The problem as it stands, or simplified if it is past a limit as it stands.</summary>
    public Problem ToProblem(string name, IReadOnlyList<string> warnings)
    {
        try
        {
            return ToProblem(name, name, warnings, this, null);
        }
        catch (InputException)
        {
            return new Simplifier(name).Simplify(this, warnings);
        }
    }

    /// <summary>The problem that stands for a file's formula, which is this one or was simplified to it. Refusals name the place.</summary>
    public Problem ToProblem(string name, string place, IReadOnlyList<string> warnings, Formula stated, Simplification? simplification)
    {
        var counted = Counted;
        var quantity = Problem.CountOf(counted.Count, place);
        var weights = counted.ConvertAll(WeightOf);
        var isWeighted = stated.Weights.Count > 0;
        var oracle =
            weights.Contains((0, 0)) ? new ClauseOracle([Clause.False])
            : Shown is null ? new ClauseOracle(Clauses)
            : Projected(counted, place);
        var clauses = oracle is NetworkOracle computed ? computed.Network.Nodes : ((ClauseOracle)oracle).Clauses;
        var size = clauses.Sum(clause => clause.Literals.Length + 1L);
        if (size > MostLiterals)
        {
            throw new InputException(
                $"{place}: the formula is too long to compile: "
                    + $"its oracle has {size:N0} literals and clauses, past the limit of {MostLiterals:N0}"
            );
        }

        // If every assignment weighs nothing, none is marked, and any start state will do.
        if (weights.Contains((0, 0)))
            weights = weights.ConvertAll(_ => (1.0, 1.0));
        quantity = isWeighted ? TotalOf(weights, place) : quantity;
        return new Problem(name, simplification is null ? quantity : quantity.Times(simplification.Factor), counted.Count, oracle)
        {
            Preparation = isWeighted ? new BiasedPreparation(weights) : new UniformPreparation(),
            Formula = this,
            IsProjected = stated.Shown is not null,
            Simplification = simplification,
            Notes = simplification is null ? [] : [("simplified", $"{simplification}")],
            Warnings = warnings,
            HasWeightlessItems = stated.Counted.Exists(variable => stated.WeightOf(variable) is (0, _) or (_, 0)),
        };
    }

    /// <summary>The oracle that computes the hidden variables which have a definition, and eliminates only the others.</summary>
    public KnownOracle WithDefinitions(List<int> counted, string name)
    {
        var definitions = new Definitions(counted, Clauses);
        var clauses = WithoutHidden(definitions.Remaining, definitions.Known, name);
        return definitions.Network.Nodes.Count == 0
            ? new ClauseOracle(Renumbered(clauses, counted))
            : new NetworkOracle(definitions.Requiring(clauses));
    }

    // Where nothing is hidden, a projection only drops clauses that others imply. The oracle can do without that.
    private static List<Clause> WithoutHidden(IReadOnlyList<Clause> clauses, IReadOnlySet<int> known, string name)
    {
        try
        {
            return new Projection(known, name, ClauseSet.MostSteps).Eliminate(clauses);
        }
        catch (InputException) when (clauses.All(clause => clause.Literals.All(literal => known.Contains(Math.Abs(literal)))))
        {
            return [.. clauses];
        }
    }

    private static List<Clause> Renumbered(List<Clause> clauses, List<int> counted) =>
        clauses.ConvertAll(clause => clause.Renumbered(variable => counted.BinarySearch(variable) + 1));

    // Eliminating every hidden variable gives the smaller oracle, where it is easy.
    private KnownOracle Projected(List<int> counted, string name)
    {
        try
        {
            return new ClauseOracle(Renumbered(new Projection(Shown!, name, ClauseSet.MostSteps / 50).Eliminate(Clauses), counted));
        }
        catch (InputException)
        {
            return WithDefinitions(counted, name);
        }
    }

    public static Quantity TotalOf(List<(double IfFalse, double IfTrue)> weights, string name)
    {
        var total = 1.0;
        var lightest = 1.0;
        foreach (var (ifFalse, ifTrue) in weights)
        {
            total *= ifFalse + ifTrue;
            lightest *= ifFalse == 0 || ifTrue == 0 ? ifFalse + ifTrue : Math.Min(ifFalse, ifTrue);
            if (total is < 1e-250 or > 1e250)
                throw new InputException($"{name}: the product of the weights leaves the range 1e-250 to 1e250: rescale them");
        }
        return Quantity.WeightedCount(total, lightest);
    }
}
