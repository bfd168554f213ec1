using System.Runtime.InteropServices.JavaScript;
using ApproxCounting.Quantum.Qdk;

namespace ApproxCounting.Lab;

/// <summary>The Q# compiler on the browser's own engine. A page has no cache on disk, so the latest replies are kept here.</summary>
internal sealed class BrowserCompiler : IQSharpCompiler
{
    // What the tool allows a user's Q#.
    private const long MemoryBytes = 1L << 30;
    private const int MostKeptLetters = 16 << 20;

    private readonly Dictionary<CompilerCall, string> replies = [];
    private long keptLetters;

    public static async Task<BrowserCompiler> StartAsync()
    {
        await Worker.StartCompilerAsync(QdkModule.Script, QdkModule.Wasm(MemoryBytes));
        return new BrowserCompiler();
    }

    public Task<string> CallAsync(CompilerCall call, CancellationToken cancel)
    {
        if (replies.TryGetValue(call, out var reply))
            return Task.FromResult(reply);
        try
        {
            reply = Worker.CallCompiler(call.Arguments, call.Time?.TotalSeconds ?? 0);
        }
        catch (JSException trap)
        {
            throw new CompilerTrapException(trap.Message, MemoryBytes);
        }

        // A run measures, and so has another reply each time.
        if (call.HasFixedCircuit && call.Function != "run")
            Keep(call, reply);
        return Task.FromResult(reply);
    }

    private void Keep(CompilerCall call, string reply)
    {
        keptLetters += call.Program.Length + reply.Length;
        replies[call] = reply;
        if (keptLetters <= MostKeptLetters)
            return;
        replies.Clear();
        keptLetters = 0;
    }
}
