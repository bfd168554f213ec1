using BenchmarkDotNet.Attributes;

namespace ApproxCounting.Benchmarks;

/// <summary>Whole runs of <c>approxcount count</c>, each in a process of its own, so with start-up and compilation.</summary>
public class WholeCount
{
    private readonly SortedDictionary<int, long> peakBytes = [];

    [Benchmark(Baseline = true)]
    public void Variables3() => Count(3, 2);

    [Benchmark]
    public void Variables20Clauses91() => Count(20, 91);

    [Benchmark]
    public void Variables20Clauses910() => Count(20, 910);

    [Benchmark]
    public void Variables20Clauses9100() => Count(20, 9100);

    [Benchmark]
    public void Variables26() => Count(26, 110);

    [Benchmark]
    public void Variables28() => Count(28, 119);

    [GlobalCleanup]
    public void ShowMemory()
    {
        foreach (var (variables, bytes) in peakBytes)
            Console.WriteLine($"// Peak memory at {variables} variables: {bytes / (double)(1 << 30):F2} GiB");
    }

    private void Count(int variables, int clauses)
    {
        using var process = Tool.Start(Tool.Current, ["count", "-", "--seed", "1"], cache: "off");
        process.StandardInput.Write(Workloads.Formula(variables, clauses));
        process.StandardInput.Close();
        for (; !process.WaitForExit(20); process.Refresh())
            peakBytes[variables] = Math.Max(peakBytes.GetValueOrDefault(variables), Tool.PeakOf(process));
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"approxcount ended with {process.ExitCode}");
    }
}
