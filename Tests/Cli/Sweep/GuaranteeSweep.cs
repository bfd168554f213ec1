using System.Collections.Concurrent;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;
using ApproxCounting.Tests.Lab;
using Xunit.Abstractions;

namespace ApproxCounting.Tests.Cli;

/// <summary>
/// Draws a small problem, a command, a proved method, a backend, a kind of error and an output format, and holds the numbers as they are
/// printed to brute force. δ is 1e-9 or less, so a single miss is a bug. The only tolerance is 1e-14 of the value, for doubles' own rounding.
/// APPROXCOUNT_SWEEP sets the number of cases, and APPROXCOUNT_SWEEP_FROM the first one's seed.
/// </summary>
public class GuaranteeSweep(ITestOutputHelper log) : Scratch
{
    private const int MostRounds = 1000;
    private const double Rounding = 1e-14;
    private const string OnlyInTheLab = "in a browser";
    private const string TooManyShots = "more shots than double precision can weigh";

    // Requests that the tool is documented to refuse, and that a case may draw.
    private static readonly string[] Refusals =
    [
        "can be negative",
        "double precision",
        "out of reach",
        "needs more than",
        "past the limit of 2^53",
        "--circuit table takes any expression",
        "too much for this ε",
        "too many digits for a quantile",
        OnlyInTheLab,
    ];

    // Why a run may end with bounds alone, or a quantile without its tail mean. The safety net is not among the reasons.
    private static readonly string[] Shortfalls =
    [
        "came out wider than ε",
        "out of reach",
        "too near 0",
        "too near the quantile",
        "too much for this ε",
    ];

    private static readonly int Cases = int.Parse(Environment.GetEnvironmentVariable("APPROXCOUNT_SWEEP") ?? "40");
    private static readonly int FirstSeed = int.Parse(Environment.GetEnvironmentVariable("APPROXCOUNT_SWEEP_FROM") ?? "0");

    [Fact]
    public Task ProvedResults_AreRightAsPrinted_AndEveryRunEnds() => SweepAsync(Cases, Front.Tool, command => Tool.RunAsync(command));

    // The lab's engine is slower, so it gets fewer of a long sweep's cases. Every result must be right. A run in which rounding decides
    // something may take another course than the tool's, as one of 10¹¹ shots does: one case in twenty is tolerated.
    [BrowserFact]
    [Trait("Speed", "Slow")]
    public async Task ProvedResults_AreRightInTheLab_AndAreThoseOfTheTool()
    {
        await using var engine = await LabEngine.StartAsync();
        var cases = Math.Max(40, Cases / 25);
        var differing = new ConcurrentBag<string>();
        await SweepAsync(cases, Front.Lab, async command =>
        {
            // A page reads no @FILE, so it gets the expression itself.
            command = Regex.Replace(command, "@\"(.+?)\"", file => $"\"{string.Join(' ', File.ReadLines(file.Groups[1].Value).Skip(1))}\"");
            var inLab = await engine.RunAsync(command);
            if (!inLab.Error.Contains(OnlyInTheLab) && !LabEngine.Agrees(await Tool.RunAsync(command), inLab))
                differing.Add(command);
            return inLab;
        });

        log.WriteLine($"{differing.Count} took another course than in the tool:\n{string.Join('\n', differing)}");
        Assert.InRange(differing.Count, 0, cases / 20);
    }

