using System.Text.Json;
using System.Text.Json.Nodes;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// What the QDK's resource estimator says a run needs on a fault-tolerant machine, by default with a 0.1% chance of a fault in its deepest shot.
/// </summary>
public sealed class FaultTolerantCost
{
    internal const double DefaultErrorBudget = 1e-3;
    private const double TracedGates = 50_000;

    private readonly Func<Estimate, double> secondsOf;

    private FaultTolerantCost(string qubitModel, List<(double PhysicalQubits, double Seconds)> runs, Func<Estimate, double> secondsOf)
    {
        this.secondsOf = secondsOf;
        QubitModel = qubitModel;
        PhysicalQubits = Spread.Of(runs, run => run.PhysicalQubits);
        Seconds = Spread.Of(runs, run => run.Seconds);
    }

    /// <summary>The estimator's names for kinds of physical qubits.</summary>
    public static IReadOnlyList<string> QubitModels { get; } =
    ["qubit_gate_ns_e3", "qubit_gate_ns_e4", "qubit_gate_us_e3", "qubit_gate_us_e4", "qubit_maj_ns_e4", "qubit_maj_ns_e6"];

    /// <summary>The kind that was assumed.</summary>
    public string QubitModel { get; }

    /// <summary>For the deepest circuit, magic-state factories included.</summary>
    public Spread PhysicalQubits { get; }

    /// <summary>For all shots, one after another, each in proportion to its gates.</summary>
    public Spread Seconds { get; }

    /// <summary>The chance of a logical error that the deepest circuit is allowed.</summary>
    internal double ErrorBudget { get; private init; }

    /// <summary>The figures of the deepest circuit of the dearest run.</summary>
    internal LogicalCost Logical { get; private init; } = null!;

    /// <summary>Estimates the cheapest and the dearest of a preview's runs.</summary>
    public static Task<FaultTolerantCost> OfAsync(CostPreview preview, string qubitModel, CancellationToken cancel = default) =>
        OfAsync(preview, qubitModel, DefaultErrorBudget, cancel);

    /// <summary>The time that the machine of the dearest run would take for any of the preview's runs.</summary>
    public double SecondsOf(Estimate rehearsal) => secondsOf(rehearsal);

    internal static async Task<FaultTolerantCost> OfAsync(CostPreview preview, string qubitModel, double errorBudget, CancellationToken cancel)
    {
        // Rotations are what is dear on such a machine, and measurements are cheap: its circuits are not a noisy device's.
        var circuits = preview.Circuits.With(preview.Circuits.Options with { Gates = GateSet.FaultTolerant });
        var inToffolis = circuits.With(circuits.Options with { Gates = GateSet.Toffoli });
        var size = await inToffolis.SizeAsync(isOnDevice: false, cancel).ConfigureAwait(false);

        // The estimator counts gates in 32 bits, which a deep round overflows. So it is given the first part of the deepest circuit
        // with that part's share of the error budget, which asks for the same code distance and factories as the whole.
        async Task<JsonElement> ReportAsync(Round deepest, long r)
        {
            var budget = errorBudget * size.At(r).Gates / size.At(deepest.R).Gates;
            var parameters = new JsonArray(
                new JsonObject
                {
                    ["qubitParams"] = new JsonObject { ["name"] = qubitModel },
                    ["errorBudget"] = budget,
                }
            );
            var program = circuits.Program(circuits.Entries.TossBeside(size.Of(deepest).Qubits - size.At(deepest.R).Qubits, r));
            var report = (
                await program.EstimateResourcesAsync(ProjectFiles.EntryCall, parameters.ToJsonString(), cancel).ConfigureAwait(false)
            )[0];
            return report.TryGetProperty("physicalCounts", out _)
                ? report
                : throw new InputException(
                    $"the resource estimator finds no machine for r = {deepest.R:N0}: {(report.TryGetProperty("message", out var message) ? message : report)}"
                );
        }

        var runs = new List<(double, double)>();
        var secondsPerGate = 0.0;
        var largest = (R: 1L, Traced: (R: 1L, Report: default(JsonElement)));
        var noIteration = new Round("", 1, 0, 0);
        double SecondsOf(Estimate run) => secondsPerGate * run.Rounds.Sum(round => round.Shots * size.At(round.R).Gates);
        foreach (var run in new[] { preview.Rehearsals.MinBy(run => run.Queries)!, preview.Rehearsals.MaxBy(run => run.Queries)! }.Distinct())
        {
            var deepest = run.Rounds.MaxBy(round => round.R) ?? noIteration;
            var r = Math.Min(deepest.R, 2 * (long)Math.Ceiling(TracedGates / size.Iteration.Gates) + 1);
            largest = (deepest.R, (r, await ReportAsync(deepest, r).ConfigureAwait(false)));
            var counts = largest.Traced.Report.GetProperty("physicalCounts");
            secondsPerGate = counts.GetProperty("runtime").GetDouble() / 1e9 / size.At(r).Gates;
            runs.Add((counts.GetProperty("physicalQubits").GetDouble(), SecondsOf(run)));
        }
        var bare = await ReportAsync(noIteration, 1).ConfigureAwait(false);
        return new FaultTolerantCost(qubitModel, runs, SecondsOf)
        {
            ErrorBudget = errorBudget,
            Logical = await LogicalCost.OfAsync(inToffolis, largest.R, bare, largest.Traced, cancel).ConfigureAwait(false),
        };
    }
}
