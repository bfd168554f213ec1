using System.Text.RegularExpressions;

namespace ApproxCounting.AzureQuantum;

/// <summary>Takes keys, tokens and SAS signatures out of text that is about to be shown.</summary>
internal static partial class Secrets
{
    public const string Mask = "REDACTED";

    public static string Redact(string text) => Secret().Replace(text, "${label}" + Mask);

    [GeneratedRegex(
        """(?<label>(?:[?&;]|%26|%3F|\b)sig(?:=|%3D)|ApiKey\s*=\s*|api-key:\s*|Bearer\s+)[^\s&;"'<]+|\beyJ[\w-]+\.[\w-]+\.[\w-]*""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Secret();
}
