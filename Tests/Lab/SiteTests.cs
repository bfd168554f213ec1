using System.IO.Compression;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace ApproxCounting.Tests.Lab;

/// <summary>What holds of the whole lab: its size, its links, and who can use it.</summary>
[Trait("Speed", "Slow")]
[Collection(nameof(PublishedLab))]
public class SiteTests
{
    [BrowserFact]
    public async Task Site_IsUnder8MegabytesCompressed_AndShowsItsTextWithoutTheEngine()
    {
        await using var lab = await LabPage.OpenAsync();
        await lab.Page.Context.RouteAsync("**/worker.js", _ => { });
        await lab.GoAsync("lesson=coin", waits: false);
        await lab.Page.GetByText("loading the Q# compiler").WaitForAsync();
        Assert.Contains("Of N items, K are marked", await lab.TextAsync());

        var packed = new MemoryStream();
        foreach (var path in Directory.GetFiles(PublishedLab.Folder, "*", SearchOption.AllDirectories))
        {
            using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(File.ReadAllBytes(path));
        }
        Assert.InRange(packed.Length, 1_000_000, 8_000_000);
    }

    [BrowserFact]
    public async Task EveryScreen_FitsAPhone_AndPassesAxeInLightAndDark()
    {
        await using var lab = await LabPage.OpenAsync();
        string[] links =
        [
            "coin", "game&moves=1x20", "game&moves=1x20&guess=3", "paper&at=170&constants=padding=0.01", "oracle", "oracle&code=oops",
            "oracle&part=diffusion", "methods&methods=sequential", "own&part=table", "own&part=mean&epsilon=x",
        ];
        foreach (var link in links)
        {
            await lab.GoAsync($"lesson={link}");
            await lab.Page.EvaluateAsync("document.querySelectorAll('details').forEach(each => { each.open = true; })");
            foreach (var (width, colours) in new[] { (375, ColorScheme.Dark), (1200, ColorScheme.Light) })
            {
                await lab.Page.SetViewportSizeAsync(width, 800);
                await lab.Page.EmulateMediaAsync(new() { ColorScheme = colours });
                Assert.InRange(await lab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 1, width);
                var found = (await lab.Page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
                Assert.Empty(found.Select(violation => $"{link}, {colours}: {violation.Id} at {violation.Nodes[0].Html}"));
            }
        }
    }

    [BrowserFact]
    public async Task Edits_AreInTheAddress_AndSurviveAReloadAndAnotherLesson()
    {
        await using var lab = await LabPage.OpenAsync("lesson=own&part=expression");
        await lab.FillAsync("Expression", "p & q | r");
        var result = await lab.PrintoutAsync();
        await lab.Page.WaitForURLAsync(address => address.Contains("expression=p+%26+q"));
        var link = lab.Page.Url.Split("#v=1&")[1];

        await lab.Page.ReloadAsync();
        await lab.SettleAsync();
        Assert.Equal(result, await lab.PrintoutAsync());
        await lab.GoAsync("lesson=coin");
        await lab.GoAsync("lesson=own&part=expression");
        Assert.Equal(result, await lab.PrintoutAsync());

        await using var another = await LabPage.OpenAsync(link);
        Assert.Equal(result, await another.PrintoutAsync());
    }

    // Links that lecturers have handed out must keep their meaning. Each of these has every field of its place.
    [BrowserFact]
    public async Task LinksOfVersion1_Open_AndThoseOfALaterOneAreNotGuessedAt()
    {
        const string Common = "method=sequential&error=exact&epsilon=0.2&delta=0.01&seed=3&more=";
        await using var lab = await LabPage.OpenAsync();
        (string Link, string Shown)[] links =
        [
            ("lesson=coin&items=8&marked=1%2C6&r=3", "heads with probability 100.00%"),
            ("lesson=game&game=1&moves=1x20%2C3x10&r=7&shots=10&guess=12", "No: K is 33."),
            ("lesson=paper&items=16&count=3&epsilon=0.1&seed=7&constants=&at=199", "t = 33, r = 182,251"),
            ("lesson=oracle&part=either&code=operation+MarkItems%28q%3AQubit%5B%5D%2Cf%3AQubit%29%3AUnit+is+Adj%7BX%28f%29%3B%7D", "Item 0 (0000) should not"),
            ("lesson=methods&methods=iqae&amplitude=0.25&noise=ionq.qpu.forte-1", "--true-amplitude 0.25 --method iqae"),
            ($"lesson=own&part=dimacs&command=count&{Common}&name=f.cnf&text=p+cnf+2+1%0A1+2+0&kept=", "count      3interval"),
        ];
        foreach (var (link, shown) in links)
        {
            await lab.GoAsync(link);
            Assert.Contains(shown, await lab.TextAsync());
        }

        await lab.GoAsync("lesson=coin&marked=1", version: "2");
        Assert.Contains("made by a later version", await lab.TextAsync(".fault"));
        Assert.EndsWith("#v=2&lesson=coin&marked=1", lab.Page.Url);
    }
}
