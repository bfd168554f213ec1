namespace ApproxCounting.Quantum.Logic;

/// <summary>A few clauses that leave each of their outputs only one value, once their other variables have theirs.</summary>
internal sealed record FoundGate(int[] Variables, List<int> Outputs);

/// <summary>Finds gates among the clauses around each variable: those that cannot all hold without its help force it one way or the other.</summary>
internal static class GateFinder
{
    private const int MostGatesOfAVariable = 64;
    private const int MostStepsForAGate = 20_000;

    public static List<FoundGate> Of(IReadOnlyList<Clause> clauses, Effort effort)
    {
        var gates = new Dictionary<int[], FoundGate>(Product.Comparer);
        void Add(int output, IEnumerable<int> literals)
        {
            int[] variables = [.. literals.Select(Math.Abs).Append(output).Distinct().Order()];
            gates.TryAdd(variables, new FoundGate(variables, []));
            gates[variables].Outputs.Add(output);
        }

        foreach (var xor in clauses.Where(clause => clause.IsXor && clause.Literals.Length > 0))
        {
            int[] variables = [.. xor.Literals.Select(Math.Abs)];
            gates[variables] = new FoundGate(variables, [.. variables]);
        }
        var around = clauses
            .Where(clause => !clause.IsXor)
            .SelectMany(clause => clause.Literals, (clause, literal) => (Variable: Math.Abs(literal), clause.Literals))
            .GroupBy(pair => pair.Variable, pair => pair.Literals);
        foreach (var group in around.TakeWhile(group => effort.Spend(group.Sum(literals => literals.Length))))
        {
            var rests = group.Select(literals => Array.FindAll(literals, literal => Math.Abs(literal) != group.Key)).ToList();
            foreach (var core in CoresAmong(rests, effort))
                Add(group.Key, core.SelectMany(literals => literals));
        }
        return [.. gates.Values];
    }

    // A core that is sought among all the clauses may mix those of several gates, and hide them. So those within the variables
    // of one clause are tried first, as an AND's or an XOR's are, and then those within two, as a choice's are.
    private static List<List<int[]>> CoresAmong(List<int[]> clauses, Effort effort)
    {
        var cores = new List<List<int[]>>();
        var left = clauses.ToHashSet();
        bool TakeCoreOf(IEnumerable<int[]> some)
        {
            if (cores.Count >= MostGatesOfAVariable || SmallCore([.. some], effort) is not { } core)
                return false;
            cores.Add(core);
            left.ExceptWith(core);
            return true;
        }
        void TryWithin(params int[][] frame)
        {
            if (!frame.All(left.Contains) || !effort.Spend(clauses.Count))
                return;
            var variables = frame.SelectMany(literals => literals).Select(Math.Abs).ToHashSet();
            TakeCoreOf(clauses.Where(literals => IsWithin(literals, variables)));
        }

        foreach (var clause in clauses.OrderBy(literals => literals.Length))
            TryWithin(clause);
        var pairs = clauses.FindAll(literals => literals.Length == 2);
        foreach (var first in pairs.TakeWhile(_ => effort.Spend(pairs.Count)))
        {
            foreach (var second in pairs.Where(second => first.Any(literal => second.Contains(-literal))))
                TryWithin(first, second);
        }
        while (TakeCoreOf(clauses.Where(left.Contains))) { }
        return cores;
    }

    private static bool IsWithin(int[] literals, HashSet<int> variables)
    {
        foreach (var literal in literals)
        {
            if (!variables.Contains(Math.Abs(literal)))
                return false;
        }
        return true;
    }

    // Some of the clauses that contradict each other, and that would not without any one of them.
    private static List<int[]>? SmallCore(List<int[]> clauses, Effort effort)
    {
        List<int[]>? CoreOf(IEnumerable<int[]> some) => Contradiction.CoreOf([.. some], MostStepsForAGate, effort);
        var core = CoreOf(clauses);
        foreach (var spare in core is { Count: <= 32 } ? core.ToArray() : [])
            core = core!.Contains(spare) ? CoreOf(core.Where(clause => clause != spare)) ?? core : core;
        return core;
    }
}
