using ApproxCounting.AzureQuantum;

namespace ApproxCounting.Pipeline;

/// <summary>Text from libraries, files and services: with its secrets masked, and nothing left that a terminal would obey.</summary>
internal static class SafeText
{
    public static string Of(string text) =>
        string.Concat(Workspace.WithoutSecrets(text).Select(letter => IsCommand(letter) ? $"\\u{(int)letter:x4}" : $"{letter}"));

    // The two ranges change the direction of writing.
    private static bool IsCommand(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
