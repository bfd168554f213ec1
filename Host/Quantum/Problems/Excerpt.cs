namespace ApproxCounting.Quantum.Problems;

/// <summary>A piece of input as messages show it: in quotes, and cut short if it is long.</summary>
internal static class Excerpt
{
    public static string Of(ReadOnlySpan<char> text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..37]}...'";
}
