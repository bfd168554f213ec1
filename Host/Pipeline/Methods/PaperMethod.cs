namespace ApproxCounting.Pipeline;

/// <summary><c>--method aaronson-rall</c>, whose constants can be changed.</summary>
internal sealed class PaperMethod() : MethodEntry(new AaronsonRall())
{
    public static Flag<(string Name, double Value)[]?> Constants { get; } =
        Flags.List(
            "--constant",
            "NAME=VALUE",
            $"Change a constant of the paper, and so give up its proof: {string.Join(", ", PaperConstants.Names)}. It can be repeated.",
            ParseConstant
        ) with
        { Repeats = true };

    public override IReadOnlyList<Flag> Takes => [Constants];

    /// <summary>The constants in which a method differs from the paper's.</summary>
    public static List<(string Name, double Value)> ChangesOf(Estimator method) =>
        method is AaronsonRall paper ? [.. paper.Constants.Changes()] : [];

    public override Estimator Create(UserRequest asked, long? maxDepth, bool isForDevice)
    {
        var constants = new PaperConstants();
        var seen = new HashSet<string>();
        foreach (var (name, value) in asked.Get(Constants) ?? [])
            constants = seen.Add(name) ? constants.With(name, value) : throw new InputException($"--constant gives {name} two values");
        return new AaronsonRall(constants);
    }

    private static (string Name, double Value) ParseConstant(string text)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var value])
            throw new FormatException($"'{text}' is not NAME=VALUE, such as growth=1.2");
        name = Flags.ParseChoice(name, PaperConstants.Names);
        return (name, value is [.. var percent, '%'] ? Flags.ParseReal(percent) / 100 : Flags.ParseReal(value));
    }
}
