using System.Reflection;
using System.Runtime.Loader;
using Microsoft.ClearScript;

namespace ApproxCounting.Tests.Quantum;

/// <summary>What a front end in a browser relies on: the libraries work on one thread, with its compiler and without V8.</summary>
public class OtherCompilerTests : Scratch
{
    private const string Negate = "operation Negate(items : Qubit[]) : Unit { Controlled Z(items[1...], items[0]); }";

    // The libraries are loaded afresh, so that the other tests keep their compiler.
    [Fact]
    public void Count_RunsOnOneThread_WithoutV8OrACache()
    {
        var callers = new List<int>();
        string CallQdk(string[] arguments)
        {
            callers.Add(Environment.CurrentManagedThreadId);
            return V8Compiler.Instance.CallAsync(new(arguments[0], arguments[1], arguments[2], arguments[3]), default).Awaited();
        }
        var tests = new WithoutV8().LoadFromAssemblyName(typeof(Page).Assembly.GetName());
        var count = tests.GetType(typeof(Page).FullName!)!.GetMethod(nameof(Page.Count))!;

        var value = count.Invoke(null, [Write("Phase.qs", Negate), (Func<string[], string>)CallQdk]);

        Assert.Equal(1.0, value);
        Assert.Equal([Environment.CurrentManagedThreadId], callers.Distinct());
    }

    [Fact]
    public void Script_StartsAfresh_AfterATrap()
    {
        var sound = new QSharpProgram(new CoinCircuits(BooleanExpression.Parse("a & b")).Entries.Toss(1)).Described("base");
        var endless = sound.Replace("operation Run() : Result[] {", "operation Run() : Result[] { let all = [0, size = 1 <<< 27];");
        Exception? trap = null;
        string? before = null;
        string? after = null;
        void CallOneInstance()
        {
            var instance = new QdkInstance(256 << 20);
            before = instance.Call(["leanQir", sound, "", ""]);
            trap = Record.Exception(() => instance.Call(["leanQir", endless, "", ""]));
            after = instance.Call(["leanQir", sound, "", ""]);
            V8Compiler.Retire(instance);
        }
        var thread = new Thread(CallOneInstance, 16 << 20);

        thread.Start();
        thread.Join();

        Assert.IsType<ScriptEngineException>(trap);
        Assert.Contains("call void @__quantum__qis__", after);
        Assert.Equal(before, after);
    }

    [Fact]
    public void Readers_CanBeCancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        var file = new QSharpFile(Write("Phase.qs", Negate), "Negate", 2) { Cancel = cancelled };

        Assert.ThrowsAny<OperationCanceledException>(file.ReadOracle);
        Assert.ThrowsAny<OperationCanceledException>(() => TextbookProject.ReadProblem(Path.Combine(Repository, "QSharp"), null, null, cancelled));
    }

    private sealed class Page(Func<string[], string> callQdk) : IQSharpCompiler
    {
        public static double? Count(string path, Func<string[], string> callQdk)
        {
            IQSharpCompiler.Current = new Page(callQdk);
            Machine.GivenMemory = 1L << 30;
            var problem = new QSharpFile(path, "Negate", 3) { Cache = null }.ReadOracle();
            var backend = new StateVectorBackend { Circuits = new() { Cache = null } };

            var run = backend.EstimateAsync(problem, new Sequential(), Accuracy.Exact(1e-3), seed: 1);

            Assert.True(run.IsCompleted);
            Assert.Equal(1L << 30, Machine.Local(default).MemoryBytes);
            return run.Awaited().Value;
        }

        public Task<string> CallAsync(CompilerCall call, CancellationToken cancel) => Task.FromResult(callQdk(call.Arguments));
    }

    private sealed class WithoutV8 : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name)
        {
            Assert.DoesNotContain("ClearScript", name.Name);
            var isOurs = name.Name!.StartsWith("ApproxCounting.", StringComparison.Ordinal);
            return isOurs ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll")) : null;
        }
    }
}
