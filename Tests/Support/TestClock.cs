namespace ApproxCounting.Tests;

/// <summary>
/// The clock of the tool's time limits in every test. It stands still, so no limit is reached however slow the machine is.
/// A test of a limit lets it run, once only that limit can end the wait.
/// </summary>
internal sealed class TestClock : TimeProvider
{
    private static readonly AsyncLocal<TaskCompletionSource<long>?> StartOfThisTest = new();

    /// <summary>Gives the calling test the means to start the clock, for its own work alone.</summary>
    public static Action NewStarter()
    {
        var start = new TaskCompletionSource<long>();
        StartOfThisTest.Value = start;
        return () => start.TrySetResult(System.GetTimestamp());
    }

    public override long GetTimestamp() =>
        StartOfThisTest.Value?.Task is { IsCompleted: true } start ? System.GetTimestamp() - start.Result : 0;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = System.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        _ = StartOfThisTest.Value?.Task.ContinueWith(_ => timer.Change(dueTime, period), TaskScheduler.Default);
        return timer;
    }
}
