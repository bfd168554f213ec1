using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

if (args is ["waiting", var otherTool])
{
    ApproxCounting.Benchmarks.Waiting.Compare(otherTool);
    return 0;
}

if (args is ["decay"])
{
    await ApproxCounting.Benchmarks.DecayUnderGateNoise.MeasureAsync();
    return 0;
}

if (args is ["noise"])
{
    await ApproxCounting.Benchmarks.MethodsUnderGateNoise.MeasureAsync();
    return 0;
}

if (args is ["iterations"])
{
    await ApproxCounting.Benchmarks.IterationsAgainstSampling.MeasureAsync();
    return 0;
}

if (args is ["lab"])
{
    await ApproxCounting.Benchmarks.InTheLab.MeasureAsync();
    return 0;
}

if (args is ["loans"])
{
    ApproxCounting.Benchmarks.Loans.Measure();
    return 0;
}

// In process, so that a baseline and what it is compared with run under the same conditions.
var job = Job
    .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(20), logOutput: true))
    .WithWarmupCount(1)
    .WithIterationCount(5);
var config = DefaultConfig.Instance.AddJob(job).HideColumns(Column.Error, Column.RatioSD).WithOption(ConfigOptions.DisableLogFile, true);
var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(ApproxCounting.Benchmarks.Workloads).Assembly)
    .Run(args is [] ? ["--filter", "*"] : args, config);
return summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
