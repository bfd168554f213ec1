using System.Text.Json.Nodes;

namespace ApproxCounting.Pipeline;

/// <summary>The trials of one method at one accuracy and depth limit.</summary>
internal sealed record ComparisonRow(Request Request, long? MaxDepth, Trials Trials)
{
    public string Method => Request.Estimator.Name;

    public double Epsilon => Request.Goal.Accuracy.Epsilon;

    public string Label => MaxDepth is null ? Method : $"{Method}, D={MaxDepth}";
}

/// <summary>What <c>compare</c> found, as a table, JSON or CSV.</summary>
internal sealed record Comparison(Quantity Quantity, double Truth, long Seed, int Runs, IReadOnlyList<ComparisonRow> Rows)
{
    public static string[] Header => ["method", "guarantee", "ε", "mean queries", "scaled", "99% queries", "deepest", "rounds", "failures"];

    /// <summary>Whether rows may be missing, and the last may have fewer runs than were asked for.</summary>
    public bool IsInterrupted { get; init; }

    public bool IsOfCount => Quantity.Kind == QuantityKind.Count;

    public IEnumerable<string[]> Cells =>
        Rows.Select(row =>
            new[]
            {
                row.Label,
                row.Request.IsProvedInRehearsal ? "proved" : "not proved",
                Numbers.Short(row.Epsilon),
                Large(row.Trials.MeanQueries),
                Scaled(row) is { } scaled ? Large(scaled) : "",
                Large(row.Trials.P99Queries),
                Large(row.Trials.MaxR / 2),
                $"{row.Trials.MeanRounds:F1}",
                $"{100.0 * row.Trials.Failures / row.Trials.Runs:F1}%",
            }
        );

    public string Caption =>
        $"{Numbers.Of(Runs, "run")} each on the ideal coin with "
        + $"{(IsOfCount ? $"N = {Quantity.Maximum:F0}, K = {Truth:F0}" : $"{Symbol} = {Truth:G15}")}, "
        + $"{JsonOutput.NameOf(Accuracy.Kind)} error, δ = {Accuracy.Delta}, "
        + $"{Noise}seed {Seed}."
        + string.Concat(
            Rows.Select(row => row.Request.Estimator)
                .Where(method => method.Assumes is not null)
                .Select(method => $" {method.Name} assumes that {method.Assumes!.Value.InWords()}.")
                .Distinct()
        )
        + (Constants is [] ? "" : $" The paper's constants are changed: {RunSummary.InWords(Constants)}.")
        + (IsInterrupted ? $" Interrupted: the last row has {Numbers.Of(Rows[^1].Trials.Runs, "run")}." : "");

    public string Legend => $"Scaled: mean queries in units of {Unit}. Deepest: Grover iterations in one shot.";

    private List<(string Name, double Value)> Constants =>
        [.. Rows.SelectMany(row => PaperMethod.ChangesOf(row.Request.Estimator)).Distinct()];

    private string Symbol =>
        IsOfMean ? $"values from {Quantity.Minimum} to {Quantity.Maximum}, mean"
        : Quantity.Kind == QuantityKind.Probability ? "a²"
        : "a";

    private bool IsOfMean => Quantity.Kind == QuantityKind.Mean;

    private string Unit =>
        (Accuracy.Kind == ErrorKind.Relative, Quantity.Kind) switch
        {
            (true, QuantityKind.Count) => "√(N/K)/ε",
            (false, QuantityKind.Count) => "√(K(N−K))/ε",
            (true, QuantityKind.Mean) => "(range/mean)/ε",
            (false, QuantityKind.Mean) => "range/ε",
            (true, _) => "1/(aε)",
            _ => "1/ε",
        };

    private string Noise
    {
        get
        {
            var request = Rows[0].Request;
            var decay = request.DecayTo == 0.5 ? $"decay {request.Decay}, " : $"decay {request.Decay} to {request.DecayTo}, ";
            return (request.Decay > 0 ? decay : "") + (request.Drift != 0 ? $"drift {request.Drift}, " : "");
        }
    }

    private Accuracy Accuracy => Rows[0].Request.Goal.Accuracy;

    public IEnumerable<string> Lines() => [.. Table.Lines(Header, Cells, textColumns: 2), "", Caption, Legend];

    // Every cell is a number or a method's name, so none needs quoting.
    public IEnumerable<string> Csv() =>
        [
            string.Join(',', Record(Rows[0]).Select(field => field.Key)),
            .. Rows.Select(row => string.Join(',', Record(row).Select(field => field.Value))),
        ];

    public JsonObject Json()
    {
        var result = new JsonObject
        {
            ["quantity"] = JsonOutput.NameOf(Quantity.Kind),
            ["items"] = IsOfCount ? Quantity.Maximum : null,
            ["trueValue"] = Truth,
            ["errorKind"] = JsonOutput.NameOf(Accuracy.Kind),
            ["delta"] = Accuracy.Delta,
            ["seed"] = Seed,
            ["methods"] = new JsonArray([.. Rows.Select(Record)]),
        };
        JsonOutput.AddConstants(result, Constants);
        if (IsInterrupted)
            result["status"] = JsonOutput.NameOf(RunStatus.Interrupted);
        return result;
    }

    private static string Large(double value) =>
        value >= 1e7 ? Numbers.Short(value)
        : value >= 100 || double.IsInteger(value) ? $"{value:N0}"
        : $"{value:F2}";

    private double? Scaled(ComparisonRow row)
    {
        var unit =
            (
                IsOfMean ? Quantity.Scale / (Accuracy.Kind == ErrorKind.Relative ? Math.Abs(Truth) : 1)
                : Accuracy.Kind == ErrorKind.Relative ? 1 / Math.Sin(Quantity.AngleOf(Truth))
                : IsOfCount ? Math.Sqrt(Truth * (Quantity.Maximum - Truth))
                : 1
            ) / row.Epsilon;
        return double.IsNormal(unit) ? row.Trials.MeanQueries / unit : null;
    }

    private JsonObject Record(ComparisonRow row) =>
        new()
        {
            ["method"] = row.Method,
            ["proved"] = row.Request.IsProvedInRehearsal,
            ["epsilon"] = row.Epsilon,
            ["maxDepth"] = row.MaxDepth,
            ["runs"] = row.Trials.Runs,
            ["failures"] = row.Trials.Failures,
            ["inconsistent"] = row.Trials.Inconsistent,
            ["meanQueries"] = row.Trials.MeanQueries,
            ["scaledQueries"] = Scaled(row),
            ["p99Queries"] = row.Trials.P99Queries,
            ["meanGroverIterations"] = row.Trials.MeanGroverIterations,
            ["meanShots"] = row.Trials.MeanShots,
            ["maxR"] = row.Trials.MaxR,
            ["meanRounds"] = row.Trials.MeanRounds,
            ["maxRounds"] = row.Trials.MaxRounds,
        };
}
