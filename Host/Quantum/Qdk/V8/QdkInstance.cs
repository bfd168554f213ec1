using ApproxCounting.Core;
using Microsoft.ClearScript;
using Microsoft.ClearScript.JavaScript;
using Microsoft.ClearScript.V8;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>One V8 isolate, into which the QDK's WebAssembly is loaded. Disposing of it returns only once no thread is left inside it.</summary>
internal sealed class QdkInstance : IDisposable
{
    // Far above what V8 takes to optimise its largest function. Past this it is better to risk a crash than to hang.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly V8Runtime runtime;
    private V8ScriptEngine? engine;

    public QdkInstance(long memoryBytes)
    {
        var module = ModuleAsync(memoryBytes);
        runtime = Background.Watch(NewRuntime);
        Load(module);
    }

    public BackgroundWork Background { get; } = new();

    public double MemoryInUse => Background.Watch(() => Convert.ToDouble(engine!.Invoke("memoryInUse"), null));

    public string Call(string[] arguments) => Background.Watch(() => (string)engine!.Invoke("callQdk", arguments));

    public void Interrupt()
    {
        try
        {
            engine?.Interrupt();
        }
        catch (ObjectDisposedException)
        {
            // The call has ended already.
        }
    }

    /// <summary>Loads a fresh QDK, after <see cref="Unload"/>.</summary>
    public void Reload(long memoryBytes) => Load(ModuleAsync(memoryBytes));

    /// <summary>Frees the QDK's memory. V8 goes on optimising a module long after a call has returned, and only collecting it stops that.</summary>
    public void Unload()
    {
        if (Interlocked.Exchange(ref engine, null) is not { } loaded)
            return;
        Background.Watch(() =>
        {
            loaded.Dispose();
            runtime.CollectGarbage(exhaustive: true);
        });
    }

    /// <summary>Waits for the tasks of V8 that are under way. Those still queued find nothing to do once the module is gone.</summary>
    public void WaitForRest() => Background.Wait(LongestWait);

    public void Dispose()
    {
        Unload();
        Background.Watch(runtime.Dispose);
        WaitForRest();
    }

    private static Task<byte[]> ModuleAsync(long memoryBytes) => Task.Run(() => QdkModule.Wasm(memoryBytes));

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

    private void Load(Task<byte[]> module) => engine = Background.Watch(() => Loaded(runtime.CreateScriptEngine(), module));

    private static V8ScriptEngine Loaded(V8ScriptEngine engine, Task<byte[]> patching)
    {
        engine.Execute(EmbeddedFiles.Text("web-globals.js"));
        var module = patching.GetAwaiter().GetResult();
        using (var bytes = (ITypedArray<byte>)engine.Evaluate($"globalThis.wasmBytes = new Uint8Array({module.Length})"))
            bytes.WriteBytes(module, 0, (ulong)module.Length, 0);
        engine.Execute(new DocumentInfo("qdk") { Category = ModuleCategory.Standard }, QdkModule.Script);
        return engine;
    }
}
