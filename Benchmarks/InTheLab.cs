using ApproxCounting.Tests;
using ApproxCounting.Tests.Lab;
using Microsoft.Playwright;

namespace ApproxCounting.Benchmarks;

/// <summary>
/// How long a count takes in the published lab, against the tool without its cache. Each count is the first of a new page, so nothing is
/// compiled or warm. The engine's start is timed apart, since it happens once, while the user reads.
/// </summary>
internal static class InTheLab
{
    private const int Rounds = 5;

    // A refused seed shows that the engine has started. The link is then followed, and timed up to its result.
    private const string Follow = """
        async (link) => {
          const until = async (selector) => { while (!document.querySelector(selector)) await new Promise(requestAnimationFrame); };
          await until(".fault");
          const started = performance.now();
          location.hash = link;
          await until(".printout");
          return [started / 1000, (performance.now() - started) / 1000];
        }
        """;

    // The milliseconds from a move of the slider until the page is laid out again, at each of its positions.
    private const string Slide = """
        async () => {
          const slider = document.querySelector("input[type=range]");
          const times = [];
          for (let value = +slider.min; value <= +slider.max; value += +slider.step || 1) {
            await new Promise(requestAnimationFrame);
            const started = performance.now();
            slider.value = value;
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            await new Promise((done) => setTimeout(done));
            document.body.getBoundingClientRect();
            times.push(performance.now() - started);
          }
          return times;
        }
        """;

    public static async Task MeasureAsync()
    {
        var address = await PublishedLab.AddressAsync();
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);
        var formula = File.ReadAllText(Path.Combine(PublishedLab.Repository, "examples", "3sat.cnf"));
        (string Name, string Link, string[] Arguments, string Input)[] cases =
        [
            ("3 of 16", "part=list&items=16&marked=3,10-11", ["--items", "16", "--marked", "3,10-11"], ""),
            ("The README's count", $"part=dimacs&text={Uri.EscapeDataString(formula)}", ["-"], formula),
        ];
        foreach (var (name, link, arguments, input) in cases)
        {
            List<double> starts = [], inLab = [], inTool = [];
            for (var round = 0; round < Rounds; round++)
            {
                await using var context = await browser.NewContextAsync();
                var page = await context.NewPageAsync();
                await page.GotoAsync($"{address}#v=1&lesson=own&seed=none");
                var seconds = await page.EvaluateAsync<double[]>(Follow, $"#v=1&lesson=own&{link}&method=aaronson-rall&seed=7");
                await page.CloseAsync();
                starts.Add(seconds[0]);
                inLab.Add(seconds[1]);
                inTool.Add(Waiting.Seconds(Tool.Current, ["count", .. arguments, "--seed", "7"], input, cache: "off"));
            }
            var (start, lab, tool) = (Waiting.Median(starts), Waiting.Median(inLab), Waiting.Median(inTool));
            Console.WriteLine($"{name,-20} tool {tool:F2} s, lab {lab:F2} s: {lab / tool:F2}; with its start {(start + lab) / tool:F2}");
        }

        foreach (var lesson in new[] { "coin", "game", "paper" })
        {
            var page = await browser.NewPageAsync();
            await page.GotoAsync($"{address}#v=1&lesson={lesson}");
            await page.WaitForSelectorAsync("figure");
            List<double> frames = [.. (await page.EvaluateAsync<double[]>(Slide)).Select(milliseconds => milliseconds * 60 / 1000)];
            Console.WriteLine($"The slider of {lesson,-6} {Waiting.Median(frames):F2} frames of 1/60 s, and at worst {frames.Max():F2}");
            await page.CloseAsync();
        }
    }
}
