using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Backends;

/// <summary>
/// Finds the form in which a journal has begun a problem: with a table or with arithmetic, and with exact values or with the digits of
/// <see cref="Problem.Released"/>. Its shots serve only that form. A journal is known by its fingerprint alone.
/// </summary>
internal sealed class BegunProblem(Problem problem, string? journalPath)
{
    // With exact values and only one kind of circuit, there is nothing to find out.
    private readonly List<JournalHeader> headers = problem.HasOtherForms
        ? [.. Journal.Resumable(journalPath).Where(header => header.ExactValues is null || problem.OtherCircuits.Count > 0)]
        : [];

    /// <summary>Whether there is a journal that might hold it in another form.</summary>
    public bool IsInDoubt => headers.Count > 0;

    /// <summary>That form, or the problem itself if no journal has begun it.</summary>
    /// <param name="identityOf">The run's identity, if it were of this form.</param>
    /// <exception cref="InputException">The named journal's shots are of a circuit whose values were wrong.</exception>
    public Problem Find(Func<Problem, RunIdentity> identityOf)
    {
        bool IsBegun(Problem form) =>
            headers.Exists(header =>
                (header.ExactValues is null) == form.IsAsReleased && header.Fingerprint == identityOf(form).Fingerprint(header.Version)
            );

        InputException? wrongValues = null;
        foreach (var form in Forms())
        {
            if (IsBegun(form))
                return form;
            try
            {
                if (headers.Exists(header => header.ExactValues is null) && form.Released?.Invoke() is { } released && IsBegun(released))
                    return released;
            }
            catch (InputException fault)
            {
                wrongValues ??= fault;
            }
        }
        return wrongValues is null || journalPath is null
            ? problem
            : throw new InputException(
                $"{journalPath}: this journal was begun by an earlier release, whose shots are of no use for this problem "
                    + $"({wrongValues.Message}): give another {Setting.Journal}"
            );
    }

    private IEnumerable<Problem> Forms() => problem.OtherCircuits.Select(TryBuild).OfType<Problem>().Prepend(problem);

    // A circuit that cannot be built has begun no run.
    private static Problem? TryBuild(Func<Problem> build)
    {
        try
        {
            return build();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
