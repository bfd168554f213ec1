namespace ApproxCounting.Quantum.Qdk;

/// <summary>Readers are synchronous, and may wait for the compiler: it runs on a thread of its own, or has finished already.</summary>
internal static class Waiting
{
    public static T Awaited<T>(this Task<T> compiling) => compiling.GetAwaiter().GetResult();
}
