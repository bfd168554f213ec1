namespace ApproxCounting.Pipeline;

/// <summary>The options that name one round's circuit: its r, and the method that it belongs to.</summary>
internal static class RoundOptions
{
    public static IReadOnlyList<Flag> All =>
        [PaperMethod.Constants with { Description = $"For aaronson-rall: {PaperMethod.Constants.Description}" }, .. CircuitFlags.All];

    public static Estimator Read(UserRequest asked, long r, MethodEntry method)
    {
        if (r % 2 == 0)
            throw new InputException($"--r must be odd, and {r} is not");
        if (asked.Get(PaperMethod.Constants)?.Any(constant => constant.Name != "padding") == true)
            throw new InputException("--constant: of the paper's constants only padding changes a round's circuit");
        return method.Create(asked, maxDepth: null, isForDevice: false);
    }
}
