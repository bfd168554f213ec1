using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Q# sources, and what the QDK can do with them: compile to QIR, simulate, or estimate resources.</summary>
/// <param name="root">The sources. Ours and the user's share one package: the QDK miscompiles operations passed across packages.</param>
/// <param name="user">The user's operation, if there is one. Its code gets limits on time and memory.</param>
/// <param name="editedFolder">Where the library came from, if it is an edited copy. That gets a limit on time.</param>
internal sealed class QSharpProgram(Package root, UserOperation? user = null, string? editedFolder = null)
{
    private const long UserMemoryBytes = 1L << 30;

    // Twice what the largest problems take with the built-in library.
    private static readonly TimeSpan EditedCompileTime = TimeSpan.FromMinutes(2);

    /// <summary>Where its QIR is kept, and that its facts hold.</summary>
    public CircuitCache? Cache { get; init; }

    private TimeSpan? CompileTime => user?.CompileTime ?? (editedFolder is null ? null : EditedCompileTime);

    /// <summary>A user's sources with an entry point that does nothing, to see whether they compile.</summary>
    public static QSharpProgram OfDeclarations(UserOperation user, CircuitCache? cache)
    {
        var entry = new SourceFile(ProjectFiles.EntryFile, "@EntryPoint() operation Run() : Result[] { [] }");
        return new(user.Package with { Sources = [.. user.Package.Sources, entry] }, user) { Cache = cache };
    }

    /// <summary>The entry point as base-profile QIR.</summary>
    public Task<string> CompileAsync(CancellationToken cancel)
    {
        // An edited library is compiled whole, so that a fault shows even in an operation that this program does not call.
        var leanFolder = editedFolder is null ? ProjectFiles.LibraryFolder : "";
        return CallAsync(new("leanQir", Described("base"), leanFolder) { Time = CompileTime }, Cache, cancel);
    }

    /// <summary>Interprets the entry point without simulating it. Compiling to QIR skips every <c>Fact</c>, and this does not.</summary>
    public Task<string> CheckFactsAsync(CancellationToken cancel) =>
        CallAsync(new("trace", Described("base")) { Time = CompileTime }, Cache, cancel);

    /// <summary>The events of one shot of an expression, up to its end or its failure.</summary>
    public async Task<IEnumerable<JsonElement>> ListenAsync(string expression, CancellationToken cancel)
    {
        var reply = await CallAsync(Run(expression) with { Time = CompileTime }, cache: null, cancel).ConfigureAwait(false);
        return JsonElement.Parse(reply).EnumerateArray();
    }

    /// <summary>Runs an expression on Microsoft's simulator. Each shot gives its messages and dumps, then a "Result" event.</summary>
    public Task<IReadOnlyList<JsonElement>> SimulateAsync(string expression, long shots, CancellationToken cancel) =>
        EventsAsync(Run(expression, shots), cache: null, cancel);

    /// <summary>The same for one shot of the entry point that is run for its dumps. They precede any measurement, and so can be kept.</summary>
    public Task<IReadOnlyList<JsonElement>> DumpAsync(CancellationToken cancel) => EventsAsync(Run(ProjectFiles.EntryCall), Cache, cancel);

    /// <summary>The value of a classical expression, as Q# prints it.</summary>
    public async Task<string> EvaluateAsync(string expression, CancellationToken cancel)
    {
        var events = await EventsAsync(Run(expression) with { Time = CompileTime }, Cache, cancel).ConfigureAwait(false);
        return events[^1].GetProperty("result").GetString()!;
    }

    /// <summary>The first gates that the entry point applies when it is interpreted, as lines such as "rx 0.5 Qubit2".</summary>
    public async Task<IEnumerable<string>> RecordGatesAsync(int most, CancellationToken cancel)
    {
        var call = new CompilerCall("record", Described("unrestricted"), most.ToString(CultureInfo.InvariantCulture)) { Time = CompileTime };
        var events = await EventsAsync(call, Cache, cancel).ConfigureAwait(false);
        return events[0].GetProperty("gates").EnumerateArray().Select(gate => gate.GetString()!);
    }

