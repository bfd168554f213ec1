using ApproxCounting.Tests.Cli;

namespace ApproxCounting.Tests.Quantum;

/// <summary>
/// The sweep's expressions, held at every point to its reference. Nothing is compiled, so many more can be tried. APPROXCOUNT_CASES multiplies
/// their number.
/// </summary>
public class ValueProperties
{
    private static readonly int Cases = 60 * int.Parse(Environment.GetEnvironmentVariable("APPROXCOUNT_CASES") ?? "1");

    [Fact]
    public void BothCircuits_HaveTheTrueValueAtEveryPoint()
    {
        var computed = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var truth = new ValueDraws(new Random(seed), "mean").Next();
            if (truth.Definitions.Count() > truth.Variables.Length + truth.Named.Length || truth.Options != "")
                continue;
            var fault = Record.Exception(() =>
            {
                CheckTable(truth);
                computed += CheckArithmetic(truth) ? 1 : 0;
            });
            Assert.True(fault is null, $"case {seed}: {string.Join("; ", truth.Definitions)}; {truth.Text}\n{fault}");
        }
        Assert.InRange(computed, Cases / 2, Cases);
    }

    // Each value is the nearest double, and each probability is right to 13 digits.
    private static void CheckTable(TrueValue truth)
    {
        var value = new VariableModel(truth.Definitions) { Circuit = ValueCircuit.Table }.ReadValue(truth.Text);
        foreach (var (steps, number, chance) in truth.Points)
        {
            var own = StepsOf(value, truth, steps);
            var index = own.Zip(value.Variables).Reverse().Aggregate(0, (higher, next) => higher * next.Second.Points.Count + next.First);
            Assert.Equal(number.Double, value.Values[index]);
            if (own.Length == steps.Length && value.Variables.All(variable => variable.Probabilities is not null))
            {
                var product = own.Zip(value.Variables).Aggregate(1.0, (all, next) => all * next.Second.Probabilities![next.First]);
                Assert.Equal(1, product / chance.Double, 1e-13);
            }
        }
    }

    // The bound is that which is printed. The reference's own doubles are good to 1e-15.
    private static bool CheckArithmetic(TrueValue truth)
    {
        RandomValue? value = null;
        var model = new VariableModel(truth.Definitions) { Circuit = ValueCircuit.Arithmetic, Accuracy = Accuracy.Absolute(0.01, 0.05) };
        if (Record.Exception(() => value = model.ReadValue(truth.Text)) is { } refusal)
        {
            Assert.Contains("takes any expression", Assert.IsType<InputException>(refusal).Message);
            return false;
        }
        var computed = value!.Computed!;
        var builder = new WireBuilder(computed.Steps);
        var computation = builder.Finish(computed.Number.Register(builder));
        foreach (var (steps, number, _) in truth.Points)
        {
            var item = StepsOf(value, truth, steps).Zip(value.Variables).SelectMany(pair => BitsOf(pair.First, pair.Second));
            var slack = 1e-15 * computed.Number.Form.Magnitude;
            Assert.Equal(number.Double, computed.Number.At(computation.ResultAt([.. item])).ToDouble(), computed.Error + slack);
            Assert.InRange(number.Double, computed.Range.Least - slack, computed.Range.Most + slack);
        }
        return true;
    }

    private static IEnumerable<bool> BitsOf(int step, Variable variable) => variable.Qubits.Select((_, bit) => (step >> bit & 1) == 1);

    private static int[] StepsOf(RandomValue value, TrueValue truth, int[] steps)
    {
        var names = truth.Definitions.Select(definition => definition.Split(' ')[0]).ToList();
        return [.. value.Variables.Select(variable => steps[names.IndexOf(variable.Name)])];
    }
}
