using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>Lets a run go on from a journal that knows its problem by the digits of <see cref="Problem.Released"/>.</summary>
internal static class ReleasedJournals
{
    /// <summary>The problem as the journal at a path has it, or as one with a default name may.</summary>
    /// <exception cref="InputException">The named journal's shots are of a circuit whose values were wrong.</exception>
    public static Problem Resumed(Problem problem, string? path)
    {
        bool MayBeOfProblem(JournalHeader header) =>
            header is { ExactValues: null, Run: { } run }
            && (
                run.StartsWith($"{Path.GetFileName(problem.Name)},", StringComparison.Ordinal)
                || (problem.ValueCircuit is not null && (path is not null || VariableModel.CircuitOf(run) is not null))
            );
        if (problem.Released is null || !Journal.Resumable(path).Any(MayBeOfProblem))
            return problem;
        try
        {
            return problem.Released();
        }
        catch (InputException fault) when (path is not null)
        {
            throw new InputException(
                $"{path}: this journal was begun by an earlier release, whose shots are of no use for this problem ({fault.Message}): "
                    + "give another ‹JournalPath›"
            );
        }
        catch (InputException)
        {
            return problem;
        }
    }
}
