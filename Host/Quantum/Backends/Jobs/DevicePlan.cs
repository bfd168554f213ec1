using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>A coin's circuits as they suit a service's device, with the faults to expect and, for a request, its cost. Nothing is spent on it.</summary>
internal sealed record DevicePlan(Target Device, CoinCircuits Circuits, CoinSize Size, CostPreview? Preview)
{
    // Routing costs the first iterations another number of gates than later ones, so several depths are tried.
    private static readonly long[] ProbedR = [1, 3, 5, 9];
    private const double MostProbedGates = 20_000;
    private const double LeastProbedFidelity = 0.3;

    public FaultRates? Faults => Device.FaultsOf(Size);

    public static async Task<DevicePlan> OfAsync(JobService service, CoinCircuits circuits, Request? request, CancellationToken cancel)
    {
        var device = service.Target;
        if (device.ReportsFidelity)
        {
            (circuits, var faults) = await BestRoutedAsync(service, device.Fit(circuits), cancel).ConfigureAwait(false);
            device = device with { ReportedFaults = faults };
        }
        var preview = request is null ? null : await CostPreview.OfAsync(circuits, request, device, cancel).ConfigureAwait(false);
        circuits = preview?.Circuits ?? device.Fit(circuits);
        return new(device, circuits, preview?.Size ?? await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false), preview);
    }

    // A narrower circuit has more gates, and yet may need fewer once it is routed. An edited library is run as it was checked.
    private static async Task<(CoinCircuits, FaultRates?)> BestRoutedAsync(
        JobService service,
        CoinCircuits circuits,
        CancellationToken cancel
    )
    {
        var faults = await ProbeAsync(service, circuits, cancel).ConfigureAwait(false);
        if (faults is not { PerIteration: > 0 and < 1 - LeastProbedFidelity } || circuits.Options.Library.Rules.NeedsCheck)
            return (circuits, faults);
        var narrow = circuits.With(circuits.Options with { FewQubits = true });
        var (own, other) = (
            await circuits.AnySizeAsync(true, cancel).ConfigureAwait(false),
            await narrow.AnySizeAsync(true, cancel).ConfigureAwait(false)
        );
        var ofNarrow =
            other.Iteration.Qubits < own.Iteration.Qubits ? await ProbeAsync(service, narrow, cancel).ConfigureAwait(false) : null;
        return ofNarrow?.PerIteration < faults.PerIteration ? (narrow, ofNarrow) : (circuits, faults);
    }

    // The rates that fit the fidelities of a few real circuits. They only guide the plan: each round is judged by its own fidelity.
    private static async Task<FaultRates?> ProbeAsync(JobService service, CoinCircuits circuits, CancellationToken cancel)
    {
        var size = await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        var fidelities = new List<double>();
        foreach (var r in ProbedR.TakeWhile(r => r <= 3 || (size.At(r).Gates <= MostProbedGates && fidelities[^1] >= LeastProbedFidelity)))
        {
            if (
                await service.FidelitiesAsync([await circuits.ShotAsync(r, cancel).ConfigureAwait(false)], cancel).ConfigureAwait(false)
                is not [{ } fidelity]
            )
            {
                return null;
            }

            fidelities.Add(fidelity);
        }
        var perIteration = fidelities[0] == 0 ? 0 : Math.Pow(fidelities[^1] / fidelities[0], 1.0 / (ProbedR[fidelities.Count - 1] / 2));
        return new FaultRates(1 - fidelities[0], 1 - Math.Min(1, perIteration));
    }
}
