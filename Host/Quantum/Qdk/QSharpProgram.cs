using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ApproxCounting.Core;
using Microsoft.ClearScript;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>Q# sources, and what the QDK can do with them: compile to QIR, simulate, or estimate resources.</summary>
/// <param name="root">The sources. Ours and the user's share one package: the QDK miscompiles operations passed across packages.</param>
/// <param name="user">The user's operation, if there is one. Its code gets limits on time and memory.</param>
/// <param name="editedFolder">Where the library came from, if it is an edited copy. That gets a limit on time.</param>
internal sealed class QSharpProgram(Package root, UserOperation? user = null, string? editedFolder = null)
{
    private const long UserMemoryBytes = 1L << 30;
    private const long AllMemoryBytes = 1L << 32;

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
    public Task<string> CompileAsync(CancellationToken cancel) =>
        CallAsync(["leanQir", Described("base"), editedFolder is null ? ProjectFiles.LibraryFolder : "", ""], CompileTime, Cache, cancel);

    /// <summary>Interprets the entry point without simulating it. Compiling to QIR skips every <c>Fact</c>, and this does not.</summary>
    public Task CheckFactsAsync(CancellationToken cancel) => CallAsync(["trace", Described("base"), "", ""], CompileTime, Cache, cancel);

    /// <summary>The events of one shot of an expression, up to its end or its failure.</summary>
    public async Task<IEnumerable<JsonElement>> ListenAsync(string expression, CancellationToken cancel) =>
        JsonElement.Parse(await CallAsync(Run(expression, 1), CompileTime, null, cancel).ConfigureAwait(false)).EnumerateArray();

    /// <summary>Runs an expression on Microsoft's simulator. Each shot gives its messages and dumps, then a "Result" event.</summary>
    public async Task<IReadOnlyList<JsonElement>> SimulateAsync(string expression, long shots, CancellationToken cancel) =>
        Succeeded(await CallAsync(Run(expression, shots), null, null, cancel).ConfigureAwait(false));

    /// <summary>The same for one shot of the entry point that is run for its dumps. They precede any measurement, and so can be kept.</summary>
    public async Task<IReadOnlyList<JsonElement>> DumpAsync(CancellationToken cancel) =>
        Succeeded(await CallAsync(Run(ProjectFiles.EntryCall, 1), null, Cache, cancel).ConfigureAwait(false));

    /// <summary>The value of a classical expression, as Q# prints it.</summary>
    public async Task<string> EvaluateAsync(string expression, CancellationToken cancel) =>
        Succeeded(await CallAsync(Run(expression, 1), CompileTime, Cache, cancel).ConfigureAwait(false))[^1].GetProperty("result").GetString()!;

    /// <summary>The first gates that the entry point applies when it is interpreted, as lines such as "rx 0.5 Qubit2".</summary>
    public async Task<IEnumerable<string>> RecordGatesAsync(int most, CancellationToken cancel)
    {
        string[] call = ["record", Described("unrestricted"), most.ToString(CultureInfo.InvariantCulture), ""];
        var events = Succeeded(await CallAsync(call, CompileTime, Cache, cancel).ConfigureAwait(false));
        return events[0].GetProperty("gates").EnumerateArray().Select(gate => gate.GetString()!);
    }

    /// <summary>The resource estimator's report on an expression.</summary>
    public async Task<JsonElement> EstimateResourcesAsync(string expression, string parameters, CancellationToken cancel) =>
        JsonElement.Parse(
            await CallAsync(["estimate", Described("unrestricted"), expression, parameters], CompileTime, null, cancel).ConfigureAwait(false)
        );

    /// <summary>The program as the QDK takes it.</summary>
    public string Described(string profile)
    {
        var packages = new JsonObject();
        var program = new JsonObject
        {
            ["packageGraphSources"] = new JsonObject
            {
                ["root"] = Describe(root, packages, "exe"),
                ["packages"] = packages,
                ["hasManifest"] = true,
            },
            ["profile"] = profile,
            ["projectType"] = "qsharp",
        };
        return program.ToJsonString();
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

    private string[] Run(string expression, long shots) =>
        ["run", Described("unrestricted"), expression, shots.ToString(CultureInfo.InvariantCulture)];

    private List<JsonElement> Succeeded(string reply)
    {
        var events = JsonElement.Parse(reply).EnumerateArray().ToList();
        foreach (var item in events)
        {
            if (item.TryGetProperty("success", out var success) && !success.GetBoolean())
                throw Diagnostics.Explain(item.GetProperty("result"), root, user, editedFolder);
        }
        return events;
    }

    // A reply that starts with "![" holds diagnostics, and any other that starts with "!" a failure of the QDK itself.
    private async Task<string> CallAsync(string[] arguments, TimeSpan? time, CircuitCache? cache, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();

        // A program that draws random numbers is another circuit each time.
        var key = cache is null || arguments[1].Contains("DrawRandom", StringComparison.Ordinal) ? null : CircuitCache.KeyOf(arguments);
        if ((key is null ? null : cache!.Find(key)) is not { } reply)
        {
            // Diagnostics are kept too: a reader finds an expression's type by trying one and then the other.
            reply = await AskAsync(arguments, time, cancel).ConfigureAwait(false);
            if (reply is ['!', not '[', ..])
                throw new BackendException($"the QDK failed: {reply[1..]}");
            if (key is not null)
                cache!.Keep(key, reply);
        }
        return reply.StartsWith('!') ? throw Diagnostics.Explain(JsonElement.Parse(reply.AsSpan(1)), root, user, editedFolder) : reply;
    }

    private async Task<string> AskAsync(string[] arguments, TimeSpan? time, CancellationToken cancel)
    {
        var memory = user is null ? AllMemoryBytes : UserMemoryBytes;
        string reply;
        try
        {
            reply = await QdkEngine.CallAsync(arguments, memory, time ?? Timeout.InfiniteTimeSpan, cancel).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            var late = $"was still being unrolled after {time!.Value.TotalSeconds:0.#} s";
            throw new CompilerExhaustedException(
                user is null
                    ? $"{editedFolder}: the edited Q# {late}: it may loop without end"
                    : $"{user.Place}: {user.Name} {late}. If it does end, raise {Setting.CompileTime}"
            );
        }
        catch (ScriptEngineException trap)
        {
            var cause = trap.Message.Contains("call stack", StringComparison.Ordinal)
                ? "ran out of stack"
                : $"ran out of its {memory >> 30} GiB of memory or stack, or failed";
            throw new CompilerExhaustedException(
                (user?.Place ?? editedFolder) is { } place
                    ? $"{place}: the Q# compiler {cause}, on {user?.Name ?? "the edited Q#"}: it may nest, recurse or unroll without bound"
                    : $"the Q# compiler {cause}: the circuit is too large"
            );
        }

        // A fault is reported from the whole sources, and so is never one of leaving too much out.
        return reply.StartsWith('!') && arguments is ["leanQir", .. var rest]
            ? await AskAsync(["wholeQir", .. rest], time, cancel).ConfigureAwait(false)
            : reply;
    }
}
