using System.Collections.Concurrent;
using ApproxCounting.Core;
using Microsoft.ClearScript;
using Microsoft.ClearScript.JavaScript;
using Microsoft.ClearScript.V8;

namespace ApproxCounting.Quantum;

/// <summary>Microsoft's QDK, running as WebAssembly on V8 inside this process. Idle engines are kept, since one takes a second to warm up.</summary>
internal static class QdkEngine
{
    // V8 assumes a megabyte or so of stack, which a pool thread may not have.
    private const int StackBytes = 16 << 20;

    // WebAssembly memory never shrinks, so an engine that has grown past this is not kept.
    private const double MostIdleBytes = 256 << 20;

    private static readonly ConcurrentDictionary<long, ConcurrentStack<V8ScriptEngine>> Idle = [];

    /// <summary>Calls a function of qdk-calls.js. A reply that starts with "!" holds diagnostics.</summary>
    /// <exception cref="ScriptEngineException">The QDK ran out of memory or stack, or panicked.</exception>
    /// <exception cref="TimeoutException">It ran out of time.</exception>
    public static Task<string> CallAsync(string[] arguments, long memoryBytes, TimeSpan time, CancellationToken cancel) =>
        OnOwnThread(() => Call(arguments, memoryBytes, time, cancel));

    /// <summary>Starts an engine unless one is idle, for a caller that has other work to do before its call.</summary>
    public static Task WarmAsync(long memoryBytes) =>
        OnOwnThread(() =>
        {
            var idle = Idle.GetOrAdd(memoryBytes, _ => []);
            if (idle.IsEmpty)
                idle.Push(Start(memoryBytes));
            return idle;
        });

    private static Task<T> OnOwnThread<T>(Func<T> work)
    {
        var reply = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(
            () =>
            {
                try
                {
                    reply.SetResult(work());
                }
                catch (Exception failure)
                {
                    reply.SetException(failure);
                }
            },
            StackBytes
        )
        {
            IsBackground = true,
        }.Start();
        return reply.Task;
    }

    private static string Call(string[] arguments, long memoryBytes, TimeSpan time, CancellationToken cancel)
    {
        var idle = Idle.GetOrAdd(memoryBytes, _ => []);
        var engine = idle.TryPop(out var warm) ? warm : Start(memoryBytes);
        var isReusable = false;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        stop.CancelAfter(time);
        try
        {
            string reply;
            // An interrupt is lost if no script is running yet, so once it is due it is repeated.
            using (var interrupts = new Timer(_ => Interrupt(engine)))
            using (stop.Token.Register(() => interrupts.Change(0, 50)))
                reply = (string)engine.Invoke("callQdk", arguments);
            isReusable = !stop.IsCancellationRequested && Convert.ToDouble(engine.Invoke("memoryInUse"), null) < MostIdleBytes;
            return reply;
        }
        catch (ScriptInterruptedException)
        {
            cancel.ThrowIfCancellationRequested();
            throw new TimeoutException();
        }
        finally
        {
            if (isReusable)
                idle.Push(engine);
            else
                engine.Dispose();
        }
    }

    private static void Interrupt(V8ScriptEngine engine)
    {
        try
        {
            engine.Interrupt();
        }
        catch (ObjectDisposedException)
        {
            // The call ended between the timer's last tick and this line.
        }
    }

    private static V8ScriptEngine Start(long memoryBytes)
    {
        V8ScriptEngine engine;
        try
        {
            engine = new V8ScriptEngine();
        }
        catch (TypeLoadException)
        {
            throw new BackendException(
                "the V8 library that runs the Q# compiler did not load: build or pack ApproxCounting on the kind of machine that runs it"
            );
        }
        var module = WasmMemoryLimit.Apply(StdRepair.Applied(EmbeddedFiles.Bytes("qsc_wasm_bg.wasm")), memoryBytes);
        engine.Execute(EmbeddedFiles.Text("web-globals.js"));
        ((ITypedArray<byte>)engine.Evaluate($"globalThis.wasmBytes = new Uint8Array({module.Length})")).WriteBytes(
            module,
            0,
            (ulong)module.Length,
            0
        );
        engine.Execute(
            new DocumentInfo("qdk") { Category = ModuleCategory.Standard },
            EmbeddedFiles.Text("qsc_wasm.js") + "\n" + EmbeddedFiles.Text("qdk-calls.js")
        );
        return engine;
    }
}
