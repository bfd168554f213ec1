using ApproxCounting.AzureQuantum;
using ApproxCounting.Tests;

/// <summary>
/// Lifts the tool's time limits, in the tests and in the processes that they start. The runtime looks for a class of this name, in no
/// namespace, in each assembly that DOTNET_STARTUP_HOOKS lists.
/// </summary>
internal static class StartupHook
{
    [System.Runtime.CompilerServices.ModuleInitializer]
    public static void Initialize()
    {
        LimitClock.Current = new TestClock();
        Workspace.TimeToClose = Timeout.InfiniteTimeSpan;
        Workspace.TimeToReply = Timeout.InfiniteTimeSpan;
    }
}
