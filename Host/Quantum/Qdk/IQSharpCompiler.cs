namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Something that runs the QDK's WebAssembly. Every use of the Q# compiler is this one call. <see cref="V8Compiler"/> makes it in this
/// process, and a front end in a browser makes it on the browser's own engine:
/// <list type="number">
/// <item>Set <c>globalThis.wasmBytes</c> to <see cref="QdkModule.Wasm"/>, and import <see cref="QdkModule.Script"/> as a JavaScript
/// module. That defines <c>globalThis.callQdk</c>, which takes four strings and returns one.</item>
/// <item>Implement <see cref="CallAsync"/> by passing <see cref="CompilerCall.Arguments"/> to <c>callQdk</c>. If that throws, throw a
/// <see cref="CompilerTrapException"/>: the script starts afresh at the next call.</item>
/// <item>Set <see cref="Current"/>, and the simulator's <c>Machine.GivenMemory</c>, before the first problem is read.</item>
/// </list>
/// Readers wait for the task. So where there is only one thread, it must be finished when it is returned. Such a compiler cannot keep
/// to <see cref="CompilerCall.Time"/> or be cancelled during a call: ending its worker does both.
/// </summary>
internal interface IQSharpCompiler
{
    /// <summary>The one that is used. A trimmed app for a browser never reaches V8, and so is built without it.</summary>
    static IQSharpCompiler Current
    {
        get =>
            field ??= OperatingSystem.IsBrowser()
                ? throw new InvalidOperationException("in a browser, the front end must supply the Q# compiler")
                : V8Compiler.Instance;
        set;
    }

    /// <summary>The reply of <c>callQdk</c>.</summary>
    /// <exception cref="CompilerTrapException">The QDK ran out of memory or stack, or panicked.</exception>
    /// <exception cref="TimeoutException">It ran out of time.</exception>
    Task<string> CallAsync(CompilerCall call, CancellationToken cancel);
}

/// <summary>A call of one of the functions in qdk-calls.js.</summary>
/// <param name="Function">Its name.</param>
/// <param name="Program">The sources, as <see cref="QSharpProgram.Described"/> gives them.</param>
/// <param name="First">The function's argument after the program, if it has one.</param>
/// <param name="Second">The one after that.</param>
internal sealed record CompilerCall(string Function, string Program, string First = "", string Second = "")
{
    /// <summary>All that 32-bit WebAssembly can address.</summary>
    public const long AllMemoryBytes = 1L << 32;

    /// <summary>The most memory that it should get.</summary>
    public long MemoryBytes { get; init; } = AllMemoryBytes;

    /// <summary>The most time that it should get; null for no limit.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>Whether its program draws no random numbers, and so gives the same circuit each time.</summary>
    public bool HasFixedCircuit => !Program.Contains("DrawRandom", StringComparison.Ordinal);

    /// <summary>The four arguments of <c>callQdk</c>.</summary>
    public string[] Arguments => [Function, Program, First, Second];
}

/// <summary>The WebAssembly stopped in the middle of a call.</summary>
/// <param name="message">What the JavaScript engine said.</param>
/// <param name="memoryBytes">The memory that the module was allowed.</param>
internal sealed class CompilerTrapException(string message, long memoryBytes) : Exception(message)
{
    public string Cause =>
        Message.Contains("call stack", StringComparison.Ordinal)
            ? "ran out of stack"
            : $"ran out of its {memoryBytes >> 30} GiB of memory or stack, or failed";
}
