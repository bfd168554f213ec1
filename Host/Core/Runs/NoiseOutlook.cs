using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>What noise means for a run, from rehearsals on the ideal coin: to be told before anything is spent.</summary>
public sealed class NoiseOutlook
{
    private readonly Request request;
    private readonly FaultRates? faults;
    private readonly string? reach;
    private readonly List<(double Value, Estimate Estimate)> runs;
    private readonly Dictionary<double, Estimate> sampled;

    private NoiseOutlook(
        Request request,
        string? reach,
        List<(double Value, Estimate Estimate)> runs,
        Dictionary<double, Estimate> sampled
    ) => (this.request, faults, this.reach, this.runs, this.sampled) = (request, FaultsOf(request), reach, runs, sampled);

    // Those of the same method without its allowance for drift, if it has one.
    private List<Estimate>? Undrifted { get; init; }

    /// <summary>The rehearsals of <see cref="Request.ForecastAsync"/>.</summary>
    public IReadOnlyList<Estimate> Rehearsals => runs.ConvertAll(run => run.Estimate);

    /// <summary>Rehearses a request, and if its method allows for noise, plain sampling too.</summary>
    /// <exception cref="InputException">The noise puts the request out of reach.</exception>
    public static async Task<NoiseOutlook> OfAsync(Request request, CancellationToken cancel = default)
    {
        var faults = FaultsOf(request);
        var reach = request.Estimator.CheckReach(request.Goal, faults);
        var sampled = new Dictionary<double, Estimate>();
        if (
            request.Estimator.PlainSampling is { } sampling
            && faults is not null
            && (faults != FaultRates.None || request.Estimator.WithoutDrift is not null)
        )
        {
            try
            {
                var plain = await (request with { Estimator = sampling }).ForecastByValueAsync(cancel).ConfigureAwait(false);
                sampled = plain.Where(run => IsAnswer(run.Estimate)).ToDictionary();
            }
            catch (InputException)
            {
                // Plain sampling cannot reach this ε, which is what an empty table says.
            }
        }
        var undrifted = request.Estimator.WithoutDrift is { } method ? request with { Estimator = method, Drift = 0 } : null;
        return new NoiseOutlook(request, reach, await request.ForecastByValueAsync(cancel).ConfigureAwait(false), sampled)
        {
            Undrifted = undrifted is null ? null : [.. await undrifted.ForecastAsync(cancel).ConfigureAwait(false)],
        };
    }

    /// <summary>The outlook as labelled lines; none if the coin has no noise.</summary>
    /// <param name="price">What a run costs, if that is not just its queries.</param>
    /// <param name="unit">What that is counted in.</param>
    public IEnumerable<(string Label, string Text)> Lines(Func<Estimate, double>? price = null, string unit = "queries")
    {
        if (faults == FaultRates.None && Undrifted is null)
            yield break;
        var share = faults is null ? "an unknown share" : Span(Rehearsals, run => 100 * faults.ShareOf(run), "0.#", "%");
        if (request.Estimator.AssumptionInWords is not { } assumption)
        {
            yield return (
                "faults",
                $"{share} of the shots will have one. {request.Estimator.Name} allows for none, and may be wrong without a sign of it: use {Setting.Robust}"
            );
            yield break;
        }

        yield return ("assumes", assumption);
        if (faults is null)
        {
            yield return ("faults", $"at no known rate, so these costs are those without noise: give {Setting.Noise} for a better forecast");
            yield return ("reach", ReachOfDecay());
            yield break;
        }
        yield return (
            "faults",
            $"in {share} of the shots, whose deepest has {Span(Rehearsals, run => run.MaxR / 2, "N0", "")} Grover iterations"
        );
        yield return ("reach", reach ?? ReachOfDecay());
        price ??= run => (double)run.Queries;
        if (Undrifted is not null)
        {
            yield return (
                "drift",
                $"allowing for it, the run takes {Span(Rehearsals, price, "N0", "")} {unit}, against {Span(Undrifted, price, "N0", "")} without"
            );
        }

        yield return ("sampling", Sampling(price, unit));
    }

    private static FaultRates? FaultsOf(Request request) => request.Faults ?? request.IdealCoinOf(request.Quantity.Minimum).Faults;

    private static bool IsAnswer(Estimate run) => run.Value is not null;

    private static string Span(IEnumerable<Estimate> runs, Func<Estimate, double> measure, string format, string sign)
    {
        string InWords(double value) =>
            value.ToString(value < 1e9 ? format : "0.0e0", System.Globalization.CultureInfo.InvariantCulture) + sign;
        var (least, most) = (InWords(runs.Min(measure)), InWords(runs.Max(measure)));
        return least == most ? least : $"{least} to {most}";
    }

    private string ReachOfDecay()
    {
        if (request.IdealCoinOf(request.Quantity.Minimum).DecaysSteadily)
            return "the ideal coin decays steadily, which sets no limit on ε";
        var warnings = runs.ConvertAll(run => DecayLimit.Warning(request.Goal, faults, request.Quantity.AngleOf(run.Value)));
        var forSome = warnings.Contains(null) ? "for some values, " : "";
        return "the result will be a fit, and no proof"
            + (warnings.Find(each => each is not null) is { } warning ? $"; {forSome}{warning}" : "");
    }

    // Plain sampling is held to the same guarantee under the same faults, and compared value by value.
    private string Sampling(Func<Estimate, double> price, string unit)
    {
        if (sampled.Count == 0)
            return "plain sampling cannot reach this ε under these faults";
        var cheaper = runs.Count(run => sampled.TryGetValue(run.Value, out var plain) && price(plain) < 0.95 * price(run.Estimate));
        var how = request.Estimator.Assumes == Assumption.Faults ? $"{Setting.MaxDepth} 0" : $"{Setting.AssumeFaults} {Setting.MaxDepth} 0";
        var verdict = cheaper == 0 ? "is no cheaper" : Invariant($"is cheaper for {cheaper} of the {runs.Count} values rehearsed");
        var unanswered = sampled.Count < runs.Count ? Invariant($", and gives no answer for {runs.Count - sampled.Count}") : "";
        return $"plain sampling ({how}) {verdict}{unanswered}: {Span(sampled.Values, price, "N0", "")} {unit}, against {Span(Rehearsals, price, "N0", "")}";
    }
}