    /// <summary>The resource estimator's report on an expression.</summary>
    public async Task<JsonElement> EstimateResourcesAsync(string expression, string parameters, CancellationToken cancel)
    {
        var call = new CompilerCall("estimate", Described("unrestricted"), expression, parameters) { Time = CompileTime };
        return JsonElement.Parse(await CallAsync(call, cache: null, cancel).ConfigureAwait(false));
    }

    /// <summary>The program as the QDK takes it.</summary>
    public string Described(string profile)
    {
        var packages = new JsonObject();
        var graph = new JsonObject { ["root"] = Describe(root, packages, "exe"), ["packages"] = packages, ["hasManifest"] = true };
        return new JsonObject { ["packageGraphSources"] = graph, ["profile"] = profile, ["projectType"] = "qsharp" }.ToJsonString();
    }

    private static JsonObject Describe(Package package, JsonObject all, string type)
    {
        var dependencies = new JsonObject();
        foreach (var (alias, dependency) in package.Dependencies)
        {
            var described = Describe(dependency, all, "lib");
            dependencies[alias] = $"package{all.Count}";
            all[$"package{all.Count}"] = described;
        }
        return new JsonObject
        {
            ["sources"] = new JsonArray([.. package.Sources.Select(source => new JsonArray(source.Name, source.Text))]),
            ["languageFeatures"] = new JsonArray(),
            ["dependencies"] = dependencies,
            ["packageType"] = type,
        };
    }

    private CompilerCall Run(string expression, long shots = 1) =>
        new("run", Described("unrestricted"), expression, shots.ToString(CultureInfo.InvariantCulture));

    private async Task<IReadOnlyList<JsonElement>> EventsAsync(CompilerCall call, CircuitCache? cache, CancellationToken cancel)
    {
        var reply = await CallAsync(call, cache, cancel).ConfigureAwait(false);
        var events = JsonElement.Parse(reply).EnumerateArray().ToList();
        foreach (var item in events)
        {
            if (item.TryGetProperty("success", out var success) && !success.GetBoolean())
                throw Diagnostics.Explain(item.GetProperty("result"), root, user, editedFolder);
        }
        return events;
    }

    // A reply that starts with "![" holds diagnostics, and any other that starts with "!" a failure of the QDK itself.
    private async Task<string> CallAsync(CompilerCall call, CircuitCache? cache, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        var key = cache is not null && call.HasFixedCircuit ? CircuitCache.KeyOf(call.Arguments) : null;
        if ((key is null ? null : cache!.Find(key)) is not { } reply)
        {
            // Diagnostics are kept too: a reader finds an expression's type by trying one and then the other.
            reply = await AskAsync(user is null ? call : call with { MemoryBytes = UserMemoryBytes }, cancel).ConfigureAwait(false);
            if (reply is ['!', not '[', ..])
                throw new BackendException($"the QDK failed: {reply[1..]}");
            if (key is not null)
                cache!.Keep(key, reply);
        }
        return reply.StartsWith('!') ? throw Diagnostics.Explain(JsonElement.Parse(reply.AsSpan(1)), root, user, editedFolder) : reply;
    }

    private async Task<string> AskAsync(CompilerCall call, CancellationToken cancel)
    {
        string reply;
        try
        {
            reply = await IQSharpCompiler.Current.CallAsync(call, cancel).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            var late = $"was still being unrolled after {call.Time!.Value.TotalSeconds:0.#} s";
            throw new CompilerExhaustedException(
                user is null
                    ? $"{editedFolder}: the edited Q# {late}: it may loop without end"
                    : $"{user.Place}: {user.Name} {late}. If it does end, raise {Setting.CompileTime}"
            );
        }
        catch (CompilerTrapException trap)
        {
            throw new CompilerExhaustedException(
                (user?.Place ?? editedFolder) is { } place
                    ? $"{place}: the Q# compiler {trap.Cause}, on {user?.Name ?? "the edited Q#"}: it may nest, recurse or unroll without bound"
                    : $"the Q# compiler {trap.Cause}: the circuit is too large"
            );
        }

        // A fault is reported from the whole sources, and so is never one of leaving too much out.
        return reply.StartsWith('!') && call.Function == "leanQir"
            ? await AskAsync(call with { Function = "wholeQir" }, cancel).ConfigureAwait(false)
            : reply;
    }
}
