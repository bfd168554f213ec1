using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>What a provider billed for a run's jobs, as a line and as JSON. A run without any bill shows neither.</summary>
internal sealed class Bills
{
    public List<(string Job, Charge? Billed)> Jobs { get; } = [];

    private IReadOnlyList<Charge> Total => Charge.Total(Jobs.Select(job => job.Billed));

    public IEnumerable<(string Label, string Text)> Lines()
    {
        var unknown = Jobs.Count(job => job.Billed is null);
        var others = unknown == 0 ? "" : $"; no bill is on record for {unknown:N0} more";
        return Total is [] ? [] : [("billed", $"{string.Join(" and ", Total)} for {Numbers.Of(Jobs.Count - unknown, "job")}{others}")];
    }

    public void AddTo(JsonObject result)
    {
        if (Total is [])
            return;
        result["billed"] = new JsonArray([.. Total.Select(sum => new JsonObject { ["amount"] = sum.Amount, ["unit"] = sum.Unit })]);
        result["jobs"] = new JsonArray([
            .. Jobs.Select(job => new JsonObject
            {
                ["id"] = job.Job,
                ["amount"] = job.Billed?.Amount,
                ["unit"] = job.Billed?.Unit,
            }),
        ]);
    }
}
