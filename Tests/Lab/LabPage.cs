using Microsoft.Playwright;

namespace ApproxCounting.Tests.Lab;

/// <summary>The published lab in a browser of its own. Any error of a script, and any request to another place, fails the test.</summary>
internal sealed class LabPage(IPlaywright playwright, IBrowser browser, IPage page, string address) : IAsyncDisposable
{
    private readonly List<string> faults = [];

    public IPage Page => page;

    public string Address => address;

    public static async Task<LabPage> OpenAsync(string? link = null)
    {
        var address = await PublishedLab.AddressAsync();
        var playwright = await Playwright.CreateAsync();
        var browser = await Chromium.LaunchAsync(playwright);
        var page = await browser.NewPageAsync();
        page.SetDefaultTimeout(Chromium.NoLimit);
        var lab = new LabPage(playwright, browser, page, address);
        lab.Watch();
        if (link is not null)
            await lab.GoAsync(link);
        return lab;
    }

    /// <summary>A link's fields, spelled as a browser does.</summary>
    public static string Link(string place, params (string Name, string Value)[] fields) =>
        place + string.Concat(fields.Select(field => $"&{field.Name}={Uri.EscapeDataString(field.Value)}"));

    /// <summary>Follows a link such as "lesson=coin", and unless told otherwise waits until the engine has nothing left to do.</summary>
    public async Task GoAsync(string link, string version = "1", bool waits = true)
    {
        const string Follow = "hash => new Promise(done => { addEventListener('hashchange', () => done(), { once: true }); location.hash = hash; })";
        var hash = $"#v={version}&{link}";
        await (page.Url == "about:blank" ? (Task)page.GotoAsync(address + hash) : page.EvaluateAsync(Follow, hash));
        if (waits)
            await SettleAsync();
    }

    public async Task SettleAsync()
    {
        const string Settled = """
            async () => {
              do await new Promise(requestAnimationFrame);
              while (!document.querySelector("h1") || document.querySelector("[aria-busy=true]"));
            }
            """;
        await page.EvaluateAsync(Settled);
    }

    public async Task FillAsync(string label, string text)
    {
        await page.GetByLabel(label, new() { Exact = true }).FillAsync(text);
        await SettleAsync();
    }

    public async Task PressAsync(string button, string key = "Enter")
    {
        await page.GetByRole(AriaRole.Button, new() { Name = button }).First.PressAsync(key);
        await SettleAsync();
    }

    public async Task<string> TextAsync(string selector = "main") => string.Join('\n', await page.Locator(selector).AllTextContentsAsync());

    /// <summary>The tool's output as the page shows it, with its notes before it.</summary>
    public async Task<string> PrintoutAsync() => await TextAsync(".printout div") + "\n";

    public async Task<string[]> RowsAsync() => [.. await page.Locator("tbody tr").AllInnerTextsAsync()];

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        Assert.Empty(faults);
    }

    private void Watch()
    {
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) => faults.Add(dialog.Message);
        page.Console += (_, message) => faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Context.Request += (_, request) =>
            faults.AddRange(request.Url.StartsWith(address, StringComparison.Ordinal) || request.Url.StartsWith("blob:", StringComparison.Ordinal) ? [] : [request.Url]);
    }
}
