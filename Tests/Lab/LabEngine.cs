using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.RegularExpressions;
using ApproxCounting.Pipeline;

namespace ApproxCounting.Tests.Lab;

/// <summary>The published lab's worker without its page. It takes a command of the tool, and answers as the tool would.</summary>
internal sealed partial class LabEngine(LabPage lab) : IAsyncDisposable
{
    private const string Ask = """
        ([question, content]) => globalThis.turn = Promise.resolve(globalThis.turn).then(() => new Promise(settle => {
          globalThis.worker ??= new Worker("worker.js", { type: "module" });
          worker.onmessage = ({ data }) => (data.kind === "answer" || data.kind === "crash") && settle(data.text);
          worker.postMessage({ question, content: content && Uint8Array.from(atob(content), letter => letter.charCodeAt(0)) });
        }))
        """;

    public static async Task<LabEngine> StartAsync() => new(await LabPage.OpenAsync("lesson=none"));

    /// <summary>A browser has its own sine and logarithm, so JSON's numbers may differ in their last digits. Printed lines may not.</summary>
    public static bool Agrees(Outcome tool, Outcome inLab)
    {
        static bool AreNear(double one, double other) => Math.Abs(one - other) <= 1e-12 + 1e-9 * Math.Abs(one);
        static IEnumerable<double> FractionsIn(Outcome run) => Fraction().Matches(run.Out).Select(found => double.Parse(found.Value));
        static Outcome Blanked(Outcome run) => run with { Out = Fraction().Replace(run.Out, "#") };
        return Blanked(tool) == Blanked(inLab) && FractionsIn(tool).Zip(FractionsIn(inLab), AreNear).All(isNear => isNear);
    }

    public async Task<Outcome> RunAsync(string commandLine)
    {
        var words = new Queue<string>(CommandLineParser.SplitCommandLine(commandLine));
        var name = words.Dequeue();
        var flags = ToolCommand.All.Single(command => command.Name == name).Options.ToList();
        var options = new List<string[]>();
        string? path = null;
        while (words.TryDequeue(out var word))
        {
            if (flags.Find(flag => flag.Name == word) is { } flag)
                options.Add(flag.ValueName is null ? [word] : [word, words.Dequeue()]);
            else
                path = word;
        }

        var question = JsonSerializer.Serialize(new { topic = "run", command = name, options, file = new { name = path } });
        var content = path is null ? null : Convert.ToBase64String(File.ReadAllBytes(path));
        var answer = JsonElement.Parse(await lab.Page.EvaluateAsync<string>(Ask, new[] { question, content }));
        string Lines(string field) => string.Concat(answer.GetProperty(field).EnumerateArray().Select(line => $"{line}\n"));
        if (answer.TryGetProperty("refusal", out var refusal))
            return new Outcome(2, "", $"{Lines("notes")}error: {refusal}\n");

        var json = answer.GetProperty("json").GetString()!;
        var isDone = !JsonElement.Parse(json).TryGetProperty("status", out var status) || status.GetString() is "complete" or "belowFloor";
        return new Outcome(isDone ? 0 : 3, options.Exists(option => option is ["--json"]) ? json : Lines("lines"), Lines("notes"));
    }

    public ValueTask DisposeAsync() => lab.DisposeAsync();

    // The value of a field that is no count of shots or queries.
    [GeneratedRegex("""(?<!"(r|shots|marked|queries|groverIterations|maxR|seed)": )(?<=": )-?\d[\d.E+-]*""")]
    private static partial Regex Fraction();
}
