using System.Globalization;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Simulator;

/// <summary>What a simulation runs on. Work is always cut into the same pieces, so no result depends on <paramref name="Threads"/>.</summary>
/// <param name="Kernels">The vector code.</param>
/// <param name="Threads">How many pieces run at once.</param>
/// <param name="MemoryBytes">The memory that may be used.</param>
/// <param name="BlockBits">A cache block holds 2^this doubles: half a megabyte by default, to stay in the second-level cache.</param>
/// <param name="Cancel">Stops the work between pieces.</param>
internal sealed record Machine(Kernels Kernels, int Threads, long MemoryBytes, int BlockBits = 16, CancellationToken Cancel = default)
{
    private const string LinuxMemoryInfo = "/proc/meminfo";

    // The compiler, the runtime and the table of marked states need some too.
    private const double Overhead = 1.05;
    private const double OverheadBytes = 300 << 20;

    /// <summary>The memory that a front end allows, where the system cannot say what is free, as in a browser.</summary>
    public static long? GivenMemory { get; set; }

    public static Machine Local(CancellationToken cancel) =>
        new(Kernels.Widest, Environment.ProcessorCount, GivenMemory ?? AvailableMemory(), Cancel: cancel);

    /// <summary>Refuses a simulation that would not fit, before it allocates.</summary>
    /// <param name="name">The problem.</param>
    /// <param name="qubits">The qubits that are stored.</param>
    /// <param name="arrays">How many arrays of that many doubles are held at once.</param>
    /// <param name="workQubits">How many of the qubits are work qubits.</param>
    public void Require(string name, int qubits, double arrays, int workQubits = 0)
    {
        var needed = Math.ScaleB(Overhead * sizeof(double) * arrays, qubits) + OverheadBytes;
        if (needed <= MemoryBytes)
            return;
        var work = workQubits == 0 ? "" : $", {workQubits} of them work qubits that are in superposition or left dirty,";
        throw new TooLargeException(
            Invariant($"{name}: simulating {qubits} qubits{work} needs {needed / (1 << 30):G3} GiB of memory, ")
                + Invariant($"and {(double)MemoryBytes / (1 << 30):G3} GiB is free. Each qubit fewer halves it; ")
                + $"{Setting.CostsAndExports} need no simulation"
        );
    }

    /// <summary>Runs pieces 0 to <paramref name="pieces"/> − 1. Each thread gets a scratch object of its own.</summary>
    public void For<TScratch>(long pieces, Func<TScratch> newScratch, Action<long, TScratch> run)
    {
        var next = -1L;
        void Work(int thread)
        {
            var scratch = newScratch();
            for (long piece; !Cancel.IsCancellationRequested && (piece = Interlocked.Increment(ref next)) < pieces;)
                run(piece, scratch);
            (scratch as IDisposable)?.Dispose();
        }
        if (pieces == 1 || Threads == 1)
            Work(0);
        else
            Parallel.For(0, (int)Math.Min(Threads, pieces), Work);
        Cancel.ThrowIfCancellationRequested();
    }

    /// <summary>The memory that is not in use, as the runtime saw it at its last collection. It works on every system.</summary>
    internal static long UnloadedMemory()
    {
        GC.Collect(0);
        var memory = GC.GetGCMemoryInfo();
        return memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes;
    }

    // Linux also says how much of its caches it would give up.
    private static long AvailableMemory()
    {
        var free = File.Exists(LinuxMemoryInfo)
            ? File.ReadLines(LinuxMemoryInfo).FirstOrDefault(line => line.StartsWith("MemAvailable:", StringComparison.Ordinal))
            : null;
        if (free is null)
            return UnloadedMemory();
        var kibibytes = long.Parse(free.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1], CultureInfo.InvariantCulture);
        return Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, 1024 * kibibytes);
    }
}

/// <summary>The simulation would not fit in memory.</summary>
internal sealed class TooLargeException(string message) : InputException(message);
