namespace ApproxCounting.Pipeline;

/// <summary>What a user is told when a command ends without a result.</summary>
internal static class Failures
{
    /// <summary>Whether another request is needed, rather than another try.</summary>
    public static bool IsOfInput(Exception failure) => failure is InputException || IsOutOfMemory(failure);

    public static bool IsOutOfMemory(Exception failure) => failure.GetBaseException() is OutOfMemoryException;

    public static string MessageOf(Exception failure) =>
        failure switch
        {
            InputException => failure.Message,
            _ when IsOutOfMemory(failure) => "the machine ran out of memory: the problem is too large for it",
            BackendException => failure.Message,

            // Such as a full disk, which the system's own words name.
            IOException => $"a file or the output cannot be read or written: {failure.Message}",
            _ => $"unexpected {failure.GetType().Name}, which is a bug: {failure.Message}",
        };
}
