namespace ApproxCounting.Quantum.Logic;

/// <summary>The errors are too large for a step to be taken. More bits may help.</summary>
internal sealed class UndecidedException : Exception
{
    /// <summary>The innermost operator or function that was being worked out.</summary>
    public string? Step { get; private set; }

    /// <summary>An exception filter that names the step, and never catches.</summary>
    public bool NoteStep(string step)
    {
        Step ??= step;
        return false;
    }
}
