namespace ApproxCounting.Pipeline;

/// <summary><c>--backend ideal</c>: the model that is told the true value, and runs no circuit.</summary>
internal static class IdealRun
{
    public static async Task<FinishedRun> OfAsync(UserRequest asked, RunTerms terms, Surroundings around, CancellationToken cancel)
    {
        const string Reason = "does not go with a true value, which stands in for the problem";
        asked.Refuse(Reason, Formats.AllFlags.Except([ModelOptions.Items, ValueOptions.Between]));
        if (asked.Path is { } path)
            throw new InputException($"'{path}' {Reason}");

        var (quantity, truth) = ModelOptions.Read(asked)!.Value;
        var request = ModelOptions.WithNoise(asked, terms.For(quantity));
        var coin = request.IdealCoinOf(truth);
        if (request.Estimator.Assumes is not null && (coin.Faults != FaultRates.None || asked.Has(NoiseOptions.AllowDrift)))
        {
            foreach (var line in Table.Labelled((await NoiseOutlook.OfAsync(request, cancel)).Lines()))
                around.Notify(line);
        }

        var estimate = await request.RunAsync(coin, around.RoundProgress(), cancel);
        var caveat = coin.IsNoiseless ? null : "the guarantee assumes no noise, and this coin decays";
        return new FinishedRun(request, estimate, Backends.Ideal.Name, caveat, Circuits: null);
    }
}
