using System.Globalization;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>The chance of a fault in each gate and measurement of a device.</summary>
public sealed record ErrorRates
{
    private static readonly string[] Keys = ["one", "two", "readout"];

    /// <summary>Checks that each is a chance under 1.</summary>
    /// <param name="oneQubit">That of a gate on one qubit.</param>
    /// <param name="twoQubit">That of a gate on two.</param>
    /// <param name="readout">That of a measurement.</param>
    public ErrorRates(double oneQubit, double twoQubit, double readout)
    {
        foreach (var (key, rate) in Keys.Zip([oneQubit, twoQubit, readout]).Where(pair => pair.Second is not (>= 0 and < 1)))
            throw new InputException(Invariant($"the error rate {key}={rate} is not a chance from 0 to under 1"));
        (OneQubit, TwoQubit, Readout) = (oneQubit, twoQubit, readout);
    }

    /// <summary>The chance of a fault in a gate on one qubit.</summary>
    public double OneQubit { get; }

    /// <summary>The chance of a fault in a gate on two.</summary>
    public double TwoQubit { get; }

    /// <summary>The chance that a measurement gives the wrong bit.</summary>
    public double Readout { get; }

    /// <summary>Where they come from, with the date and the margin, if they are published ones.</summary>
    public string? Source { get; init; }

    /// <summary>Reads rates such as "one=4e-5,two=1.4e-3,readout=1.5e-3". All three must be given, since one left out would count as 0.</summary>
    /// <exception cref="InputException">The text is anything else.</exception>
    public static ErrorRates Parse(string text)
    {
        var rates = new Dictionary<string, double>();
        foreach (var entry in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (entry.ToLowerInvariant().Split('=', StringSplitOptions.TrimEntries) is not [var key, var value] || !Keys.Contains(key))
                throw new InputException($"{TextInput.Quote(entry)} is none of one=RATE, two=RATE and readout=RATE");
            if (!double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate))
                throw new InputException($"{TextInput.Quote(entry)} does not give a number such as 1.4e-3");
            if (!rates.TryAdd(key, rate))
                throw new InputException($"the error rate '{key}' is given twice");
        }
        return Array.Find(Keys, key => !rates.ContainsKey(key)) is { } missing
            ? throw new InputException($"the error rate '{missing}' is missing: write {missing}=0 if there is no such fault")
            : new ErrorRates(rates["one"], rates["two"], rates["readout"]);
    }

    /// <summary>The chance that a circuit runs without any fault.</summary>
    public double FidelityOf(CircuitSize size) =>
        Math.Pow(1 - OneQubit, size.OneQubitGates + GateKind.OneQubitGatesOfToffoli * size.Toffolis)
        * Math.Pow(1 - TwoQubit, size.EntanglingGates)
        * Math.Pow(1 - Readout, size.Measurements);

    /// <summary>The faults of a coin with these circuits.</summary>
    public FaultRates FaultsOf(CoinSize size)
    {
        // The first iteration may take a few more gates than later ones, and the rates must cover every r.
        var perIteration = FidelityOf(size.Iteration);
        var perShot = Math.Min(FidelityOf(size.At(1)), perIteration > 0 ? FidelityOf(size.At(3)) / perIteration : 1);
        return new(1 - perShot, 1 - perIteration);
    }

    /// <summary>The rates as <see cref="Parse"/> reads them.</summary>
    public override string ToString() =>
        Invariant($"one={OneQubit:0.###e0},two={TwoQubit:0.###e0},readout={Readout:0.###e0}").Replace("e0", "", StringComparison.Ordinal);
}
