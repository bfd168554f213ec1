using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>The table of backends. The default is the first that suits: one that runs circuits, or one that takes a true value.</summary>
internal static class Backends
{
    public static Choices<BackendEntry> Table { get; } =
        new("--backend", new StateVectorEntry(), new QdkEntry(), new IdealEntry(), new AzureEntry(), new ExternalEntry());

    private static Flag<string?> Chooser { get; } = Flags.Choice("--backend", "What tosses the coin. [default: statevector]", Table.Names);

    public static void AddTo(Command command)
    {
        command.Take(Chooser);
        Table.AddOptions(command);
    }

    /// <summary>The chosen backend, once the options are known to suit it.</summary>
    public static BackendEntry Choose(ParseResult parsed)
    {
        var hasTruth = ModelOptions.Read(parsed) is not null;
        var backend = parsed.Get(Chooser) is { } name ? Table[name] : Table.Entries.First(each => each.TakesTruth == hasTruth);
        if (hasTruth != backend.TakesTruth)
        {
            throw new InputException(
                hasTruth
                    ? $"--backend {backend.Name} runs circuits, and only the ideal backend takes a true value"
                    : $"--backend {backend.Name} needs --true-count, --true-amplitude or --true-mean in place of a problem"
            );
        }
        Table.RefuseOthers(parsed, backend);
        return backend;
    }
}
