using System.ComponentModel;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>
/// Texts that are equal only for problems whose recorded shots are interchangeable. Journals hold their hashes, so neither text may
/// ever change: Tests/AzureQuantum/Journals has journals of both versions.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProblemIdentity
{
    /// <summary>
    /// What the problem means, whatever circuits are built for it. File names, comments, blanks, and the order or repetition of
    /// clauses and items make no difference. An edited library is part of it, since that may mean anything.
    /// </summary>
    public static string Of(Problem problem, QSharpLibrary library)
    {
        var described = problem.Formula is { } formula ? Meaning(formula) : [.. Meaning(problem.Preparation), .. Meaning(problem.Oracle)];
        if (problem.ComputedMeaning is { } computed)
            described = [.. described, computed, Invariant($"from {problem.Quantity.Minimum}")];
        if (problem.Payoff is { } payoff)
        {
            described =
            [
                .. described,
                Invariant($"payoff from {problem.Quantity.Minimum} on {Numbers(payoff.Controls)}"),
                Reals(payoff.Shares),
            ];
        }
        return string.Join('\0', [Invariant($"{problem.Qubits} qubits"), .. described, .. library.Identity]);
    }

    /// <summary>How journals of version 1 knew the problem: by the Q# that was generated for it then, and the user's sources.</summary>
    public static string OfVersion1(Problem problem)
    {
        var sources = problem.User?.Package.AllSources ?? [];
        return string.Join('\0', [.. Version1Code.Spell(problem), .. sources.Select(source => source.Text)]);
    }

    private static IEnumerable<string> Meaning(Formula formula) =>
        [
            "formula",
            .. formula.Clauses.Select(Meaning).Distinct().Order(StringComparer.Ordinal),
            $"counted {Numbers((formula.Shown ?? Enumerable.Range(1, formula.Variables)).Order())}",
            .. formula
                .Weights.OrderBy(pair => pair.Key)
                .Select(pair => Invariant($"weight {pair.Key} {pair.Value.IfFalse} {pair.Value.IfTrue}")),
        ];

    private static IEnumerable<string> Meaning(Preparation preparation) =>
        preparation switch
        {
            UniformPreparation => ["uniform"],
            GatePreparation(var gates) => ["prepared by gates", .. gates.Select(Meaning)],
            QSharpPreparation(var operation) => ["prepared by Q#", .. Meaning(operation)],
            VariablePreparation(var variables) => ["variables", .. variables.Select(Meaning)],
            _ => throw new NotSupportedException(preparation.GetType().Name),
        };

    private static IEnumerable<string> Meaning(Oracle oracle) =>
        oracle switch
        {
            NetworkOracle(var network) => ["expression", .. network.Nodes.Select(Meaning)],
            RangeOracle(var ranges) => ["items", .. ranges.Select(range => Invariant($"{range.First}-{range.Last}"))],
            PatternOracle(var pattern) => ["pattern", .. pattern.Select(each => Invariant($"{each.Qubit}={each.Bit}"))],
            ComputedOracle => ["computed"],
            GateOracle(var gates, _) => ["marked by gates", .. gates.Select(Meaning)],
            QSharpOracle(var operation) => ["marked by Q#", .. Meaning(operation)],
            _ => throw new NotSupportedException(oracle.GetType().Name),
        };

    // A lone file's name is only its namespace. In a project, names and aliases decide which operation a call means.
    private static IEnumerable<string> Meaning(UserOperation operation) =>
        operation.Package is { Sources: [var only], Dependencies.Count: 0 }
        && operation.FullName.Split('.') is [var space, var name]
        && space == only.ImplicitNamespace
        && !only.Code.Contains("namespace", StringComparison.Ordinal)
            ? [name, only.Code]
            : [operation.FullName, .. Meaning(operation.Translation ?? operation.Package)];

    private static IEnumerable<string> Meaning(Package package) =>
        [
            .. package.Sources.Select(source => $"{source.Name} {source.Code}"),
            .. package.Dependencies.SelectMany(dependency => Meaning(dependency.Value).Prepend(dependency.Key)),
        ];

    private static string Meaning(Variable variable) =>
        variable.Given is var (parents, _, chances)
            ? $"given {Numbers(parents.SelectMany(parent => parent.Qubits))}: {Reals(chances)}"
            : Reals(variable.Probabilities!);

    private static string Meaning(Clause clause) => $"{(clause.IsXor ? "xor" : "or")} {Numbers(clause.Literals)}";

    private static string Meaning(Gate gate) => Invariant($"{gate.Operation} {gate.Argument} {Numbers(gate.Qubits)}");

    // The last digits of a density or a payoff may differ between platforms.
    private static string Reals(IEnumerable<double> numbers) => string.Join(' ', numbers.Select(number => Invariant($"{number:G12}")));

    private static string Numbers(IEnumerable<int> numbers) => string.Join(' ', numbers.Select(number => Invariant($"{number}")));
}
