using System.Diagnostics;
using System.IO.Compression;
using Microsoft.Playwright;
using static ApproxCounting.Tests.Lab.LabPage;

namespace ApproxCounting.Tests.Lab;

/// <summary>The lesson "Your own problem".</summary>
[Trait("Speed", "Slow")]
[Collection(nameof(PublishedLab))]
public class OwnProblemTests : Scratch
{
    private const string Endless = "operation Mark(items : Qubit[], flag : Qubit) : Unit is Adj { Wait(); }\nfunction Wait() : Unit { while true {} }";

    [BrowserFact]
    public async Task EveryKind_GivesWhatItsCommandGives()
    {
        await using var lab = await OpenAsync();
        string[] links =
        [
            .. "list expression dimacs qsharp qasm table mean".Split(' ').Select(kind => $"lesson=own&part={kind}"),
            "lesson=own&part=table&command=quantile&level=0.8",
            "lesson=own&part=list&seed=&method=aaronson-rall",
            Link("lesson=own&part=mean", ("variable", "x ~ integers(1, 6)\ny ~ bernoulli(0.5)"), ("value", "-x + 7*y"), ("error", "absolute")),
            Link("lesson=own&part=list&items=16&marked=3&method=robust&error=exact", ("more", "--noise one=1e-4,two=1e-3,readout=1e-3\n--batch=50")),
        ];
        foreach (var link in links)
        {
            await lab.GoAsync(link);
            if (await lab.Page.GetByRole(AriaRole.Button, new() { Name = "Input" }).CountAsync() > 0)
                await DownloadAsync(lab, "Input");

            Assert.Contains("(proved", await lab.PrintoutAsync());
            Assert.Equal(await RepeatAsync(lab), await lab.PrintoutAsync());
            Assert.Contains("(proved", await ReportOf(lab).Locator("dl").First.InnerTextAsync());
        }
    }

    [BrowserFact]
    public async Task OpenedFiles_AreReadAsTheToolReadsThem()
    {
        await using var lab = await OpenAsync("lesson=own&part=dimacs&method=aaronson-rall&seed=7");
        await OpenFileAsync(lab, Write("3sat.cnf", File.ReadAllBytes(Example("3sat.cnf"))));
        Assert.StartsWith("count      30.95\n", await lab.PrintoutAsync());
        Assert.Equal(await RepeatAsync(lab), await lab.PrintoutAsync());
        Assert.StartsWith("t = 0,", await ReportOf(lab).Locator("#round-label:not(:empty)").InnerTextAsync());

        await lab.GoAsync("lesson=own&part=table");
        byte[] legacy = [.. "Gr"u8, 0xF6, 0xDF, .. "e\r\n1\r\n4\r\n"u8];
        foreach (var path in new[] { Write("legacy.csv", legacy), Write("book.xlsx", Xlsx.Of([("Sheet", [Xlsx.Row("loss"), Xlsx.Row(1), Xlsx.Row(4)])])) })
        {
            await OpenFileAsync(lab, path);
            Assert.StartsWith("mean       2.", await lab.PrintoutAsync());
            Assert.Equal(await RepeatAsync(lab), await lab.PrintoutAsync());
        }

        // Nothing else may run in the place of a file that a reload has lost.
        await lab.Page.WaitForURLAsync(address => address.Contains("book.xlsx"));
        await lab.Page.ReloadAsync();
        await lab.SettleAsync();
        Assert.Equal(("Open the file again to run it.", "\n"), (await lab.TextAsync(".fault"), await lab.PrintoutAsync()));
    }

