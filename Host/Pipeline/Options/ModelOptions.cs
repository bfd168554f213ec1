namespace ApproxCounting.Pipeline;

/// <summary>The options that give a true value, for the ideal coin.</summary>
internal static class ModelOptions
{
    public static Flag<long?> Items { get; } =
        Flags.Whole("--items", "N", "How many items there are, numbered from 0.", least: 1, most: 1L << 62);

    public static Flag<long?> TrueCount { get; } =
        Flags.Whole("--true-count", "K", "With --items: toss the ideal coin of this count, with no circuit.");

    public static Flag<double?> TrueAmplitude { get; } =
        Flags.Real("--true-amplitude", "A", "Toss the ideal coin of this amplitude, with no circuit.");

    public static Flag<double?> TrueMean { get; } = Flags.Real("--true-mean", "M", "Toss the ideal coin of this mean, with no circuit.");

    public static Flag<double?> Decay { get; } =
        Flags.Real("--decay", "P", "With a true value: the chance of a fault in each Grover iteration.");

    public static Flag<double?> DecayTo { get; } = Flags.Real("--decay-to", "Q", "The chance that a faulty shot is heads. [default: 0.5]");

    public static Flag<double?> Drift { get; } = Flags.Real("--drift", "ANGLE", "With a true value: each iteration turns by 2(θ + ANGLE).");

    /// <summary>The ideal coin's noise.</summary>
    public static IReadOnlyList<Flag> Noise => [Decay, DecayTo, Drift];

    public static Flag<bool> Probability { get; } =
        Flags.Switch("--probability", "Take ε, the estimate and the interval to be of a², not of the amplitude a.");

    public static Flag<double?> Floor { get; } =
        Flags.Real(
            "--floor",
            "VALUE",
            "The amplitude, weighted count or mean under which a relative estimate is given up. [default: an amplitude of 1e-9]"
        );

    public static bool HasTruth(UserRequest asked) => asked.Has(TrueCount) || asked.Has(TrueAmplitude) || asked.Has(TrueMean);

    /// <summary>The quantity and its true value, if one is given.</summary>
    public static (Quantity Quantity, double Truth)? Read(UserRequest asked)
    {
        if (asked.Get(TrueMean) is { } mean)
        {
            asked.Refuse("does not go with --true-mean", Items, TrueCount, TrueAmplitude);
            var (least, most) = ValueOptions.RangeIn(asked) ?? (0, 1);
            return (Quantity.Mean(least, most), mean);
        }
        if (!asked.Has(ValueOptions.Variable))
            asked.Refuse("needs --true-mean or --variable", ValueOptions.Between);
        if (asked.Has(TrueAmplitude))
        {
            asked.Refuse("does not go with --true-amplitude", Items, TrueCount);
            var amplitude = asked.Get(TrueAmplitude)!.Value;
            if (!asked.Get(Probability))
                return (Quantity.Amplitude(), amplitude);
            return amplitude is >= 0 and <= 1
                ? (Quantity.Probability(), amplitude * amplitude)
                : throw new InputException($"the true value {amplitude} is not between 0 and 1");
        }
        if (!asked.Has(TrueCount))
        {
            asked.Refuse("needs a true value, and so the ideal backend", Noise);
            return null;
        }
        var (items, count) = (asked.Get(Items) ?? throw new InputException("--true-count needs --items N"), asked.Get(TrueCount)!.Value);
        return count <= items
            ? (Quantity.Count(items), count)
            : throw new InputException($"--true-count {count} is more than the {items} items");
    }

    public static Request WithNoise(UserRequest asked, Request request)
    {
        if (!asked.Has(Decay))
            asked.Refuse("needs --decay", DecayTo);
        return request with
        {
            Decay = asked.Get(Decay) ?? 0,
            DecayTo = asked.Get(DecayTo) ?? request.DecayTo,
            Drift = asked.Get(Drift) ?? 0,
        };
    }

    /// <summary>A problem's quantity, as <c>--probability</c> and <c>--floor</c> change it.</summary>
    public static Quantity AsAsked(UserRequest asked, Quantity quantity, Accuracy accuracy)
    {
        if (quantity.Kind is QuantityKind.Count or QuantityKind.WeightedCount)
            asked.Refuse("is for an amplitude, and this is a count", Probability);
        else if (quantity.Kind == QuantityKind.Mean)
            asked.Refuse("is for an amplitude, and this is a mean", Probability);
        else if (asked.Get(Probability))
            quantity = Quantity.Probability();
        if (quantity.Kind == QuantityKind.Count || accuracy.Kind != ErrorKind.Relative)
            asked.Refuse("applies only to the relative error of an amplitude, a weighted count or a mean", Floor);
        return asked.Get(Floor) is { } floor ? quantity.WithFloor(floor) : quantity;
    }
}
