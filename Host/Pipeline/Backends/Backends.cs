namespace ApproxCounting.Pipeline;

/// <summary>The table of backends.</summary>
internal static class Backends
{
    /// <summary>The model that is told the true value in place of a problem, and so is the only one that runs no circuit.</summary>
    public static Entry Ideal { get; } = new IdealEntry();

    /// <summary>The first is the default. A page reaches no device, and is built without the code that would.</summary>
    public static Choices<Entry> Table { get; } =
        OperatingSystem.IsBrowser()
            ? new("--backend", new StateVectorEntry(), Ideal)
            : new("--backend", new StateVectorEntry(), new QdkEntry(), Ideal, new AzureEntry(), new ExternalEntry());

    /// <summary>The options of a command that can use any of them, or with <paramref name="withIdeal"/> false any that runs circuits.</summary>
    public static IReadOnlyList<Flag> Options(bool withIdeal) => [Chooser(withIdeal), .. Table.Options];

    /// <summary>The chosen backend, once the options are known to suit it.</summary>
    public static Entry Choose(UserRequest asked)
    {
        var hasTruth = ModelOptions.Read(asked) is not null;
        var backend = asked.Get(Chooser(withIdeal: true)) is { } name ? Table[name] : hasTruth ? Ideal : Table.Entries[0];
        if (hasTruth && backend != Ideal)
            throw new InputException($"--backend {backend.Name} runs circuits, and only the ideal backend takes a true value");
        if (!hasTruth && backend == Ideal)
            throw new InputException("--backend ideal needs --true-count, --true-amplitude or --true-mean in place of a problem");
        Table.RefuseOthers(asked, backend);
        return backend;
    }

    /// <summary>Whether a run's rounds should be few and large, as a device's or a rehearsal's for one.</summary>
    public static bool IsForDevice(UserRequest asked, Entry backend) => backend is QueuedEntry || NoiseOptions.Device(asked) is not null;

    private static Flag<string?> Chooser(bool withIdeal) =>
        Flags.Choice("--backend", "What tosses the coin. [default: statevector]", [.. Table.Names.Where(name => withIdeal || name != Ideal.Name)]);

    private sealed class IdealEntry : Entry
    {
        public override string Name => "ideal";
    }
}
