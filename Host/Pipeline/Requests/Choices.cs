namespace ApproxCounting.Pipeline;

/// <summary>One line of a table of formats, methods or backends.</summary>
internal abstract class Entry
{
    /// <summary>What a request calls it.</summary>
    public abstract string Name { get; }

    /// <summary>The options that it honours, among those that some line of its table does not.</summary>
    public virtual IReadOnlyList<Flag> Takes => [];

    public bool Honours(Flag flag) => Takes.Any(taken => taken.Name == flag.Name);
}

/// <summary>A table to choose from by name. The help for its options and their refusal follow from what each entry takes.</summary>
/// <param name="chooser">The option that names an entry.</param>
/// <param name="entries">The entries.</param>
internal sealed class Choices<T>(string chooser, params IReadOnlyList<T> entries)
    where T : Entry
{
    public IReadOnlyList<T> Entries => entries;

    public IReadOnlyList<string> Names => [.. entries.Select(entry => entry.Name)];

    /// <summary>Every option that some entry takes.</summary>
    public IEnumerable<Flag> Flags => entries.SelectMany(entry => entry.Takes).Distinct();

    /// <summary>The same options, each described as being for those that take it.</summary>
    public IEnumerable<Flag> Options =>
        Flags.Select(flag => flag with { Description = $"For {Listed(entry => entry.Honours(flag), "and")}: {flag.Description}" });

    public T this[string name] => entries.Single(entry => entry.Name == name);

    /// <summary>Refuses any option of the table that none of the chosen entries takes.</summary>
    public void RefuseOthers(UserRequest asked, params IReadOnlyList<T> chosen)
    {
        foreach (var flag in Flags)
            RefuseUnless(asked, flag, entry => entry.Honours(flag), chosen);
    }

    /// <summary>Refuses an option unless one of the chosen entries suits it, and names those that would.</summary>
    public void RefuseUnless(UserRequest asked, Flag flag, Func<T, bool> suits, IReadOnlyList<T> chosen)
    {
        if (!chosen.Any(suits))
            asked.Refuse($"needs {chooser} {Listed(suits, "or")}", flag);
    }

    private string Listed(Func<T, bool> isListed, string conjunction) =>
        entries.Where(isListed).Select(entry => entry.Name).Distinct().ToArray() switch
        {
            [.. var others, var last] when others.Length > 0 => $"{string.Join(", ", others)} {conjunction} {last}",
            var names => string.Concat(names),
        };
}
