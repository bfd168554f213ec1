using Microsoft.Playwright;

namespace ApproxCounting.Tests;

/// <summary>The machine's own Chromium, which can reach nothing but the loopback address.</summary>
internal static class Chromium
{
    public const int NoLimit = 0;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    public static string? Program { get; } =
        Environment.GetEnvironmentVariable("APPROXCOUNT_CHROMIUM")
        ?? Environment
            .GetEnvironmentVariable("PATH")
            ?.Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Program
                    ?? throw new InvalidOperationException("Chromium is required, and is neither on the PATH nor in APPROXCOUNT_CHROMIUM"),
                Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
                Timeout = NoLimit,
            }
        );
}
