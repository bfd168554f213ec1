using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Before it lowers a program to QIR, the compiler analyses every operation, reached or not, and each loop within another takes it about
/// 17 times the memory, however short the loop is. This tells when that would exhaust it.
/// </summary>
internal static partial class NestedLoops
{
    private const int AlwaysLowered = 2;
    private const int NeverLowered = 6;

    public static bool ExhaustCompiler(UserOperation user, CircuitCache? cache, CancellationToken cancel)
    {
        var depth = user.Package.AllSources.Select(DepthIn).DefaultIfEmpty().Max();
        if (depth is <= AlwaysLowered or >= NeverLowered)
            return depth >= NeverLowered;
        try
        {
            QSharpProgram.OfDeclarations(user, cache).CompileAsync(cancel).Awaited();
            return false;
        }
        catch (InputException refusal)
        {
            // Any other fault is reported when the operation itself is compiled.
            return refusal is CompilerExhaustedException;
        }
    }

    private static int DepthIn(SourceFile source)
    {
        var (areLoops, isInLoopHead, depth, deepest) = (new Stack<bool>(), false, 0, 0);
        foreach (var token in LoopOrBrace().Matches(source.Masked).Select(found => found.Value))
        {
            if (token == "{")
            {
                areLoops.Push(isInLoopHead);
                deepest = Math.Max(deepest, depth += isInLoopHead ? 1 : 0);
            }
            else if (token == "}" && areLoops.TryPop(out var wasLoop) && wasLoop)
            {
                depth--;
            }
            isInLoopHead = token is not ("{" or "}");
        }
        return deepest;
    }

    [GeneratedRegex(@"\b(?:for|while|repeat)\b|[{}]")]
    private static partial Regex LoopOrBrace();
}
