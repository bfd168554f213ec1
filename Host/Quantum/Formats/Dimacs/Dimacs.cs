using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// Model counting from DIMACS CNF as the Model Counting Competition writes it: with XOR lines, weights and projections.
/// A formula that is past a limit as it stands is <see cref="Problem.Simplified"/>.
/// </summary>
public static class Dimacs
{
    /// <summary>Reads a file, which may be gzipped; "-" is standard input.</summary>
    /// <exception cref="Core.InputException">The file is malformed or past a limit.</exception>
    public static Problem Read(string path) => Read(path, needsHeader: false);

    /// <summary>Reads a file that might as well be a list of items: with <paramref name="needsHeader"/>, one without a header is refused.</summary>
    /// <exception cref="Core.InputException">The file is malformed or past a limit.</exception>
    public static Problem Read(string path, bool needsHeader) => Read(path, content: null, needsHeader);

    /// <summary>Reads DIMACS text, which messages will call <paramref name="name"/>.</summary>
    /// <exception cref="Core.InputException">The text is malformed or past a limit.</exception>
    public static Problem Parse(string text, string name = "formula") => Parse(text, name, needsHeader: false);

    internal static Problem Read(string path, byte[]? content, bool needsHeader) =>
        Parse(TextInput.Read(path, content), TextInput.NameOf(path), needsHeader);

    private static Problem Parse(string text, string name, bool needsHeader)
    {
        ForeignFormats.RefuseJson(text, name, $"Give a formula as DIMACS, or list the marked items and give {Setting.ListOfItems}");
        var reader = new DimacsReader(name, needsHeader);
        return reader.Read(TextInput.Normalise(text)).ToProblem(name, reader.Warnings);
    }
}
