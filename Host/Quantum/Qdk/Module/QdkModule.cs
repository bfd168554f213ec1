namespace ApproxCounting.Quantum.Qdk;

/// <summary>What every <see cref="IQSharpCompiler"/> runs, so that all give the same circuits.</summary>
internal static class QdkModule
{
    private static readonly string[] Scripts = ["qsc_wasm.js", "lean-sources.js", "record-gates.js", "qdk-calls.js"];

    /// <summary>The QDK's glue code and our own scripts, as one JavaScript module.</summary>
    public static string Script => string.Join('\n', Scripts.Select(EmbeddedFiles.Text));

    /// <summary>The QDK's WebAssembly, with its Std mended and its memory capped.</summary>
    public static byte[] Wasm(long memoryBytes)
    {
        var mended = StdRepair.Applied(EmbeddedFiles.Bytes("qsc_wasm_bg.wasm"));
        return WasmMemoryLimit.Apply(mended, memoryBytes);
    }
}
