using System.Collections.Concurrent;
using Microsoft.ClearScript;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Microsoft's QDK, running as WebAssembly on V8 inside this process. Idle instances are kept, since one takes a while to warm up.
/// V8's globals are destroyed as the process exits, which crashes any thread that is still inside V8, so all are brought to rest first.
/// </summary>
internal sealed class V8Compiler : IQSharpCompiler
{
    // V8 assumes a megabyte or so of stack, which a pool thread may not have.
    private const int StackBytes = 16 << 20;

    // WebAssembly memory never shrinks, so an instance that has grown past this is unloaded.
    private const double MostIdleBytes = 256 << 20;

    private static readonly ConcurrentDictionary<long, ConcurrentStack<QdkInstance>> Idle = [];

    // Isolates share their WebAssembly code. If V8 collects some of it while one of them is being destroyed, ClearScript deadlocks.
    // So an isolate that is spent is only unloaded, and none is destroyed until all are.
    private static readonly ConcurrentStack<QdkInstance> Unloaded = [];
    private static readonly CancellationTokenSource Exit = new();

    // One for each thread that is at work, and one until the process exits.
    private static readonly CountdownEvent Working = new(1);

    private V8Compiler() => AppDomain.CurrentDomain.ProcessExit += (_, _) => ComeToRest();

    public static V8Compiler Instance { get; } = new();

    public Task<string> CallAsync(CompilerCall call, CancellationToken cancel)
    {
        var reply = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Work()
        {
            QdkInstance? instance = null;
            try
            {
                var idle = Idle.GetOrAdd(call.MemoryBytes, _ => []);
                if (!idle.TryPop(out instance) && Unloaded.TryPop(out instance))
                    instance.Reload(call.MemoryBytes);
                instance ??= new QdkInstance(call.MemoryBytes);
                var (text, isReusable) = Call(instance, call, cancel);
                if (isReusable)
                {
                    idle.Push(instance);
                    instance = null;
                }
                reply.SetResult(text);
            }
            catch (ScriptEngineException trap)
            {
                reply.SetException(new CompilerTrapException(trap.Message, call.MemoryBytes));
            }
            catch (Exception failure)
            {
                reply.SetException(failure);
            }
            if (instance is not null)
                Retire(instance);
            Working.Signal();
        }

        if (Exit.IsCancellationRequested || !Working.TryAddCount())
            return Task.FromCanceled<string>(Exit.Token);
        new Thread(Work, StackBytes) { IsBackground = true }.Start();
        return reply.Task;
    }

    /// <summary>Frees an instance's memory. No instance may be disposed of before the process exits.</summary>
    public static void Retire(QdkInstance instance)
    {
        instance.Unload();
        Unloaded.Push(instance);
    }

    private static (string Reply, bool IsReusable) Call(QdkInstance instance, CompilerCall call, CancellationToken cancel)
    {
        using var late = new CancellationTokenSource(call.Time ?? Timeout.InfiniteTimeSpan, LimitClock.Current);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel, Exit.Token, late.Token);
        try
        {
            string reply;
            // An interrupt is lost if no script is running yet, so once it is due it is repeated.
            using (var interrupts = new Timer(_ => instance.Interrupt()))
            using (stop.Token.Register(() => interrupts.Change(0, 50)))
                reply = instance.Call(call.Arguments);
            return (reply, !stop.IsCancellationRequested && instance.MemoryInUse < MostIdleBytes);
        }
        catch (ScriptInterruptedException)
        {
            cancel.ThrowIfCancellationRequested();
            Exit.Token.ThrowIfCancellationRequested();
            throw new TimeoutException();
        }
    }

    private static void ComeToRest()
    {
        Exit.Cancel();
        Working.Signal();
        Working.Wait();
        List<QdkInstance> all = [.. Idle.Values.SelectMany(idle => idle), .. Unloaded];
        all.ForEach(instance => instance.Unload());
        all.ForEach(instance => instance.WaitForRest());
        all.ForEach(instance => instance.Dispose());
    }
}
