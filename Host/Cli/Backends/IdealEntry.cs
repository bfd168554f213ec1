using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary><c>--backend ideal</c>: the model that is told the true value, and runs no circuit.</summary>
internal sealed class IdealEntry : BackendEntry
{
    public override string Name => "ideal";

    public override bool TakesTruth => true;

    public override async Task<FinishedRun> RunAsync(RunOrder order, CancellationToken cancel)
    {
        const string Reason = "does not go with a true value, which stands in for the problem";
        order.Parsed.Refuse(Reason, Formats.AllFlags.Except([ModelOptions.Items]));
        if (FileArgument.PathIn(order.Parsed) is { } path)
            throw new InputException($"'{path}' {Reason}");

        var (quantity, truth) = ModelOptions.Read(order.Parsed)!.Value;
        var request = ModelOptions.WithNoise(order.Parsed, order.Requests.For(quantity));
        var coin = request.IdealCoinOf(truth);
        if (request.Estimator.Assumes is not null && (coin.Faults != FaultRates.None || order.Parsed.Has(NoiseOptions.AllowDrift)))
        {
            foreach (var line in Table.Labelled((await NoiseOutlook.OfAsync(request, cancel)).Lines()))
                order.Terminal.Notify(line);
        }

        var estimate = await request.RunAsync(coin, new RoundProgress(order.Terminal), cancel);
        return new FinishedRun(
            request,
            estimate,
            Name,
            coin.IsNoiseless ? null : "the guarantee assumes no noise, and this coin decays",
            null
        );
    }
}
