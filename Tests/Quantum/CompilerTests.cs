namespace ApproxCounting.Tests.Quantum;

/// <summary>What makes the compiler quick must never change a circuit.</summary>
public class CompilerTests : Scratch
{
    private static readonly Problem Small = BooleanExpression.Parse("a & (b | !c)");

    [Fact]
    public async Task Cache_GivesTheSameCircuit_WhateverHappensToItsEntry()
    {
        var cache = new CircuitCache(PathOf("cache"));
        async Task<string> CompileAsync() =>
            (await new CoinCircuits(Small, 1, new() { Cache = cache, Gates = GateSet.Toffoli }).TossAsync(1)).Qir;

        var both = await Task.WhenAll(CompileAsync(), CompileAsync());
        var entry = Assert.Single(Directory.GetFiles(cache.Folder));
        var (key, whole) = (Path.GetFileNameWithoutExtension(entry), File.ReadAllBytes(entry));

        Assert.Equal([both[0], both[0]], [both[1], cache.Find(key)!]);
        foreach (
            var damaged in new byte[][] { [], whole[..20], whole[..^1], [.. whole[..50], (byte)~whole[50], .. whole[51..]], [.. whole, 0] }
        )
        {
            File.WriteAllBytes(entry, damaged);
            Assert.Null(cache.Find(key));
        }
        Assert.Equal(both[0], await CompileAsync());
        Assert.Equal(whole, File.ReadAllBytes(entry));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Cache_IsWhatASecondRunReads_AndKnowsEverySource()
    {
        var cache = new CircuitCache(PathOf("cache"));
        var first = await new CoinCircuits(Small, 1, new() { Cache = cache }).TossAsync(1);
        var key = Path.GetFileNameWithoutExtension(Directory.GetFiles(cache.Folder)[0]);
        cache.Keep(key, first.Qir + "; from the cache\n");
        var edited = QSharpLibrary.Read(EditedLibrary("Preparations.qs", "H(qubit);", "H(qubit); X(qubit);"));

        Assert.EndsWith("; from the cache\n", (await new CoinCircuits(Small, 1, new() { Cache = cache }).TossAsync(1)).Qir);
        Assert.DoesNotContain(
            "from the cache",
            (await new CoinCircuits(Small, 1, new() { Cache = cache, Library = edited }).TossAsync(1)).Qir
        );
    }

    [Fact]
    public async Task Cache_ServesBothPaddingsFromOneEntry()
    {
        var padding = new AaronsonRall().PaddingFor(Small.Quantity);
        var backend = new StateVectorBackend
        {
            Circuits = new() { Cache = new CircuitCache(Folder), OtherPadding = padding },
        };

        var padded = await backend.EstimateAsync(Small, new AaronsonRall(), Accuracy.Relative(0.01, 1e-3), seed: 1);
        var plain = await backend.EstimateAsync(Small, new Sequential(), Accuracy.Exact(1e-3), seed: 1);

        Assert.Equal(3, padded.Value!.Value, 0.03);
        Assert.Equal(3, plain.Value);
        Assert.Single(Directory.GetFiles(Folder));
    }

    // An expression's type is found by a compile that fails, and a phase oracle's sign by a simulation.
    [Fact]
    public void Cache_ServesAReadersOwnCompiles()
    {
        var path = Write("Phase.qs", "operation Negate(items : Qubit[]) : Unit { Controlled Z(items[1...], items[0]); }");
        var folder = PathOf("cache");
        var file = new QSharpFile(path, "items => Negate(items)", 2) { Cache = new CircuitCache(folder) };

        var first = file.ReadOracle();
        var entries = Directory.GetFiles(folder);
        Array.ForEach(entries, entry => File.SetLastWriteTimeUtc(entry, DateTime.UnixEpoch));
        var again = file.ReadOracle();

        Assert.Equal(4, entries.Length);
        Assert.All(entries, entry => Assert.True(File.GetLastWriteTimeUtc(entry) > DateTime.UnixEpoch));
        Assert.Equal(ProblemIdentity.Of(first, QSharpLibrary.BuiltIn), ProblemIdentity.Of(again, QSharpLibrary.BuiltIn));
    }

    [Fact]
    public void Cache_DropsItsOldestEntries_AndNoOtherFile()
    {
        var (cache, foreign) = (new CircuitCache(Folder, mostBytes: 3 * 4096), Write("notes.txt", "mine"));
        foreach (var (age, key) in new[] { (3, "a"), (2, "b"), (1, "c") })
        {
            cache.Keep(key, key);
            File.SetLastWriteTimeUtc(Directory.GetFiles(Folder, $"{key}.*")[0], DateTime.UtcNow.AddDays(-age));
        }
        File.Copy(Directory.GetFiles(Folder, "a.*")[0], Directory.GetFiles(Folder, "c.*")[0], overwrite: true);
        Assert.Null(cache.Find("c"));
        Assert.Equal("a", cache.Find("a"));
        File.SetLastWriteTimeUtc(Directory.GetFiles(Folder, "b.*")[0], DateTime.UtcNow.AddDays(-9));

        cache.Keep("d", "d");

        Assert.Equal(("a", null, "d"), (cache.Find("a"), cache.Find("b"), cache.Find("d")));
        Assert.True(File.Exists(foreign));
    }

    [Fact]
    public void Cache_ThatCannotBeWritten_IsPassedOver()
    {
        var cache = new CircuitCache(Path.Combine(Write("a file", ""), "cache"));

        cache.Keep("a", "a");

        Assert.Null(cache.Find("a"));
    }

    [Fact]
    public void Cache_FollowsTheEnvironment()
    {
        Assert.Equal(PathOf("approxcount"), CircuitCache.FromVariables(name => name == "XDG_CACHE_HOME" ? Folder : null)!.Folder);
        Assert.Equal(Folder, CircuitCache.FromVariables(name => name == "APPROXCOUNT_CACHE" ? Folder : "/elsewhere")!.Folder);
        Assert.Null(CircuitCache.FromVariables(name => name == "APPROXCOUNT_CACHE" ? "off" : Folder));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task LeanSources_CompileToTheSameQir()
    {
        var user = QSharpSource.ReadOracle(Example("Sums.qs"), "SumIsSmall", 6);
        var mean = RandomValue.Of([1, 2, 7]).Mean();
        Package[] packages =
        [
            new CoinCircuits(Small, 0.5).Entries.Phase(2),
            new CoinCircuits(user).Entries.Toss(3),
            new CoinCircuits(mean).Entries.Test(1),
        ];

        foreach (var program in packages.Select(package => new QSharpProgram(package).Described("base")))
        {
            var whole = await V8Compiler.Instance.CallAsync(new("wholeQir", program), default);
            var lean = await V8Compiler.Instance.CallAsync(new("leanQir", program, ProjectFiles.LibraryFolder), default);
            Assert.Contains("call void @__quantum__qis__", whole);
            Assert.Equal(whole, lean);
        }
    }

    // If this fails after an upgrade of ClearScript, nothing waits for V8's threads at exit, and a process can crash there.
    [Fact]
    public void Instance_CanCountV8sBackgroundTasks()
    {
        var (program, posted) = (new QSharpProgram(new CoinCircuits(Small).Entries.Toss(3)).Described("base"), 0L);
        var thread = new Thread(
            () =>
            {
                var instance = new QdkInstance(1L << 30);
                instance.Call(["wholeQir", program, "", ""]);
                SpinWait.SpinUntil(() => instance.Background.Started > 0);
                posted = instance.Background.Started;
                V8Compiler.Retire(instance);
            },
            16 << 20
        );

        thread.Start();
        thread.Join();

        Assert.InRange(posted, 1, long.MaxValue);
    }

    [Fact]
    public void BackgroundWork_IsWaitedFor()
    {
        var work = new BackgroundWork();
        using var hasBegun = new ManualResetEventSlim();
        using var mayEnd = new ManualResetEventSlim();
        work.Watch(() =>
            ThreadPool.QueueUserWorkItem(_ =>
            {
                hasBegun.Set();
                mayEnd.Wait();
            })
        );
        hasBegun.Wait();

        var restsWhileWorking = work.Wait(TimeSpan.Zero);
        mayEnd.Set();
        var restsAfterwards = work.Wait(Timeout.InfiniteTimeSpan);

        Assert.Equal((false, true, 1), (restsWhileWorking, restsAfterwards, work.Started));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(13, 2)]
    [InlineData(21, 3)]
    public async Task LongList_IsDecoded_AndMarksJustItsItems(int qubits, int groups)
    {
        var random = new Random(qubits);
        var items = Enumerable.Range(0, 2200).Select(_ => random.Next(1 << qubits)).Distinct().Order().ToList();
        var problem = MarkedItems.Parse(1 << qubits, string.Join(',', items));

        var plan = OraclePlans.Of((KnownOracle)problem.Oracle, qubits, new QubitBudget([(0, QubitBudget.Unlimited)]), allowsTable: true);

        Assert.Equal(groups, Assert.IsType<DecodedList>(plan).Widths.Length);
        Assert.Equal(items, await Measured.MarkedAsync(problem));
        var oracle = await new CoinCircuits(problem).PartAsync(CircuitPart.PhaseOracle);
        Assert.Equal(((DecodedList)plan).Gates, oracle.Size.EntanglingGates);
    }
}
