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

    /// <summary>The plan, with <see cref="WorkChecks"/> if they are allowed and help.</summary>
    public static async Task<DevicePlan> OfAsync(
        JobService service,
        CoinCircuits circuits,
        Request? request,
        bool mayCheck,
        CancellationToken cancel
    )
    {
        var device = service.Target;
        if (device.ReportsFidelity)
        {
            (circuits, var faults, var checks) = await BestRoutedAsync(service, device.Fit(circuits), mayCheck, cancel).ConfigureAwait(false);
            device = device with { ReportedFaults = faults, Checks = checks };
        }
        if (request is null)
        {
            circuits = device.Fit(circuits);
            return new(device, circuits, await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false), null);
        }
        var preview = await CostPreview.OfAsync(circuits, request, device, mayCheck, cancel).ConfigureAwait(false);
        return new(preview.Target!, preview.Circuits, preview.Size, preview);
    }

    // A narrower circuit has more gates, and yet may need fewer once it is routed. An edited library is run as it was checked.
    private static async Task<Routed> BestRoutedAsync(JobService service, CoinCircuits circuits, bool mayCheck, CancellationToken cancel)
    {
        async Task<double?> FidelityOfAsync(Circuit circuit) => (await service.FidelitiesAsync([circuit], cancel).ConfigureAwait(false))[0];
        async Task<Routed> RouteAsync(CoinCircuits form)
        {
            var faults = await ProbeAsync(form, FidelityOfAsync, cancel).ConfigureAwait(false);
            return new(
                form,
                faults,
                mayCheck ? await WorkChecks.IfHelpfulAsync(form, faults, FidelityOfAsync, cancel).ConfigureAwait(false) : null
            );
        }

        var wide = await RouteAsync(circuits).ConfigureAwait(false);
        if (wide.Faults is not { PerIteration: > 0 and < 1 - LeastProbedFidelity } || circuits.Options.Library.Rules.NeedsCheck)
            return wide;
        var fewer = circuits.With(circuits.Options with { FewQubits = true });
        var own = await circuits.AnySizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        var other = await fewer.AnySizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        var narrow = other.Iteration.Qubits < own.Iteration.Qubits ? await RouteAsync(fewer).ConfigureAwait(false) : null;
        return narrow?.Uncaught < wide.Uncaught ? narrow : wide;
    }

    // The rates that fit the fidelities of a few real circuits. They only guide the plan: each round is judged by its own fidelity.
    private static async Task<FaultRates?> ProbeAsync(CoinCircuits circuits, Func<Circuit, Task<double?>> fidelityOf, CancellationToken cancel)
    {
        var size = await circuits.SizeAsync(isOnDevice: true, cancel).ConfigureAwait(false);
        var fidelities = new List<double>();
        foreach (var r in ProbedR.TakeWhile(r => r <= 3 || (size.At(r).Gates <= MostProbedGates && fidelities[^1] >= LeastProbedFidelity)))
        {
            if (await fidelityOf(await circuits.ShotAsync(r, cancel).ConfigureAwait(false)).ConfigureAwait(false) is not { } fidelity)
                return null;
            fidelities.Add(fidelity);
        }
        var perIteration = fidelities[0] == 0 ? 0 : Math.Pow(fidelities[^1] / fidelities[0], 1.0 / (ProbedR[fidelities.Count - 1] / 2));
        return new FaultRates(1 - fidelities[0], 1 - Math.Min(1, perIteration));
    }

    private sealed record Routed(CoinCircuits Circuits, FaultRates? Faults, WorkChecks? Checks)
    {
        /// <summary>The chance that an iteration has a fault which no check is expected to catch.</summary>
        public double? Uncaught => Faults?.PerIteration * (Checks is null ? 1 : 1 - FaultRates.CaughtShare);
    }
}
