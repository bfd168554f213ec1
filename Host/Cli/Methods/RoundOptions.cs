using System.CommandLine;
using ApproxCounting.Core;

namespace ApproxCounting.Cli;

/// <summary>The options that name one round's circuit: its r, and the method that it belongs to.</summary>
internal static class RoundOptions
{
    public static void AddTo(Command command, Flag r, Flag method)
    {
        command.Take(r, method);
        command.Take(PaperMethod.Constants, "For aaronson-rall: ");
        command.Take(CircuitFlags.All);
    }

    public static Estimator Read(ParseResult parsed, long r, MethodEntry method)
    {
        if (r % 2 == 0)
            throw new InputException($"--r must be odd, and {r} is not");
        if (parsed.Get(PaperMethod.Constants)?.Any(constant => constant.Name != "padding") == true)
            throw new InputException("--constant: of the paper's constants only padding changes a round's circuit");
        return method.Create(parsed, maxDepth: null, isForDevice: false);
    }
}
