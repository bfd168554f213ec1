using ApproxCounting.Core;
using Microsoft.ClearScript;
using Microsoft.ClearScript.JavaScript;
using Microsoft.ClearScript.V8;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>One V8 isolate with the QDK's WebAssembly loaded. Disposing of it returns only once no thread is left inside it.</summary>
internal sealed class QdkInstance : IDisposable
{
    // Far above what V8 takes to optimise its largest function. Past this it is better to risk a crash than to hang.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly V8Runtime runtime;
    private readonly V8ScriptEngine engine;

    public QdkInstance(long memoryBytes)
    {
        var module = Task.Run(() => WasmMemoryLimit.Apply(StdRepair.Applied(EmbeddedFiles.Bytes("qsc_wasm_bg.wasm")), memoryBytes));
        runtime = Background.Watch(NewRuntime);
        engine = Background.Watch(() => Loaded(runtime.CreateScriptEngine(), module));
    }

    public BackgroundWork Background { get; } = new();

    public double MemoryInUse => Background.Watch(() => Convert.ToDouble(engine.Invoke("memoryInUse"), null));

    public string Call(string[] arguments) => Background.Watch(() => (string)engine.Invoke("callQdk", arguments));

    public void Interrupt()
    {
        try
        {
            engine.Interrupt();
        }
        catch (ObjectDisposedException)
        {
            // The call has ended already.
        }
    }

    // V8 goes on optimising a module's busy functions long after a call has returned, and only collecting the module stops that.
    // A task that is under way keeps the isolate alive, and the last one tears it down. Those still queued then find nothing to do.
    public void Dispose()
    {
        Background.Watch(() =>
        {
            engine.Dispose();
            runtime.CollectGarbage(exhaustive: true);
            runtime.Dispose();
        });
        Background.Wait(LongestWait);
    }

    private static V8Runtime NewRuntime()
    {
        V8Tuning.Apply();
        try
        {
            return new V8Runtime();
        }
        catch (TypeLoadException)
        {
            throw new BackendException(
                "the V8 library that runs the Q# compiler did not load: build or pack ApproxCounting on the kind of machine that runs it"
            );
        }
    }

    private static V8ScriptEngine Loaded(V8ScriptEngine engine, Task<byte[]> patching)
    {
        engine.Execute(EmbeddedFiles.Text("web-globals.js"));
        var module = patching.GetAwaiter().GetResult();
        using (var bytes = (ITypedArray<byte>)engine.Evaluate($"globalThis.wasmBytes = new Uint8Array({module.Length})"))
            bytes.WriteBytes(module, 0, (ulong)module.Length, 0);
        engine.Execute(
            new DocumentInfo("qdk") { Category = ModuleCategory.Standard },
            $"{EmbeddedFiles.Text("qsc_wasm.js")}\n{EmbeddedFiles.Text("lean-sources.js")}\n{EmbeddedFiles.Text("qdk-calls.js")}"
        );
        return engine;
    }
}
