using System.ComponentModel;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>Keeps a slow way of simulating from starting, or going on with, a run that would take too long.</summary>
/// <param name="limit">The longest run allowed.</param>
/// <param name="secondsPerIteration">What one Grover iteration is expected to take.</param>
/// <param name="way">The slow way, as the user asked for it.</param>
/// <param name="instead">What to use instead.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TimeBudget(TimeSpan limit, double secondsPerIteration, string way, string instead)
{
    private double spent;

    /// <summary>The limit of a backend that is given none.</summary>
    public static TimeSpan DefaultLimit { get; } = TimeSpan.FromHours(4);

    /// <summary>A time such as "3.5 hours".</summary>
    public static string InWords(double seconds) =>
        seconds switch
        {
            < 1e-3 => Invariant($"{seconds * 1e6:0.#} µs"),
            < 1 => Invariant($"{seconds * 1e3:0.#} ms"),
            < 120 => Invariant($"{seconds:0.#} s"),
            < 7200 => Invariant($"{seconds / 60:0} minutes"),
            < 172_800 => Invariant($"{seconds / 3600:0.#} hours"),
            < 63_000_000 => Invariant($"{seconds / 86_400:0} days"),
            _ => Invariant($"{seconds / 31_557_600:N0} years"),
        };

    /// <summary>Refuses a run that is too long on average over the answers that it might have, and warns of one that may be long.</summary>
    public async Task CheckAsync(Request request, Func<Estimate, double> iterationsOf, Action<string>? notify, CancellationToken cancel) =>
        Check(await request.ForecastAsync(cancel).ConfigureAwait(false), iterationsOf, notify);

    /// <summary>The same for rehearsals that have been made already.</summary>
    public void Check(IReadOnlyList<Estimate> forecast, Func<Estimate, double> iterationsOf, Action<string>? notify)
    {
        var (likelyIterations, mostIterations) = (forecast.Average(iterationsOf), forecast.Max(iterationsOf));
        if (likelyIterations * secondsPerIteration > limit.TotalSeconds)
        {
            throw new InputException(
                Invariant($"{way} would have to simulate some {likelyIterations:G3} Grover iterations ")
                    + $"of about {InWords(secondsPerIteration)} each, which is {InWords(likelyIterations * secondsPerIteration)}; "
                    + $"the limit is {InWords(limit.TotalSeconds)} ({Setting.TimeLimit}). Use {instead}"
            );
        }
        if (mostIterations * secondsPerIteration > 120)
        {
            notify?.Invoke(
                $"{way} may take up to {InWords(mostIterations * secondsPerIteration)} "
                    + $"for this, and stops at {InWords(limit.TotalSeconds)} ({Setting.TimeLimit}). It is quicker to use {instead}"
            );
        }
    }

    /// <summary>Accounts for the next round's iterations.</summary>
    /// <exception cref="BudgetException">They would pass the limit.</exception>
    public void Spend(double iterations)
    {
        if ((spent += iterations * secondsPerIteration) > limit.TotalSeconds)
        {
            throw new BudgetException(
                $"the next round would take {way} to about {InWords(spent)}, "
                    + $"past the limit of {InWords(limit.TotalSeconds)} ({Setting.TimeLimit}). Use {instead}"
            );
        }
    }
}
