using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace ApproxCounting.Tests.Lab;

/// <summary>The first five lessons, worked by keyboard, with their numbers held to the tool's.</summary>
[Trait("Speed", "Slow")]
[Collection(nameof(PublishedLab))]
public class LessonTests
{
    [BrowserFact]
    public async Task Coin_FollowsTheMarksAndTheSlider()
    {
        await using var lab = await LabPage.OpenAsync("lesson=coin&items=16&marked=3,10&r=3");
        await lab.PressAsync("11", "Space");
        await lab.Page.GetByRole(AriaRole.Slider).PressAsync("ArrowRight");
        await lab.SettleAsync();

        Assert.Contains("128.29°  0.7848   -0.6197  61.60%", (await Tool.RunAsync("show --items 16 --marked 3,10,11 --r 5")).Out);
        Assert.Contains("lies at 128.29°, and a measurement gives heads with probability 61.60%", await lab.TextAsync());
        Assert.Equal("prepare\nG\nG\nmeasure", await lab.TextAsync(".shot span"));
        Assert.Equal(4, await lab.Page.Locator("svg.circuit").CountAsync());

        // One item of four is certain at r = 3.
        await lab.GoAsync("lesson=coin&items=4&marked=2&r=3");
        await lab.PressAsync("10,000 times");
        Assert.Contains("10,000 heads in 10,000 shots", await lab.TextAsync());
    }

    [BrowserFact]
    public async Task Game_NarrowsTheCounts_AndEndsWithTheRivals()
    {
        await using var lab = await LabPage.OpenAsync("lesson=game&game=1&moves=1x20&r=3&shots=10");
        await lab.PressAsync("Toss, for 20 queries");
        Assert.Equal(["1\t20\t9\t20", "3\t10\t5\t20"], await lab.RowsAsync());
        Assert.Contains("After 40 queries, these counts fit: 24 to 40.", await lab.TextAsync());

        await lab.Page.GetByLabel("K =").FillAsync("33");
        await lab.PressAsync("That is my answer");
        Assert.Equal("Right: K is 33.", await lab.TextAsync(".right"));
        var sequential = await Tool.RunAsync("count --items 64 --marked 0-32 --method sequential --exact --seed 1 --json");
        var rows = (await lab.RowsAsync())[2..];
        Assert.Equal(["You\t33\t40", $"The method sequential\t33\t{sequential["queries"]:N0}"], [rows[0], rows[2]]);
        Assert.All(rows, row => Assert.Contains("\t33\t", row));
    }

    [BrowserFact]
    public async Task Paper_StepsThroughTheToolsRun_AndShowsWhatAConstantBreaks()
    {
        await using var lab = await LabPage.OpenAsync("lesson=paper&items=16&count=3&seed=7&at=165");
        Assert.Equal("1. Find θ roughly", await lab.TextAsync("[aria-current=step] button"));
        Assert.Contains("k = 165, r = 3,133", await lab.TextAsync());
        Assert.Contains("SearchAsync(Experiment", await lab.TextAsync(".listing"));

        await lab.Page.GetByRole(AriaRole.Button, new() { Name = "Step", Exact = true }).PressAsync("Enter");
        Assert.Equal("2. Narrow the interval", await lab.TextAsync("[aria-current=step] button"));
        Assert.Contains("t = 0, r = 10,943", await lab.TextAsync());
        Assert.Matches(@"(?s)RefineAsync\(.*ChooseR\(AngleBounds.*Update\(AngleBounds", await lab.TextAsync(".listing"));

        await lab.PressAsync("3. Answer");
        await lab.PressAsync("Back");
        await lab.PressAsync("Play");
        await lab.Page.WaitForSelectorAsync(".printout");
        Assert.Equal((await Tool.RunAsync("count --items 16 --marked 0-2 --seed 7")).Out, await lab.PrintoutAsync());

        await lab.PressAsync("Double r each round");
        var compared = await Tool.RunAsync("compare --items 16 --true-count 3 --seed 7 --method aaronson-rall --constant growth=2 --runs 100 --json");
        var row = compared.Json.GetProperty("methods")[0];
        var rows = await lab.RowsAsync();
        Assert.Equal($"Yours\tnot proved\t{row.GetProperty("meanQueries").GetDouble():N0}\t{row.GetProperty("failures")}.0%", rows[0]);
        Assert.Matches("^The paper's\tproved\t.*\t0.0%$", rows[1]);
    }

    [BrowserFact]
    public async Task Exercises_NameAWrongItem_AndAcceptTheirAnswers()
    {
        await using var lab = await LabPage.OpenAsync();
        (string Part, int FirstWrong, int? Count)[] exercises =
            [("thirteen", 13, 1), ("either", 8, 12), ("parity", 0, 8), ("mirror", 0, 4), ("apart", 0, 8), ("diffusion", 0, null)];
        foreach (var (part, firstWrong, count) in exercises)
        {
            await lab.GoAsync($"lesson=oracle&part={part}");
            Assert.StartsWith($"Not yet. Item {firstWrong} ({firstWrong:b4})", await lab.TextAsync("p.wrong"));

            await lab.FillAsync("Your Q#", await lab.TextAsync(".listing"));
            Assert.Equal("That is right.", await lab.TextAsync("p.right"));
            Assert.StartsWith(count is null ? "\n" : $"count      {count}\n", await lab.PrintoutAsync());
        }
    }

    [BrowserFact]
    public async Task Editor_MarksTheCompilersErrorAtItsLine()
    {
        await using var lab = await LabPage.OpenAsync();
        foreach (var (part, file, head) in new[] { ("parity", "Oracle", "MarkItems(q : Qubit[], flag : Qubit)"), ("diffusion", "Diffusion", "Diffuse(q : Qubit[])") })
        {
            await lab.GoAsync(LabPage.Link($"lesson=oracle&part={part}", ("code", $"operation {head} : Unit is Adj + Ctl {{\n    X(q[0]);\n    Flip(q);\n}}")));

            Assert.Matches($@"^{file}\.qs:3:5: .*`Flip` not found", await lab.TextAsync(".fault"));
            await lab.Page.WaitForSelectorAsync(".cm-lintRange-error");
            Assert.Equal("Flip(q);", await lab.TextAsync(".cm-lintRange-error"));
        }
    }

    [BrowserFact]
    public async Task Methods_ArePlotted_AndNoiseBreaksOnlySequential()
    {
        await using var lab = await LabPage.OpenAsync("lesson=methods&methods=sequential,classical");
        Assert.Equal(["sequential", "classical", "slope 1", "slope 2"], await lab.Page.Locator(".paper figcaption span").AllTextContentsAsync());

        foreach (var (method, right) in new[] { ("sequential", 0), ("robust", 10) })
        {
            var section = $"section[aria-label={method}]";
            Assert.Contains($"Right in {right} of 10 runs", await lab.TextAsync(section));
            var command = Regex.Replace(await lab.TextAsync($"{section} .command code"), "^approxcount ", "");
            Assert.Equal((await Tool.RunAsync(command)).Out, await lab.TextAsync($"{section} .printout div") + "\n");
        }
    }
}
