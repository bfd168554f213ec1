using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// Eliminates hidden variables, leaving a formula that holds exactly where some values for them exist:
/// by Gaussian elimination among XOR clauses and by Davis–Putnam resolution among the others. It counts nothing.
/// </summary>
internal sealed class Projection(IReadOnlySet<int> shown, string name, long mostSteps)
{
    private const int LongestExpandedXor = 14;

    private readonly ClauseSet clauses = new(name, mostSteps);

    public List<Clause> Eliminate(IEnumerable<Clause> formula)
    {
        foreach (var clause in formula)
            clauses.Add(clause);

        // Cheapest variable first. A cost is queued again whenever it may have changed, and stale entries are skipped.
        var queue = new PriorityQueue<int, double>();
        while (!clauses.IsFalse)
        {
            foreach (var changed in clauses.TakeChangedVariables().Where(variable => !shown.Contains(variable)))
                queue.Enqueue(changed, Cost(changed));
            if (!queue.TryDequeue(out var variable, out var cost))
                return clauses.ToList();
            if (cost == Cost(variable))
                Eliminate(variable);
        }
        return [Clause.False];
    }

    // An XOR of k literals forbids half of their 2^k assignments, with one clause each.
    private static IEnumerable<int[]> Expand(Clause xor) =>
        Enumerable
            .Range(0, 1 << xor.Literals.Length)
            .Where(trueLiterals => int.IsEvenInteger(int.PopCount(trueLiterals)))
            .Select(trueLiterals =>
                xor.Literals.Select((literal, index) => (trueLiterals >> index & 1) == 1 ? -literal : literal).ToArray()
            );

    // Roughly how many clauses the variable's elimination adds.
    private double Cost(int variable)
    {
        var all = clauses.With(variable);
        var positive = all.Count(clause => !clause.IsXor && clause.Literals.Contains(variable));
        var negative = all.Count(clause => !clause.IsXor && clause.Literals.Contains(-variable));
        var fromXor = all.Where(clause => clause.IsXor).Select(xor => Math.Pow(2, xor.Literals.Length - 2)).DefaultIfEmpty(0).Min();
        return positive + negative == 0
            ? -all.Count
            : (fromXor > 0 ? fromXor * (positive + negative) : (double)positive * negative) - positive - negative;
    }

    private void Eliminate(int variable)
    {
        var all = clauses.With(variable).ToList();
        all.ForEach(clauses.Remove);
        var ors = all.Where(clause => !clause.IsXor).Select(clause => clause.Literals).ToList();
        if (all.Where(clause => clause.IsXor).MinBy(xor => xor.Literals.Length) is not { } definition)
        {
            Resolve(variable, ors, ors);
            return;
        }

        // The XOR defines the variable, so it is enough to put that definition into every other clause.
        foreach (var xor in all.Where(clause => clause.IsXor && clause != definition))
            clauses.Add(Clause.Xor([.. xor.Literals, .. definition.Literals], negated: true));
        if (ors.Count == 0)
            return;
        if (definition.Literals.Length > LongestExpandedXor)
        {
            throw new InputException(
                $"{name}: hidden variable {variable} is in ordinary clauses and in an XOR of "
                    + $"{definition.Literals.Length} variables, past the limit of {LongestExpandedXor} for a projection"
            );
        }

        var expanded = Expand(definition).ToList();
        Resolve(variable, expanded, ors);
        Resolve(variable, ors, expanded);
    }

    private void Resolve(int variable, List<int[]> positives, List<int[]> negatives)
    {
        var opposed = negatives.FindAll(literals => literals.Contains(-variable));
        foreach (var positive in positives.Where(literals => literals.Contains(variable)))
        {
            foreach (var negative in opposed)
            {
                clauses.Spend(10 * (positive.Length + negative.Length));
                clauses.Add(Clause.Or(positive.Concat(negative).Where(literal => Math.Abs(literal) != variable)));
            }
        }
    }
}
