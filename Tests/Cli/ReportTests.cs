using Microsoft.Playwright;

namespace ApproxCounting.Tests.Cli;

/// <summary>Opens the reports in real Chromium, offline, wide and narrow.</summary>
public class ReportTests : Scratch
{
    [BrowserFact]
    public Task PapersReport_StepsThroughTheLemma() =>
        OpenAsync("count --expression \"a & (b | !c)\" --seed 1", ["search", "lemma", "interval", "queries", "circuit"], async page =>
        {
            async Task<string> FrameAsync() => $"{await page.InnerTextAsync("#round-label")} {await page.GetAttributeAsync("#fast", "cx")}";
            var first = await FrameAsync();
            Assert.StartsWith("t = 0,", first);
            Assert.Matches(@"shots were heads, .* the count lies between", await page.InnerTextAsync("#sentence"));

            await page.Keyboard.PressAsync("ArrowRight");
            Assert.StartsWith("t = 1,", await FrameAsync());
            await page.FocusAsync("#round");
            await page.Keyboard.PressAsync("ArrowLeft");
            Assert.Equal(first, await FrameAsync());

            // In the last round the slow runner is at tails and the fast one at heads, to within the lemma's rounding.
            await page.FillAsync("#round", "32");
            Assert.Equal(0, double.Parse((await page.GetAttributeAsync("#slow", "cy"))!), 1.0);
            Assert.Equal(0, double.Parse((await page.GetAttributeAsync("#fast", "cx"))!), 5.0);
            Assert.Equal(4, await page.Locator("details[open] svg.circuit").CountAsync());
        });

    [BrowserFact]
    public Task SequentialReport_ShowsSurvivorsAndFoldsALargeCircuit() =>
        OpenAsync(
            $"count \"{Write("a&b'.cnf", File.ReadAllText(Example("3sat.cnf")))}\" --method sequential --seed 1",
            ["survivors", "queries", "circuit"],
            async page =>
            {
                Assert.Equal("The count of a&b'.cnf", await page.InnerTextAsync("h1"));
                Assert.InRange(await page.Locator("#survivors .wide rect, #survivors .wide polygon").CountAsync(), 30, 5000);
                Assert.Equal(0, await page.Locator("details[open]").CountAsync());
                await page.ClickAsync("summary");
                Assert.True(await page.Locator("svg.circuit").First.IsVisibleAsync());
            }
        );

    [BrowserFact]
    public Task NoisyReport_PlotsEachRoundAgainstItsBand() =>
        OpenAsync(
            "amplitude --true-amplitude 0.4 --absolute --epsilon 0.01 --decay 0.01 --method robust --batch 100 --seed 1",
            ["survivors", "noise", "queries"],
            async page =>
            {
                Assert.Equal(["allowed by the noise", "measured"], await page.Locator("#noise figcaption span").AllInnerTextsAsync());
                Assert.InRange(await page.Locator("#noise .wide ellipse").CountAsync(), 3, 12);
            }
        );

    [BrowserFact]
    public Task AnalysisReport_PlotsTheCountsAgainstEachRange() =>
        OpenAsync(
            $"analyse \"{Write("t.csv", "k,shots,good\n1,1000,300\n4,1000,980")}\"",
            ["counts"],
            async page => Assert.Equal(3 + 1, await page.Locator("#counts figcaption span").CountAsync())
        );

    [BrowserFact]
    public Task ShowReport_StepsThroughTheAmplitudes() =>
        OpenAsync("show --items 4 --marked 2 --r 5", ["amplitudes", "table", "circuit"], async page =>
        {
            Task<string> HeightsAsync() =>
                page.EvaluateAsync<string>(
                    "[...document.querySelectorAll('#bars rect')].map(bar => Math.round(-bar.transform.baseVal[0].matrix.d)).join()"
                );
            Assert.Equal("50,50,50,50", await HeightsAsync());

            await page.Keyboard.PressAsync("ArrowRight");
            Assert.Equal("0,0,100,0", await HeightsAsync());
            Assert.Contains("90.00°, and a measurement gives heads with probability 100.00%", await page.InnerTextAsync("#sentence"));
        });

    [BrowserFact]
    public Task CompareReport_PlotsEachMethodBesideTheSlopes() =>
        OpenAsync("compare --true-amplitude 0.5 --method iqae,classical --runs 5 --seed 1", ["epsilon", "table"], async page =>
            Assert.Equal(["iqae", "classical", "slope 1", "slope 2"], await page.Locator("#epsilon figcaption span").AllInnerTextsAsync())
        );

    [Theory]
    [InlineData("count --items 16 --true-count 0", 0)]
    [InlineData("count --items 1 --true-count 1 --method sequential --exact", 0)]
    [InlineData("count --items 16 --true-count 3 --method bhmt", 0)]
    [InlineData("count --items 16 --true-count 0 --method classical", 0)]
    [InlineData("count --expression true --method mlae", 0)]
    [InlineData("amplitude --true-amplitude 0.5 --method sequential --absolute --epsilon 0.9", 0)]
    [InlineData("amplitude --true-amplitude 0.4 --method sequential --epsilon 1e-4 --decay 0.05", 3)]
    [InlineData("compare --true-amplitude 0.4 --method sequential --max-depth 0,3 --runs 2", 0)]
    public async Task Report_IsWrittenHoweverTheRunEnds(string arguments, int code)
    {
        (await Tool.RunAsync($"{arguments} --seed 1 --report \"{PathOf("run.html")}\"")).Ended(code);

        Assert.EndsWith("</html>\n", File.ReadAllText(PathOf("run.html")));
        Assert.DoesNotMatch("NaN|Exception|Infinity", File.ReadAllText(PathOf("run.html")));
    }

    [Fact]
    public void Page_KeepsMarkupAsText() =>
        Assert.DoesNotContain(
            "<script",
            Pipeline.Page.Render("</title><script>", [Pipeline.Page.Table(["<script>"], [])])
        );

    private async Task OpenAsync(string arguments, string[] sections, Func<IPage, Task> check)
    {
        (await Tool.RunAsync($"{arguments} --report \"{PathOf("run.html")}\"")).Ended(0);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);
        var (page, events) = (await browser.NewPageAsync(new() { Offline = true }), new List<string>());
        page.SetDefaultTimeout(Chromium.NoLimit);
        page.Request += (_, request) => events.Add(request.Url);
        page.PageError += (_, error) => events.Add(error);
        page.Console += (_, message) => events.Add(message.Text);
        await page.GotoAsync(new Uri(PathOf("run.html")).AbsoluteUri);

        foreach (var width in new[] { 360, 1200 })
        {
            await page.SetViewportSizeAsync(width, 800);
            Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 1, width);
            Assert.Equal(await page.Locator("figure").CountAsync(), await page.Locator("figure svg:visible").CountAsync());
        }
        Assert.Equal(sections, await page.EvaluateAsync<string[]>("[...document.querySelectorAll('section')].map(section => section.id)"));
        await check(page);
        Assert.Equal([page.Url], events);
    }
}
