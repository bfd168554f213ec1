namespace ApproxCounting.Quantum.Compilation;

/// <summary>
/// One method pads its circuits and another does not, so a change of method would find nothing in the cache. A small problem's
/// second coin adds little to the compiler's time, so both are compiled as one program.
/// </summary>
internal static class BothPaddings
{
    // So many literals, ranges, gates or values add less to a compilation than the library itself does.
    private const int MostParts = 500;

    /// <summary>The preparation, iteration and measurement of these circuits, or null if they are not worth compiling in this way.</summary>
    public static async Task<List<Circuit>?> TryCompileAsync(CoinCircuits circuits, CancellationToken cancel)
    {
        var problem = circuits.Problem;
        var options = circuits.Options;
        var padding = options.OtherPadding ?? circuits.Padding;
        var isPlain = options is { CompilesBothPaddings: true, MaxQubits: null, FewQubits: false, Library.Rules.AllowsShortCuts: true };
        if (!isPlain || padding == 1 || (circuits.Padding != 1 && circuits.Padding != padding) || PartsOf(problem) > MostParts)
            return null;

        var entries = new EntryPoints(problem, padding, options);
        var compiler = new CircuitCompiler(problem, options, entries);
        var sections = await compiler.SectionsAsync(entries.BothCoins(), 6, cancel).ConfigureAwait(false);

        // The compiler moves both coins' measurements to the end.
        var coin = circuits.Padding < 1 ? 0 : 1;
        return [sections[3 * coin], sections[3 * coin + 1], sections[3 * coin + 2].MeasuringOnly(sections[^1].Outputs[coin])];
    }

    // Nothing tells how long a user's Q# takes to unroll, and arithmetic is never short.
    private static double PartsOf(Problem problem) =>
        problem.HasUsersQSharp || problem.Computation is not null
            ? double.PositiveInfinity
            : (problem.Payoff?.Shares.Length ?? 0)
                + problem.Preparation switch
                {
                    GatePreparation(var gates) => gates.Count,
                    VariablePreparation(var variables) => variables.Sum(variable => variable.Points.Count),
                    _ => 0,
                }
                + problem.Oracle switch
                {
                    ClauseOracle(var clauses) => clauses.Sum(clause => clause.Literals.Length),
                    NetworkOracle(var network) => network.Nodes.Sum(node => node.Literals.Length),
                    RangeOracle(var ranges) => ranges.Count * problem.Qubits,
                    GateOracle(var gates, _) => gates.Count,
                    _ => 0,
                };
}
