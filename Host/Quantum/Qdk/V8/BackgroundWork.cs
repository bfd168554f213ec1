namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Counts the threads that are doing work which some calls have set off. ClearScript gives V8's tasks and timers to the thread pool, and
/// has no way to wait for them. But they inherit the caller's execution context, and a thread tells when it enters or leaves that.
/// </summary>
internal sealed class BackgroundWork
{
    private static readonly AsyncLocal<BackgroundWork?> Current = new(OnChange);

    private int running;
    private int started;

    /// <summary>How many pieces of work have begun so far.</summary>
    public int Started => Volatile.Read(ref started);

    /// <summary>Makes a call, and counts whatever it gives to other threads.</summary>
    public T Watch<T>(Func<T> call)
    {
        Current.Value = this;
        try
        {
            return call();
        }
        finally
        {
            Current.Value = null;
        }
    }

    public void Watch(Action call) =>
        Watch(() =>
        {
            call();
            return true;
        });

    /// <summary>Waits until no such work is under way. Some may still be queued.</summary>
    /// <returns>Whether that came about in time.</returns>
    public bool Wait(TimeSpan longest) => SpinWait.SpinUntil(() => Volatile.Read(ref running) == 0, longest);

    private static void OnChange(AsyncLocalValueChangedArgs<BackgroundWork?> change)
    {
        if (change is { ThreadContextChanged: true, CurrentValue: { } entered })
        {
            Interlocked.Increment(ref entered.running);
            Interlocked.Increment(ref entered.started);
        }
        if (change is { ThreadContextChanged: true, PreviousValue: { } left })
            Interlocked.Decrement(ref left.running);
    }
}
