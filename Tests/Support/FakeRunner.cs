using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace ApproxCounting.Tests;

/// <summary>The far end of relay.mjs: a device that runs QIR on the plain simulator, and whose faulty shots are by default all zeros.</summary>
internal sealed class FakeRunner : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Random random = new(1);

    public FakeRunner()
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                using var client = await listener.AcceptTcpClientAsync();
                await Record.ExceptionAsync(() => ServeAsync(client.GetStream()));
            }
        });
    }

    public string Option =>
        $"--backend external --run \"node '{Path.Combine(Scratch.Repository, "Tests/Support/relay.mjs")}' {((IPEndPoint)listener.LocalEndpoint).Port}\"";

    public string Greeting { get; set; } = """{"name": "fake", "qubits": 20, "format": "qir", "vendor": "nobody"}""";

    /// <summary>The fidelity that a circuit has, and is said to have.</summary>
    public Func<Circuit, double?> Fidelity { get; set; } = circuit => Math.Pow(0.999, circuit.Size.EntanglingGates + 1);

    /// <summary>What a faulty shot says, given its circuit.</summary>
    public Func<Circuit, string> Faulty { get; set; } = circuit => new('0', circuit.Outputs.Count);

    /// <summary>The shots that it takes, given those that were asked for.</summary>
    public Func<long, long> Taken { get; set; } = shots => shots;

    /// <summary>Turns the reply to a request for counts into its line: null to die, and "" to hang.</summary>
    public Func<JsonObject, string?> Spoil { get; set; } = reply => reply.ToJsonString();

    /// <summary>Each request for counts: its jobs.</summary>
    public List<(string Id, long Shots, Circuit Circuit)[]> Requests { get; } = [];

    public void Dispose() => listener.Dispose();

    private async Task ServeAsync(NetworkStream stream)
    {
        using var reader = new StreamReader(stream);
        await using var writer = new StreamWriter(stream) { AutoFlush = true };
        await writer.WriteLineAsync(Greeting);
        while (await reader.ReadLineAsync() is { } line && Answer(JsonNode.Parse(line)!) is { } reply)
            await writer.WriteLineAsync(reply);
    }

    private string? Answer(JsonNode request)
    {
        var jobs = request["circuits"]!
            .AsArray()
            .Select(each => (Id: $"{each!["id"]}", Shots: (long?)each["shots"] ?? 0, Circuit: Circuit.Parse($"{each["qasm"]}")))
            .ToArray();
        var results = jobs.Select(job => new JsonObject
        {
            ["fidelity"] = Fidelity(job.Circuit),
            ["counts"] = job.Shots > 0 ? Counts(job.Circuit, Taken(job.Shots)) : null,
        });
        var reply = new JsonObject { ["results"] = new JsonArray([.. results]) };
        if ((string?)request["ask"] == "fidelity")
            return reply.ToJsonString();
        Requests.Add(jobs);
        return Spoil(reply);
    }

    private JsonObject Counts(Circuit circuit, long shots)
    {
        var (outcomes, fidelity) = (PlainSimulator.Outcomes(circuit), Fidelity(circuit) ?? 1);
        string Draw()
        {
            var left = random.NextDouble();
            return random.NextDouble() < fidelity
                ? outcomes.SkipWhile(outcome => (left -= outcome.Value) > 1e-12).First().Key
                : Faulty(circuit);
        }
        return new(
            Enumerable.Range(0, (int)shots).CountBy(_ => Draw()).Select(each => KeyValuePair.Create(each.Key, (JsonNode?)each.Value))
        );
    }
}
