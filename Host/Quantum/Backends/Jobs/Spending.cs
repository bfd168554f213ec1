using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Backends;

/// <summary>Holds a journal's jobs to the limits. What earlier runs of the same journal spent counts too.</summary>
internal sealed class Spending(Journal journal, Target target, JobRules rules)
{
    private readonly Dictionary<string, double> prices = [];

    /// <summary>Notes what the target's formula says of a job, which stands in for its bill until there is one.</summary>
    public void Note(Job job, CircuitSize size) => prices[job.Id] = target.Tariff?.Of(size, 1, job.Shots) ?? 0;

    /// <exception cref="BudgetException">These further jobs would pass a limit.</exception>
    public void Check(List<(CircuitSize Size, long Shots)> fresh)
    {
        if (fresh is [])
            return;
        var jobs = journal.Entries.Where(entry => entry.Event == JournalEntry.Job).DistinctBy(job => job.Id).ToList();
        if (jobs.Count + fresh.Count > rules.MaxJobs)
        {
            throw new BudgetException(
                $"{jobs.Count} {(jobs.Count == 1 ? "job is" : "jobs are")} spent, and {fresh.Count} more would pass {Setting.MaxJobs} {rules.MaxJobs}"
            );
        }

        // A device may have taken more shots than it was asked for.
        var taken = journal.Entries.Where(entry => entry.Counts is not null).ToLookup(entry => entry.Id, entry => entry.Counts!.Values.Sum());
        var shots = jobs.Sum(job => taken[job.Id].Append(job.Shots!.Value).Max());
        var moreShots = fresh.Sum(job => job.Shots);
        if (shots + moreShots > rules.MaxShots)
            throw new BudgetException($"{shots} shots are spent, and {moreShots} more would pass {Setting.MaxShots} {rules.MaxShots}");
        if (rules.MaxCost is { } most && target.Tariff is { } tariff)
            CheckCost(tariff, most, fresh.Sum(job => tariff.Of(job.Size, 1, job.Shots)));
    }

    private void CheckCost(Tariff tariff, double most, double price)
    {
        var unit = tariff.Unit.Split(' ')[0];
        var billed = journal
            .Bills.Where(job => unit.Equals(job.Billed?.Unit, StringComparison.OrdinalIgnoreCase))
            .ToDictionary(job => job.Job, job => job.Billed!.Amount);

        // A provider's own compiler may add gates, so the formula is raised by the most that a bill has passed it.
        var markup = billed.Where(job => prices.GetValueOrDefault(job.Key) > 0).Select(job => job.Value / prices[job.Key]).Append(1).Max();
        var spent = billed.Values.Sum() + markup * prices.Where(job => !billed.ContainsKey(job.Key)).Sum(job => job.Value);
        if (spent + markup * price > most)
        {
            throw new BudgetException(
                Invariant($"{spent:0.##} {unit} are spent, and about {markup * price:0.##} more would pass {Setting.MaxCost} {most}")
            );
        }
    }
}
