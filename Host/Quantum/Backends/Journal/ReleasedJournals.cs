using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>Lets a run go on from a journal that knows its problem by the digits of <see cref="Problem.Released"/>.</summary>
internal static class ReleasedJournals
{
    /// <summary>The problem as the journal at a path has it. Whether the journal is this run's is checked when it is opened.</summary>
    /// <exception cref="InputException">Its shots are of a circuit whose values were wrong.</exception>
    public static Problem Named(Problem problem, string path)
    {
        try
        {
            return problem.Released is { } released && Headers(path).Count > 0 ? released() : problem;
        }
        catch (InputException fault)
        {
            throw new InputException(
                $"{path}: this journal was begun by an earlier release, whose shots are of no use for this problem ({fault.Message}): "
                    + $"give another {Setting.Journal}"
            );
        }
    }

    /// <summary>The problem as an unfinished journal in the current folder has it, if one has this run's fingerprint.</summary>
    public static async Task<Problem> UnnamedAsync(Problem problem, Func<Problem, Task<RunIdentity>> identityOf)
    {
        if (problem.Released is null || Headers(path: null) is not [_, ..] headers)
            return problem;
        try
        {
            var released = problem.Released();
            var identity = await identityOf(released).ConfigureAwait(false);
            return headers.Exists(header => header.Fingerprint == identity.Fingerprint(header.Version)) ? released : problem;
        }
        catch (InputException)
        {
            return problem;
        }
    }

    private static List<JournalHeader> Headers(string? path) => [.. Journal.Resumable(path).Where(header => header.ExactValues is null)];
}
