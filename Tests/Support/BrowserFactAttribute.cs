namespace ApproxCounting.Tests;

/// <summary>Skipped where there is no Chromium, unless APPROXCOUNT_REQUIRE_BROWSER is set.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip =
            Chromium.Program is null && Environment.GetEnvironmentVariable("APPROXCOUNT_REQUIRE_BROWSER") is null
                ? "No Chromium is on the PATH or in APPROXCOUNT_CHROMIUM."
                : null;
}
