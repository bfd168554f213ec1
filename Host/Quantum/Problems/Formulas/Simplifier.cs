using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>
/// Turns a formula into one that counts fewer variables, and a factor. Every step reads the clauses' structure: none enumerates
/// assignments, and what is left is counted by measurements.
/// </summary>
internal sealed class Simplifier(string name)
{
    private const int MostPasses = 8;

    // Limits on the steps of each search. Each comes to a few seconds at most.
    private readonly Effort probing = new(100_000_000);
    private readonly Effort defining = new(40_000_000);
    private readonly Effort choosing = new(40_000_000);

    /// <exception cref="InputException">What is left is still past a limit.</exception>
    public Problem Simplify(Formula formula, IReadOnlyList<string> warnings)
    {
        var best = Pass(new Stage(formula, new Simplification { Variables = formula.Counted.Count }));

        // Once the determined variables are resolved away, more may turn out to be unused or determined.
        for (var pass = 1; pass < MostPasses && Resolved(best) is { } resolved; pass++)
        {
            var next = Pass(resolved);
            if (next.Summary.Free >= best.Summary.Free)
                break;
            best = next;
        }

        var (left, summary) = best;
        var place = $"{name}, simplified from {summary}";
        if (summary.Free > Problem.MostItemQubits)
            throw new InputException($"{place}: {summary.Free:N0} free variables are still past the limit of {Problem.MostItemQubits}");
        if (summary.Factor is < 1e-250 or > 1e250 && !left.WeighsNothing)
            throw new InputException($"{place}: the factor leaves the range 1e-250 to 1e250");
        return left.ToProblem(name, place, warnings, formula, left.WeighsNothing ? summary with { Factor = 1 } : summary);
    }

    private static Stage Substituted(Stage stage, Substitution substitution)
    {
        var (formula, summary) = stage;
        var factor = summary.Factor;
        var forced = 0;
        var merged = 0;
        var isWeightless = false;
        var weights = new Dictionary<int, (double IfFalse, double IfTrue)>();
        foreach (var variable in formula.Counted)
        {
            var literal = substitution.Of(variable);
            var weight = formula.WeightOf(variable);
            var (ifFalse, ifTrue) = literal > 0 ? weight : (weight.IfTrue, weight.IfFalse);
            if (Math.Abs(literal) == substitution.True)
            {
                forced++;
                factor *= ifTrue;
                isWeightless |= ifTrue == 0;
                continue;
            }
            merged += weights.ContainsKey(Math.Abs(literal)) ? 1 : 0;
            var others = weights.GetValueOrDefault(Math.Abs(literal), (IfFalse: 1.0, IfTrue: 1.0));
            weights[Math.Abs(literal)] = (Times(others.IfFalse, ifFalse), Times(others.IfTrue, ifTrue));
        }

        var used = substitution.Clauses.SelectMany(clause => clause.Literals).Select(Math.Abs).ToHashSet();
        var unused = weights.Keys.Where(variable => !used.Contains(variable)).ToList();
        isWeightless |= weights.ContainsValue((0, 0));
        foreach (var variable in unused)
        {
            factor *= weights[variable].IfFalse + weights[variable].IfTrue;
            weights.Remove(variable);
        }
        var isFalse = isWeightless || substitution.Clauses.Exists(clause => clause.Literals is []);
        return new Stage(
            new Formula(formula.Variables, isFalse ? [Clause.False] : substitution.Clauses, weights.Keys.ToHashSet(), weights),
            summary with
            {
                Forced = summary.Forced + forced,
                Merged = summary.Merged + merged,
                Unused = summary.Unused + unused.Count,
                Factor = factor,
            }
        );
    }

    // A product too small for a double must not pass for a weight of 0.
    private static double Times(double left, double right) => left == 0 || right == 0 ? 0 : Math.Max(left * right, double.Epsilon);

    private Stage Pass(Stage stage)
    {
        Stage Reduced(IReadOnlyList<Clause> clauses) =>
            OnSupport(Substituted(stage, new Substitution(stage.Formula.Variables, clauses, probing)));
        var formula = stage.Formula;
        var plain = Reduced(stage.Formula.Clauses);
        if (formula.Clauses.Count(clause => clause.IsXor) < 2)
            return plain;

        // Elimination solves a system of XORs, but can spoil the gates of a circuit, so both are tried.
        int RankOf(int variable) =>
            formula.Shown?.Contains(variable) == false ? 0
            : formula.IsBiased(variable) ? 2
            : 1;
        var solved = Reduced(XorElimination.Apply(formula.Clauses, RankOf, defining));
        return solved.Summary.Free < plain.Summary.Free ? solved : plain;
    }

    // Only the start state can give a variable two different weights, so such a one keeps its qubit.
    private Stage OnSupport(Stage stage)
    {
        var (formula, summary) = stage;
        var pinned = formula.Shown!.Where(formula.IsBiased).ToHashSet();
        var support = new Support(GateFinder.Of(formula.Clauses, defining), choosing).Of(formula.Shown!, pinned);
        var determined = formula.Counted.FindAll(variable => !support.Contains(variable));
        var factor = determined.Aggregate(summary.Factor, (product, variable) => product * formula.WeightOf(variable).IfTrue);
        return new Stage(formula with { Shown = support }, summary with { Determined = summary.Determined + determined.Count, Factor = factor });
    }

    private Stage? Resolved(Stage stage)
    {
        var clauses = stage.Formula.Clauses;
        var shown = stage.Formula.Shown!;
        if (clauses.All(clause => clause.Literals.All(literal => shown.Contains(Math.Abs(literal)))))
            return null;
        try
        {
            var resolved = new Projection(shown, name, ClauseSet.MostSteps / 50).Eliminate(clauses);
            return stage with { Formula = stage.Formula with { Clauses = resolved } };
        }
        catch (InputException)
        {
            return null; // The oracle will compute them.
        }
    }

    private sealed record Stage(Formula Formula, Simplification Summary);
}
