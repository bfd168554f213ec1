using System.Text.Json.Nodes;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>What the QDK's resource estimator says a run needs on a fault-tolerant machine, with a 0.1% chance of a fault in its deepest shot.</summary>
/// <param name="QubitModel">The estimator's name for the physical qubits.</param>
/// <param name="PhysicalQubits">For the deepest circuit, magic-state factories included.</param>
/// <param name="Seconds">For all shots, one after another, each in proportion to its gates.</param>
internal sealed record FaultTolerantCost(string QubitModel, double PhysicalQubits, double Seconds)
{
    public static readonly string[] QubitModels =
    [
        "qubit_gate_ns_e3",
        "qubit_gate_ns_e4",
        "qubit_gate_us_e3",
        "qubit_gate_us_e4",
        "qubit_maj_ns_e4",
        "qubit_maj_ns_e6",
    ];

    private const double ErrorBudget = 1e-3;
    private const double TracedGates = 50_000;

    /// <summary>
    /// The estimator counts gates in 32 bits, which a deep round overflows. So it is given the first part of the deepest circuit
    /// with that part's share of the error budget, which asks for the same code distance and factories as the whole.
    /// </summary>
    public static async Task<FaultTolerantCost> OfAsync(
        Circuits circuits,
        CoinSize size,
        Estimate run,
        string qubitModel,
        CancellationToken cancel
    )
    {
        var deepest = run.Rounds.MaxBy(round => round.R) ?? new Round("", 1, 0, 0);
        var r = Math.Min(deepest.R, 2 * (long)Math.Ceiling(TracedGates / size.Iteration.Gates) + 1);
        var parameters = new JsonArray(
            new JsonObject
            {
                ["qubitParams"] = new JsonObject { ["name"] = qubitModel },
                ["errorBudget"] = ErrorBudget * size.At(r).Gates / size.At(deepest.R).Gates,
            }
        );
        var program = circuits.CoinBeside(size.Of(deepest).Qubits - size.At(deepest.R).Qubits, r);
        var report = (await program.EstimateResourcesAsync(Circuits.Entry, parameters.ToJsonString(), cancel).ConfigureAwait(false))[0];
        if (!report.TryGetProperty("physicalCounts", out var counts))
        {
            throw new InputException(
                $"the resource estimator finds no machine for r = {deepest.R:N0}: "
                    + $"{(report.TryGetProperty("message", out var message) ? message : report)}"
            );
        }

        var secondsPerGate = counts.GetProperty("runtime").GetDouble() / 1e9 / size.At(r).Gates;
        return new(
            qubitModel,
            counts.GetProperty("physicalQubits").GetDouble(),
            run.Rounds.Sum(round => round.Shots * size.At(round.R).Gates * secondsPerGate)
        );
    }
}
