namespace ApproxCounting.Pipeline;

/// <summary>A line of <see cref="Formats.Table"/>: a way to state a problem.</summary>
internal abstract class FormatEntry : Entry
{
    /// <summary>What messages and the help call it, such as "a DIMACS file".</summary>
    public abstract string Noun { get; }

    public virtual Tasks Gives => Tasks.Count;

    /// <summary>The extensions of its files, in lower case. A format that has none is not read from files.</summary>
    public virtual IReadOnlyList<string> Extensions => [];

    /// <summary>The options that hold a problem of this format in place of a file, if there are any.</summary>
    public virtual IReadOnlyList<Flag> StatedBy => [];

    /// <summary>A path's extension, under any ".gz".</summary>
    public static string ExtensionOf(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();

    /// <summary>Whether a path's name says that it is of this format.</summary>
    public virtual bool Claims(string path) => Extensions.Contains(ExtensionOf(path));

    /// <summary>Whether the options say so, for a file that no format claims.</summary>
    public virtual bool IsImplied(UserRequest asked, Tasks tasks) => false;

    /// <summary>Reads the request's input, for a command that does these tasks.</summary>
    public abstract Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel);
}
