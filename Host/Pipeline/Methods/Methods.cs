namespace ApproxCounting.Pipeline;

/// <summary>The table of methods. The first is the default, and for a mean the second.</summary>
internal static class Methods
{
    public static Choices<MethodEntry> Table { get; } =
        new(
            "--method",
            new PaperMethod(),
            new SequentialMethod(),
            new MethodEntry(new Iqae()),
            new MethodEntry(new ChebAe()),
            new MethodEntry(new Mlae()),
            new BhmtMethod(),
            new MethodEntry(new Classical()),
            new RobustMethod(),
            new LadderMethod(),
            new WieMethod(),
            new AbramsWilliamsMethod()
        );

    public static Flag<string?> Chooser(string description) => Flags.LongChoice("--method", description, Table.Names);

    /// <summary>The named method or the default, once the options are known to suit it.</summary>
    public static MethodEntry Choose(UserRequest asked, Tasks tasks, string? name)
    {
        var method = name is null ? Table.Entries[Formats.IsOfMean(asked, tasks) ? 1 : 0] : Table[name];
        Check(asked, [method]);
        return method;
    }

    /// <summary>Refuses the options that none of these methods can honour.</summary>
    public static void Check(UserRequest asked, IReadOnlyList<MethodEntry> chosen)
    {
        Table.RefuseUnless(asked, AccuracyOptions.Exact, method => method.Plain.Offers(ErrorKind.Exact), chosen);
        Table.RefuseOthers(asked, chosen);
    }
}