    // Every other case has a seeded simulator of Qiskit's as its device, and its circuit, if it has one, as an object.
    [QiskitFact]
    [Trait("Speed", "Slow")]
    public Task ProvedResults_AreRightInPython() =>
        SweepAsync(Math.Max(24, Cases / 50), Front.Python, command =>
        {
            var script = Path.Combine(Repository, "Tests", "Python", "as_keywords.py");
            var start = new ProcessStartInfo(QiskitFactAttribute.Python!, ["-B", script, .. CommandLineParser.SplitCommandLine(command)])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["APPROXCOUNT_TOOL"] = Path.Combine(AppContext.BaseDirectory, "approxcount") },
            };
            return Process.Start(start)!.FinishAsync();
        });

    private async Task SweepAsync(int cases, Front front, Func<string, Task<Outcome>> runAsync)
    {
        var (tally, faults) = (new ConcurrentDictionary<string, int>(), new ConcurrentBag<string>());
        await Parallel.ForAsync(FirstSeed, FirstSeed + cases, async (seed, _) =>
        {
            using var runner =
                front != Front.Tool ? null
                : seed % 50 == 7 ? new SweepRunner(seed)
                : seed % 50 == 37 ? new SweepRunner(Sampling.Generator(seed, 1), NoisyMethod(seed))
                : null;
            var drawn = (seed % 50) switch
            {
                7 when runner is not null => DrawForDevice(seed, "a runner", $"{runner.Options} {JournalOf(seed)}"),
                37 when runner is not null => DrawForChecks(seed, $"{runner.Options} {JournalOf(seed)}"),
                _ when front == Front.Python && seed % 2 == 1 => DrawForDevice(seed, "a sampler", $"--sampler {seed}"),
                17 => DrawForDevice(seed, "noise", $"--method robust --noise one=1e-4,two=1e-3,readout=1e-3 --seed {seed}"),
                47 => DrawForChecks(seed, $"{NoisyMethod(seed)} --noise one=1e-5,two=1e-3,readout=1e-3"),
                27 => DrawTallies(seed),
                _ => Draw(seed),
            };
            var run = await runAsync(drawn.Command);
            try
            {
                tally.AddOrUpdate(Check(drawn, run, runner), 1, (_, count) => count + 1);
                if (run.Code != 0)
                    log.WriteLine($"{drawn.Command}: {run.Error.Trim().Split('\n')[^1]}");
            }
            catch (Xunit.Sdk.XunitException fault)
            {
                var outcome = $"{(run.Code == 0 ? "WRONG" : "FAILED")}: {drawn.Problem.Kind}{(drawn.IsLower ? ", lower tail" : "")}";
                tally.AddOrUpdate(outcome, 1, (_, count) => count + 1);
                faults.Add($"case {seed}: {drawn.Command}\n{drawn.Problem.File?.Text}truth {drawn.Problem.Truth:R}: {fault.Message}");
            }
        });

        log.WriteLine(string.Join('\n', tally.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key}")));
        Assert.True(faults.IsEmpty, string.Join("\n\n", faults.Order()));
        Assert.InRange(tally.GetValueOrDefault("right"), 0.7 * cases, cases);
    }

    private static string Check(Case drawn, Outcome run, SweepRunner? runner)
    {
        if (run.Code == 2 && Array.Find(Refusals, run.Error.Contains) is { } refusal)
            return $"refused: {refusal}";

        if (runner is { HasWithheldFidelity: true })
        {
            Assert.False(run.Code == 0 && PrintedResult.Of(run, drawn.Format).IsProved, run.Out);
            return "not claimed, since a runner withheld a fidelity";
        }

        var isBoundsOnly =
            run.Code == 3 && (Shortfalls.Any(run.Error.Contains) || (drawn.Level is not null && run.Error.Contains(TooManyShots)));
        var result = PrintedResult.Of(run.Ended(isBoundsOnly ? 3 : 0), drawn.Format);
        Assert.True(result.IsProved, run.Out);
        Assert.InRange(result.Rounds, 0, MostRounds);
        Assert.InRange(result.Tie, 0, drawn.Problem.LeastGap);
        if (drawn.Level is { } level)
            CheckQuantile(drawn, result, level, isBoundsOnly);
        else
            CheckEstimate(drawn, result, isBoundsOnly);
        return isBoundsOnly ? "right, with bounds only" : "right";
    }

    private static void CheckEstimate(Case drawn, PrintedResult result, bool isBoundsOnly)
    {
        var (truth, points) = (drawn.Problem.Truth, drawn.Problem.Points);
        AssertHolds(result.Interval!.Value, truth);
        Assert.InRange(result.Interval.Value.Lower, drawn.Problem.Known?.Least ?? double.NegativeInfinity, double.PositiveInfinity);
        if (result.Range is { } range)
            Assert.All(points, point => AssertHolds(range, point.Value));
        Assert.True(result.IsSatisfiable is null || result.IsSatisfiable == truth > 0);
        if (result.Floor is { } floor)
            Assert.InRange(Math.Abs(truth), 0, floor);
        else if (!isBoundsOnly)
            drawn.AssertNear(result.Estimate!.Value, truth);
        if (points is not [] && result.Estimate is { } mean)
        {
            var (least, most) = drawn.Problem.Known ?? (points.Min(point => point.Value), points.Max(point => point.Value));
            Assert.InRange(mean, least, most);
        }
    }

    private static void CheckQuantile(Case drawn, PrintedResult result, double level, bool isBoundsOnly)
    {
        var points = drawn.Problem.Points;
        var index = Enumerable.Range(0, points.Length).First(last => points[..(last + 1)].Sum(point => point.Chance) >= level - Rounding);
        var interval = result.Interval ?? (result.Estimate!.Value, result.Estimate.Value);
        AssertHolds(interval, points[index].Value);
        if (result.Estimate is not { } found)
            return;

        Assert.Equal(isBoundsOnly, result.Shortfall is null);
        if (result.Shortfall is var (shortfall, least, most))
        {
            AssertHolds(
                (least, most),
                ShortfallOf(drawn.IsLower ? points : [.. points.Reverse()], drawn.IsLower ? level : (double)(1 - (decimal)level))
            );
            Assert.InRange(shortfall, least, most);
        }
        if (result.Within is { } amount)
            Assert.Equal(points[index].Value, found, amount + Rounding * Math.Abs(found));

        // On a step the tail begins at the value that is printed, which may be rounded, or may not occur.
        var reach = 2 * (found - interval.Lower) + Rounding * Math.Abs(found);
        bool IsFound((double Value, double) point) => Math.Abs(point.Value - found) <= reach;
        if (result.IsOnStep && !IsFound(points[index]))
            index = Array.FindIndex(points, IsFound);
        var tail =
            result.Within is not null ? Array.FindAll(points, point => drawn.IsLower ? point.Value < found : point.Value > found)
            : index < 0 ? Array.FindAll(points, point => point.Value < found == drawn.IsLower)
            : drawn.IsLower ? points[..index]
            : points[(index + 1)..];
        Assert.Equal(tail is [] || isBoundsOnly, result.TailMean is null);
        if (result.TieOfQuantile > 0)
            Assert.InRange(points.Count(point => Math.Abs(point.Value - found) < result.TieOfQuantile / 2), 0, 1);
        if (result.TailMean is not var (mean, low, high))
            return;

        var start = tail[0].Value;
        var truth = start + tail.Sum(point => (point.Value - start) * point.Chance) / tail.Sum(point => point.Chance);
        AssertHolds((low, high), truth);
        Assert.InRange(mean, low, high);
        if (result.IsTailMeanNearZero)
            Assert.True(mean == 0 && Math.Abs(truth) < 1e-4 * drawn.Problem.Range);
        else
            drawn.AssertNear(mean, truth);
    }

    // The worst points come first.
    private static double ShortfallOf((double Value, double Chance)[] points, double share)
    {
        var left = share;
        var taken = points.Select(point =>
        {
            var part = left > Rounding ? Math.Min(left, point.Chance) : 0;
            left -= part;
            return (point.Value, Part: part);
        }).Where(point => point.Part > 0).ToList();
        return taken[^1].Value + taken.Sum(point => (point.Value - taken[^1].Value) * point.Part) / share;
    }

    private static void AssertHolds((double Lower, double Upper) interval, double truth) =>
        Assert.InRange(truth, interval.Lower - Rounding * Math.Abs(truth), interval.Upper + Rounding * Math.Abs(truth));

    // Most levels are in the middle of an inner value's share, so that neither tail is empty.
    private static double Level(Random random, SweepProblem problem)
    {
        var points = problem.Points;
        var inner = Enumerable.Range(0, points.Length - 1).Where(index => index > 0 && points[index].Chance > 0.01).ToArray();
        if (inner is [] || random.Next(3) == 0)
            return random.Pick(0.5, 0.5, 0.95, 0.3, 0.25, 1e-3, 0.999, 0.6180339);
        var chosen = random.Pick(inner);
        return Math.Round(points[..chosen].Sum(point => point.Chance) + points[chosen].Chance / 2, 3);
    }

    private static string MethodOptions(Random random, string method, SweepProblem problem)
    {
        var batch = random.Pick("", "", " --batch 10", " --batch 100");
        var decay = problem.IsIdeal ? random.Pick("", " --decay 1e-4", " --decay 0.002 --decay-to 1", " --decay 0.01") : "";
        return method switch
        {
            "sequential" => batch + random.Pick("", "", "", " --max-depth 0", " --max-depth 5"),
            "robust" => random.Next(4) == 0 && problem.Range < 100 && problem.IsInteger
                ? $" --assume decay --batch 100{decay}"
                : batch + decay,
            "ladder" => decay,
            _ => "",
        };
    }

    private static string NoisyMethod(int seed) =>
        Sampling
            .Generator(seed, 2)
            .Pick("--method robust", "--method robust", "--method robust --allow-drift 0.001,0.001", "--method ladder") + $" --seed {seed}";

    private static Case DrawForChecks(int seed, string options)
    {
        var random = Sampling.Generator(seed);
        var problem = SweepProblem.DrawWithWorkQubits(random);
        var epsilon = problem.IsInteger ? 0.6 : 0.04 * problem.Range;
        var format = random.Pick("text", "json");
        var command = $"{problem.Command} {options} --absolute --epsilon {epsilon:R} --delta 1e-9{(format == "json" ? " --json" : "")}";
        return new Case(problem, command, format, ErrorKind.Absolute, epsilon, null);
    }

    private string JournalOf(int seed) => $"--journal \"{PathOf($"{seed}.journal")}\"";

    private Case DrawForDevice(int seed, string kind, string options)
    {
        var problem = SweepProblem.DrawForDevice(Sampling.Generator(seed)) with { Kind = kind };
        var epsilon = 0.05 * problem.Range;
        var command = $"{Stated(problem, seed)} {options} --absolute --epsilon {epsilon:R} --delta 1e-9 --json";
        return new Case(problem, command, "json", ErrorKind.Absolute, epsilon, null);
    }

    // An analysis promises an interval, and no ε.
    private Case DrawTallies(int seed)
    {
        var problem = FileDraws.Tallies(Sampling.Generator(seed));
        return new Case(problem, $"{Stated(problem, seed)} --delta 1e-9 --json", "json", ErrorKind.Absolute, problem.Range, null);
    }

    private string Stated(SweepProblem problem, int seed) =>
        problem.File is var (extension, text) ? problem.Command.Replace("FILE", $"\"{Write($"{seed}.{extension}", text)}\"") : problem.Command;

    private Case Draw(int seed)
    {
        var random = Sampling.Generator(seed);
        var problem = SweepProblem.Draw(random, circuitSeeds: Math.Max(2, Cases / 40));
        var isQuantile = problem.Command.StartsWith("quantile", StringComparison.Ordinal);
        var isSharp = problem.IsOfVariables && random.Next(4) > 0;
        var method =
            isSharp ? "sequential"
            : isQuantile ? random.Pick("sequential", "sequential", "robust", "classical")
            : random.Pick("aaronson-rall", "sequential", "sequential", "sequential", "robust", "robust", "ladder", "classical", "bhmt");

        List<ErrorKind> kinds = [ErrorKind.Relative];
        if (method != "aaronson-rall")
            kinds.Add(ErrorKind.Absolute);
        if (problem.IsInteger && method is "sequential" or "robust" or "ladder")
            kinds.Add(ErrorKind.Exact);
        var kind = isSharp && problem.IsInteger ? ErrorKind.Exact : random.Pick([.. kinds]);
        var epsilon =
            kind == ErrorKind.Exact ? 0
            : isSharp ? 0.002 * (kind == ErrorKind.Relative ? 1 : problem.Range)
            : kind == ErrorKind.Relative ? random.Pick(0.9, 0.3, 0.1, 0.1, 0.03, 0.01, 1e-5)
            : problem.IsInteger ? random.Pick(0.4, 0.6, 1, 1.5, 0.1 * problem.Range)
            : problem.Range * random.Pick(2, 0.3, 0.1, 0.01, 0.01, 0.001, 1e-6);
        var error = kind == ErrorKind.Exact ? "--exact" : $"--epsilon {epsilon:R}{(kind == ErrorKind.Absolute ? " --absolute" : "")}";

        // Phase estimation holds a qubit for each bit of the floor's angle, and a fixed schedule is planned down to the floor.
        if (kind == ErrorKind.Relative && !problem.IsInteger && !isQuantile && (method is "bhmt" or "ladder" || random.Next(3) == 0))
            error += $" --floor {Math.Min(problem.Range * 0.003, 1):R}";

        double? level = isQuantile ? Level(random, problem) : null;
        var format = problem.Command.StartsWith("count", StringComparison.Ordinal)
            ? random.Pick("text", "json", "mcc", "mcc")
            : random.Pick("text", "json");
        var isLower = isQuantile && random.Next(2) == 0;
        var command =
            $"{Stated(problem, seed)} --method {method}{MethodOptions(random, method, problem)} {error} --delta {random.Pick(1e-9, 1e-9, 1e-12, 1e-15)} --seed {seed}"
            + (level is null ? "" : $" --level {level} --tail {(isLower ? "lower" : "upper")}")
            + (isQuantile && seed % 3 == 0 ? $" --within {problem.Range * random.Pick(0.5, 0.1, 0.01):G3}" : "")
            + (
                format == "json" ? " --json"
                : format == "mcc" ? " --format mcc"
                : ""
            );
        return new Case(problem, command, format, kind, epsilon, level) { IsLower = isLower };
    }

    private enum Front
    {
        Tool,
        Lab,
        Python,
    }

    private sealed record Case(SweepProblem Problem, string Command, string Format, ErrorKind Kind, double Epsilon, double? Level)
    {
        public bool IsLower { get; init; }

        public void AssertNear(double estimate, double truth) =>
            Assert.Equal(truth, estimate, Epsilon * (Kind == ErrorKind.Relative ? Math.Abs(truth) : 1) + Rounding * Math.Abs(truth));
    }
}
