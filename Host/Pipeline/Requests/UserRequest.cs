namespace ApproxCounting.Pipeline;

/// <summary>What a command estimates, and what a format can describe.</summary>
[Flags]
internal enum Tasks
{
    Count = 1,
    Amplitude = 2,
    Mean = 4,
    All = Count | Amplitude | Mean,
}

/// <summary>What a user asks of a command, as plain data. A front end makes it from a command line or from the fields of a page.</summary>
/// <param name="Options">The value of each option that was given, by the option's name.</param>
internal sealed record UserRequest(IReadOnlyDictionary<string, object?> Options)
{
    /// <summary>The input's file or folder, if there is one. "-" is standard input.</summary>
    public string? Path { get; init; }

    /// <summary>The input itself. With it no file is read, and <see cref="Path"/> only gives it a name.</summary>
    public byte[]? Content { get; init; }

    /// <summary>The Q# library to build with, from a front end that has no folder to name for it.</summary>
    public QSharpLibrary? Library { get; init; }

    public bool Has(Flag flag) => Options.ContainsKey(flag.Name);

    /// <summary>The option's value, or null or false if it was not given.</summary>
    public T? Get<T>(Flag<T> flag) => Options.GetValueOrDefault(flag.Name) is T value ? value : default;

    /// <summary>An option that would be ignored is refused instead.</summary>
    public void Refuse(string reason, params IEnumerable<Flag> flags)
    {
        if (flags.FirstOrDefault(Has) is { } given)
            throw new InputException($"{given.Name} {reason}");
    }
}
