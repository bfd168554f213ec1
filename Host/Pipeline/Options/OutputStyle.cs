namespace ApproxCounting.Pipeline;

/// <summary>The options that say in which style a result is printed.</summary>
internal static class OutputStyle
{
    public static Flag<bool> Csv { get; } = Flags.Switch("--csv", "Print CSV.");

    public static Flag<string?> Format { get; } = Among("How to print the result.");

    public static Flag<string?> Among(string description, params string[] others) =>
        Flags.Choice("--format", description, ["text", "json", .. others]);

    /// <summary>"text", "json", or one of a command's own.</summary>
    public static string Of(UserRequest asked)
    {
        var named = asked.Get(Format);
        var switched = asked.Get(Flags.Json) ? "json" : asked.Get(Csv) ? "csv" : null;
        if (asked.Get(Flags.Json) && asked.Get(Csv))
            throw new InputException("--json does not go with --csv");
        if (switched is not null && named is not null && named != switched)
            throw new InputException($"--{switched} does not go with --format {named}");
        return switched ?? named ?? "text";
    }
}
