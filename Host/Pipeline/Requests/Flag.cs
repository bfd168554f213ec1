namespace ApproxCounting.Pipeline;

/// <summary>An option of a request: its name, its help, and how its value is read from what a user types.</summary>
/// <param name="Name">Such as "--epsilon".</param>
/// <param name="ValueName">What the help calls its value. A switch has none.</param>
/// <param name="Description">The help.</param>
internal abstract record Flag(string Name, string? ValueName, string Description)
{
    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    /// <summary>Its value, from the text of each time that it was given.</summary>
    /// <exception cref="FormatException">A text is no such value.</exception>
    public abstract object? Read(string[] texts);
}

internal sealed record Flag<T>(string Name, string? ValueName, string Description, Func<string[], T> Parse)
    : Flag(Name, ValueName, Description)
{
    public override object? Read(string[] texts) => Parse(texts);
}
