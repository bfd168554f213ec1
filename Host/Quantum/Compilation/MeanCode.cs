using ApproxCounting.Core;
using static ApproxCounting.Quantum.Compilation.QSharpLiteral;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>A mean's variables and payoff as calls of Means.qs, with the turns that its <c>RotateByNumber</c> takes.</summary>
internal static class MeanCode
{
    private const string Means = "ApproxCounting.Means";

    public static (string Call, string Data) Spell(IReadOnlyList<Variable> variables, QSharpLibrary library)
    {
        var weighted = library.Rules.UsesCheapWeights ? "ApproxCounting.CheapWeights.PrepareWeightedCheaply" : $"{Means}.PrepareWeighted";
        var calls = new List<string>();
        var data = "";
        foreach (var (index, variable) in variables.Index())
        {
            var qubits = $"items[{Of(variable.Qubits[0])}..{Of(variable.Qubits[^1])}]";
            if (variable.Given is var (parents, ofZero, ofOne))
            {
                var controls = string.Join(", ", parents.SelectMany(parent => parent.Qubits).Select(qubit => $"items[{Of(qubit)}]"));
                calls.Add($"{Means}.RotateByNumber(Variable{Of(index)}(), [{controls}], items[{Of(variable.Qubits[0])}])");
                data += Table($"Variable{Of(index)}", "Double", TurnsOf([.. ofZero.Zip(ofOne, AngleOf)]).Select(Of));
                continue;
            }
            if (variable.IsUniform)
            {
                calls.Add($"{Means}.PrepareFirst({Of(variable.Points.Count)}, {qubits})");
                continue;
            }
            calls.Add($"{weighted}(Variable{Of(index)}(), {qubits})");
            data += Table($"Variable{Of(index)}", "Double[]", Levels(variable).Select(turns => $"[{string.Join(", ", turns.Select(Of))}]"));
        }
        return (string.Join(";\n    ", calls), data);
    }

    /// <summary>The payoff, after a preparation that is spelled already.</summary>
    public static (string Call, string Data) Spell(Problem problem, (string Call, string Data) distribution, CircuitOptions options)
    {
        var payoff = problem.Payoff!;
        var angles = Array.ConvertAll(payoff.Shares, share =>
            payoff.Guess is { } guess ? 2 * Math.Asin(share - guess) : AngleOf(1 - share, share)
        );
        var distribute = $"operation Distribute(items : Qubit[]) : Unit is Adj {{\n    {distribution.Call};\n}}\n\n";
        var tables = distribution.Data + Table("Payoff", "Double", TurnsOf(angles).Select(Of));
        if (payoff.Computation is not null)
        {
            var (rotate, compute) = ArithmeticCode.SpellPayoff(problem, options);
            return ($"Distribute(items);\n    {rotate}", distribute + compute + tables);
        }
        var operation = payoff.Guess is null ? "PreparePayoff" : "PrepareDifference";
        return ($"{Means}.{operation}(Distribute, Payoff(), {Of(payoff.Controls)}, items)", distribute + tables);
    }

    // The arc tangent keeps a chance near 1 as precise as one near 0.
    private static double AngleOf(double ofZero, double ofOne) => 2 * Math.Atan2(Math.Sqrt(ofOne), Math.Sqrt(ofZero));

    // For each qubit from the lowest: its turns, which split the weight of each number above it between its two halves.
    private static IEnumerable<double[]> Levels(Variable variable)
    {
        double[] weights = [.. variable.Probabilities!, .. new double[(1 << variable.Qubits.Count) - variable.Points.Count]];
        for (; weights.Length > 1; weights = [.. weights.Chunk(2).Select(pair => pair[0] + pair[1])])
            yield return TurnsOf([.. weights.Chunk(2).Select(pair => AngleOf(pair[0], pair[1]))]);
    }

    private static double[] TurnsOf(double[] angles)
    {
        Walsh.Transform(angles);
        return [.. angles.Select((_, index) => angles[index ^ (index >> 1)] / angles.Length)];
    }
}
