using System.Runtime.InteropServices.JavaScript;

namespace ApproxCounting.Lab;

/// <summary>The calls between the engine and the web worker that it runs in. Page/worker.ts is the other side.</summary>
internal static partial class Worker
{
    private const string Module = "worker";

    /// <summary>Answers a question of the page. Both are JSON, whose types are in Page/protocol.ts.</summary>
    [JSExport]
    public static Task<string> AnswerAsync(string question, byte[]? content) => Answers.ToAsync(question, content);

    [JSImport("startCompiler", Module)]
    public static partial Task StartCompilerAsync(string script, [JSMarshalAs<JSType.MemoryView>] ArraySegment<byte> wasm);

    /// <summary>Calls the Q# compiler. The page ends the worker if that takes more than <paramref name="seconds"/>, unless they are 0.</summary>
    [JSImport("callCompiler", Module)]
    public static partial string CallCompiler(string[] arguments, double seconds);

    [JSImport("showStep", Module)]
    public static partial void ShowStep(string step);

    /// <summary>Shows as much of an answer as is ready.</summary>
    [JSImport("showDraft", Module)]
    public static partial void ShowDraft(string answer);
}
