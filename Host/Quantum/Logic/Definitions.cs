namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// Finds the hidden variables that the shown ones determine, as the gates of an encoded circuit are. Resolving them away can take
/// exponentially many clauses, but the oracle can simply compute them: their one possible value is the only one to try.
/// </summary>
internal sealed class Definitions
{
    private const int MostClausesOfAGate = 200;
    private const int MostStepsForAGate = 40_000;

    // The literal of the network that stands for each shown or defined variable.
    private readonly Dictionary<int, int> wires;
    private readonly HashSet<Clause> holdByDefinition = [];
    private readonly Effort effort = new(400_000_000);

    public Definitions(IReadOnlyList<int> shown, IReadOnlyList<Clause> clauses)
    {
        Network = new Network(shown.Count);
        wires = shown.Index().ToDictionary(pair => pair.Item, pair => pair.Index + 1);
        var occurrences = clauses
            .SelectMany(clause => clause.Literals, (clause, literal) => (clause, literal))
            .ToLookup(pair => Math.Abs(pair.literal), pair => pair.clause);
        var unknowns = clauses
            .Distinct()
            .ToDictionary(clause => clause, clause => clause.Literals.Count(literal => !wires.ContainsKey(Math.Abs(literal))));

        // A clause bears on a variable once that is the only unknown one in it.
        var ready = new Queue<Clause>(clauses.Where(clause => unknowns[clause] == 1));
        var bearing = new Dictionary<int, List<Clause>>();
        while (ready.TryDequeue(out var clause))
        {
            if (unknowns[clause] == 0)
                continue;
            var variable = clause.Literals.Select(Math.Abs).First(each => !wires.ContainsKey(each));
            bearing.TryAdd(variable, []);
            bearing[variable].Add(clause);
            if (!TryDefine(variable, bearing[variable]))
                continue;
            foreach (var other in occurrences[variable].Where(other => --unknowns[other] == 1))
                ready.Enqueue(other);
        }
        Remaining = [.. clauses.Where(clause => !holdByDefinition.Contains(clause))];
    }

    public Network Network { get; }

    /// <summary>The shown variables and the defined ones.</summary>
    public IReadOnlySet<int> Known => wires.Keys.ToHashSet();

    /// <summary>The clauses that must still be checked.</summary>
    public IReadOnlyList<Clause> Remaining { get; }

    /// <summary>The network that ends in whether all these clauses over known variables hold.</summary>
    public Network Requiring(IEnumerable<Clause> clauses) =>
        Network.EndingIn(-Network.Add(Clause.Or([.. clauses.Select(clause => -Add(clause.IsXor, clause.Literals))])));

    private static int[] Without(int variable, int[] literals) => Array.FindAll(literals, literal => Math.Abs(literal) != variable);

    private int Add(bool isXor, int[] literals)
    {
        var mapped = literals.Select(literal => Math.Sign(literal) * wires[Math.Abs(literal)]);
        return Network.Add(isXor ? Clause.Xor(mapped) : Clause.Or(mapped));
    }

    private bool TryDefine(int variable, List<Clause> clauses)
    {
        if (clauses[^1] is { IsXor: true } xor)
        {
            // Its own literal must be the opposite of the XOR of the others.
            wires[variable] = (xor.Literals.Contains(variable) ? -1 : 1) * Add(isXor: true, Without(variable, xor.Literals));
            holdByDefinition.Add(xor);
            return true;
        }

        // If the clauses' other literals can never satisfy them all, some clause always forces the variable.
        if (clauses.Count > MostClausesOfAGate || effort.IsSpent)
            return false;
        if (Contradiction.CoreOf(clauses.ConvertAll(clause => Without(variable, clause.Literals)), MostStepsForAGate, effort) is null)
            return false;

        var forcingTrue = clauses.FindAll(clause => clause.Literals.Contains(variable));
        wires[variable] = Network.Add(Clause.Or(forcingTrue.ConvertAll(clause => -Add(isXor: false, Without(variable, clause.Literals)))));
        holdByDefinition.UnionWith(forcingTrue);
        return true;
    }
}
