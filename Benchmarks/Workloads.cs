using System.Numerics;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Benchmarks;

/// <summary>What the benchmarks share: formulas, and the unit of memory traffic.</summary>
internal static class Workloads
{
    public static Machine Machine { get; } = Machine.Local(CancellationToken.None);

    /// <summary>A random 3-SAT formula that the all-true assignment satisfies, so that a count runs both steps.</summary>
    public static string Formula(int variables, int clauses)
    {
        var random = new Random(variables + clauses);
        string Clause() =>
            string.Join(
                ' ',
                Enumerable
                    .Range(1, variables)
                    .OrderBy(_ => random.Next())
                    .Take(3)
                    .Select((variable, index) => index == 0 || random.Next(2) == 0 ? variable : -variable)
            );
        return $"p cnf {variables} {clauses}\n" + string.Concat(Enumerable.Range(0, clauses).Select(_ => $"{Clause()} 0\n"));
    }

    /// <summary>A formula's circuits as the default method uses them: with the paper's padding qubit.</summary>
    public static CoinCircuits Padded(int variables, int clauses)
    {
        var problem = Dimacs.Parse(Formula(variables, clauses));
        return new CoinCircuits(problem, new Core.AaronsonRall().PaddingFor(problem.Quantity), new() { Gates = GateSet.Toffoli });
    }

    /// <summary>One pass: an in-place multiplication of the whole state, on all cores.</summary>
    public static unsafe void Pass(State state) => State.ForPieces(Machine, state.Length, (start, end) =>
        {
            for (var part = 0; part < (state.IsComplex ? 2 : 1); part++)
            {
                var data = part == 0 ? state.Real : state.Imaginary;
                for (var index = start; index < end; index += Vector<double>.Count)
                    (Vector.Load(data + index) * -1.0).Store(data + index);
            }
        });
}
