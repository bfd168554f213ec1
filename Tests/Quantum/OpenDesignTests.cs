using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Tests.Quantum;

/// <summary>What someone outside builds on: their own method and backend, and a coin tossed by hand.</summary>
public class OpenDesignTests
{
    private static readonly Problem Items = MarkedItems.Parse(8, "1,4-5");

    [Theory]
    [InlineData(typeof(Problem))]
    [InlineData(typeof(StateVectorBackend))]
    [InlineData(typeof(AzureBackend))]
    public void Assembly_HidesItsInternalsFromAzure(Type type) =>
        Assert.DoesNotContain(
            type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>(),
            each => each.AssemblyName is "ApproxCounting.AzureQuantum"
        );

    [Theory]
    [InlineData(typeof(StateVectorBackend))]
    [InlineData(typeof(AzureBackend))]
    public void Backend_UsesNothingInternalOfCore_ButTheWordingOfSettings(Type backend)
    {
        using var file = new PEReader(File.OpenRead(backend.Assembly.Location));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(each => backend.Module.ResolveType(MetadataTokens.GetToken(each)));
        var methods = metadata
            .MemberReferences.Where(each => metadata.GetMemberReference(each).Parent.Kind == HandleKind.TypeReference)
            .Select(each => backend.Module.ResolveMember(MetadataTokens.GetToken(each)))
            .OfType<MethodBase>();

        var hidden = types.Where(type => !type.IsVisible).Concat<MemberInfo>(methods.Where(method => method.IsAssembly));

        Assert.Equal([typeof(Setting)], hidden.Where(member => member.Module == typeof(Estimator).Module));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("sequential")]
    [InlineData("bhmt")]
    public async Task OwnBackend_IsHandedEachRoundsCircuit(string method)
    {
        var backend = new Plain(results => results);

        var estimate = await backend.EstimateAsync(Items, method == "bhmt" ? new Bhmt() : new Sequential(50), Accuracy.Relative(0.1, 1e-3));

        Assert.Equal((3, estimate.Rounds.Count), (estimate.Value, backend.Handed.Count));
        Assert.All(backend.Handed, circuit => Assert.Contains("base_profile", circuit.Qir));
    }

    [Fact]
    public async Task OwnBackend_WithResultsOfAnotherShapeFails() =>
        Assert.Contains(
            "returns 3 results",
            (
                await Assert.ThrowsAsync<BackendException>(() =>
                    new Plain(results => results[1..]).EstimateAsync(Items, new Sequential(), Accuracy.Exact(0.1))
                )
            ).Message
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Coin_OfEveryLocalBackendCanBeTossedByHand()
    {
        foreach (
            var backend in new Backend[]
            {
                new StateVectorBackend(),
                new StateVectorBackend { FastForward = false },
                new QdkBackend(),
                new Plain(each => each),
            }
        )
        {
            await using var coin = await backend.CoinAsync(MarkedItems.Parse(4, "2"));

            Assert.Equal(new Tally(20, 20), await coin.TossAsync(r: 3, shots: 20));
            await Measured.RefusesAsync("odd r", () => coin.TossAsync(r: 2, shots: 20));
        }
    }

    [Theory]
    [InlineData(2, 10, "odd number")]
    [InlineData(1.5, 10, "odd number")]
    [InlineData(-1, 10, "odd number")]
    [InlineData(1, 0, "at least one")]
    [InlineData(1, double.NaN, "at least one")]
    public Task OwnMethod_ThatAsksForNoTossIsToldSo(double r, double shots, string cause) =>
        Measured.RefusesAsync(cause, () => Ideal.RunAsync(new OneRound(r, shots), Items.Quantity, Accuracy.Relative(0.1, 0.05), 3));

    [Fact]
    public async Task OwnMethod_IsNotTakenForProved()
    {
        var estimate = await new StateVectorBackend().EstimateAsync(Items, new OneRound(1, 1e6), Accuracy.Relative(0.1, 0.05), seed: 4);

        Assert.Equal((3, false, 4), (estimate.Value, estimate.IsProved, estimate.Seed));
    }

    private sealed class OneRound(double r, double shots) : Estimator
    {
        protected override async Task<Conclusion> RunAsync(Experiment experiment)
        {
            var (low, high) = (await experiment.TossAsync(r, shots)).Interval(1e-6);
            return experiment.Goal.TryConclude(new AngleBounds(Math.Asin(Math.Sqrt(low)), Math.Asin(Math.Sqrt(high))))!;
        }
    }

    // Its counts are the expected ones, rounded so that they add up.
    private sealed class Plain(Func<string, string> spell) : CircuitBackend
    {
        public override string Name => "plain";

        public List<Circuit> Handed { get; } = [];

        protected override Task<IReadOnlyDictionary<string, long>> RunCircuitAsync(Circuit circuit, long shots, CancellationToken cancel)
        {
            Handed.Add(circuit);
            var (counts, share) = (new Dictionary<string, long>(), 0.0);
            foreach (var (results, probability) in PlainSimulator.Outcomes(circuit))
                counts[spell(results)] = -(long)Math.Round(share * shots) + (long)Math.Round((share += probability) * shots);
            return Task.FromResult<IReadOnlyDictionary<string, long>>(counts);
        }
    }
}