    [BrowserFact]
    public async Task Project_IsTheOneThatTheToolExports()
    {
        await using var lab = await OpenAsync("lesson=own&part=list&items=16&marked=3,10-11");
        ZipFile.ExtractToDirectory(await DownloadAsync(lab, "Q# project"), Folder);
        (await Tool.RunAsync($"export --items 16 --marked 3,10-11 --method sequential --r 3 --project \"{PathOf("exported")}\"")).Ended(0);

        IEnumerable<string> Texts(string name) => Directory.GetFiles(PathOf(name), "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText);
        Assert.Equal(Texts("exported"), Texts("project"));
        Assert.Equal(3, (await Tool.RunAsync($"count \"{PathOf("project")}\" --method sequential --exact --seed 1 --json"))["estimate"]);
    }

    [BrowserFact]
    public async Task BadInput_GetsTheToolsMessageBesideItsField()
    {
        await using var lab = await OpenAsync();
        (string Link, string Label, string Message)[] cases =
        [
            ("list&epsilon=0,1", "Error, ε", "--epsilon: '0,1' is not a number"),
            ("list&epsilon=7", "Error, ε", "between 0 and 1"),
            ("list&delta=2", "Chance, δ", "between 0 and 1"),
            ("list&items=many", "Items, N", "--items: 'many' is not a whole number"),
            ("list&marked=5000", "Marked items", "5000"),
            ("list&method=iqae&error=exact", "Kind of error", "--exact needs --method sequential"),
            ("list&more=--nois h2", "More options", "Did you mean '--noise'?"),
            ("list&more=--backend azure", "More options", "'azure' is none of statevector, ideal"),
            ("list&more=--seed 2", "Seed", "--seed is given twice"),
            ("expression&expression=a |", "Expression", "expression"),
            ("mean&value=sqr(s)", "Value", "sqr"),
            ("mean&variable=s ~ norml(0, 1)", "Variables, one to a line", "norml"),
            ("table&weight=odds", "Weight", "odds"),
        ];
        foreach (var (link, label, message) in cases)
        {
            await lab.GoAsync($"lesson=own&part={link}");
            Assert.Contains(message, await lab.TextAsync(".fault"));
            Assert.Equal((link, label, "\n"), (link, await lab.TextAsync(".field:has(.fault) label"), await lab.PrintoutAsync()));
        }
    }

    [BrowserFact]
    public async Task TooLargeAProblem_IsRefusedWithItsCommand()
    {
        await using var lab = await OpenAsync("lesson=own&part=list&items=2^28&marked=5");

        Assert.StartsWith("This is too large for a page: ", await lab.TextAsync(".fault"));
        Assert.StartsWith("approxcount count --marked 5 --items '2^28' ", await lab.TextAsync(".command code"));

        await lab.GoAsync("lesson=own&part=qasm&method=bhmt&error=absolute&epsilon=1e-6");
        Assert.StartsWith("This is too large for a page: phase estimation with 22 bits", await lab.TextAsync(".fault"));
    }

    [BrowserFact]
    public async Task EndlessQSharp_IsStoppedOrRunsOutOfTime_AndTheNextRunWorks()
    {
        await using var lab = await OpenAsync("lesson=own&part=qsharp");
        var sound = await lab.PrintoutAsync();

        await lab.GoAsync(Link("lesson=own&part=qsharp", ("text", Endless), ("more", "--compile-seconds 86400")), waits: false);
        await lab.Page.GetByText("running the first round").WaitForAsync();
        await lab.PressAsync("Stop");
        Assert.Contains("Stopped.", await lab.TextAsync());

        await lab.FillAsync("More options", "--compile-seconds 1");
        Assert.Contains("still being unrolled after 1 s", await lab.TextAsync(".fault"));

        await lab.GoAsync(Link("lesson=own&part=qsharp", ("text", Endless.Replace("while true {}", "Wait();"))));
        Assert.Matches("recurse|without end", await lab.TextAsync(".fault"));

        await lab.GoAsync("lesson=own&part=qsharp&seed=1");
        Assert.Equal(sound, await lab.PrintoutAsync());
    }

    [BrowserFact]
    public async Task WhatALinkHolds_StaysText()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        const string Name = $"-it's {Markup} $(touch run) `touch run`.csv";
        const string Table = $"{Markup}\n1\n2\n";
        await using var lab = await OpenAsync(Link("lesson=own&part=table&weight=", ("name", Name), ("text", Table), ("value", $"[{Markup}]")));

        Assert.Contains(Markup, await lab.PrintoutAsync());
        Assert.Contains(Markup, await ReportOf(lab).InnerTextAsync());
        Assert.Equal(0, await lab.Page.Locator("img").CountAsync() + await ReportOf(lab).Locator("img").CountAsync());
        Write(Name, Table);
        Assert.Equal(await RepeatAsync(lab), await lab.PrintoutAsync());
        Assert.False(File.Exists(PathOf("run")));
    }

    private static ILocator ReportOf(LabPage lab) => lab.Page.FrameLocator("iframe").Locator("body");

    private static async Task OpenFileAsync(LabPage lab, string path)
    {
        await lab.Page.SetInputFilesAsync("input[type=file]", path);
        await lab.Page.WaitForSelectorAsync($"b:text-is('{Path.GetFileName(path)}')");
        await lab.SettleAsync();
    }

    private async Task<string> DownloadAsync(LabPage lab, string button)
    {
        var download = await lab.Page.RunAndWaitForDownloadAsync(() => lab.PressAsync(button));
        await download.SaveAsAsync(PathOf(download.SuggestedFilename));
        return PathOf(download.SuggestedFilename);
    }

    // Pastes the page's command into a shell.
    private async Task<string> RepeatAsync(LabPage lab)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "approxcount.dll");
        var script = $"approxcount() {{ dotnet '{tool}' \"$@\" --no-cache 2>&1; }}\n{await lab.TextAsync(".command code")}";
        using var shell = Process.Start(new ProcessStartInfo("bash", ["-c", script]) { WorkingDirectory = Folder, RedirectStandardOutput = true })!;
        return await shell.StandardOutput.ReadToEndAsync();
    }
}
