using System.CommandLine;
using System.Text.RegularExpressions;
using ApproxCounting.Cli;

namespace ApproxCounting.Tests.Cli;

/// <summary>Runs the commands that the README, the tutorial and the help show, in a folder with a copy of the examples.</summary>
public partial class DocumentationTests : Scratch
{
    public DocumentationTests()
    {
        foreach (var example in Directory.GetFiles(Example("")))
            Write($"examples/{Path.GetFileName(example)}", File.ReadAllText(example));
    }

    [Fact]
    public Task Readme_PrintsWhatIsShown() => ShownCommands_PrintWhatIsShown("README.md", showsStderr: false);

    // What follows a "$" line is its output, in which a line of "…" stands for any lines. A diff is applied to the file that it names.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("docs/tutorial.md", false)]
    [InlineData("docs/results.md", false)]
    [InlineData("docs/means.md", false)]
    [InlineData("docs/inputs.md", false)]
    [InlineData("docs/exercises.md", true)]
    public async Task ShownCommands_PrintWhatIsShown(string page, bool showsStderr)
    {
        var shown = ShownCommand().Matches(File.ReadAllText(Path.Combine(Repository, page)));

        Assert.NotEmpty(shown);
        foreach (Match command in shown)
        {
            var lines = command.Groups["output"].Captures.Select(line => line.Value).ToList();
            if (command.Groups["file"] is { Success: true, Value: var file })
            {
                Apply(lines, PathOf(file));
                continue;
            }
            var run = await Tool.Start(command.Groups["arguments"].Value, Folder).FinishAsync();
            run.Ended(lines.Exists(line => line.StartsWith("error: ", StringComparison.Ordinal)) ? 2 : 0);
            var pattern = string.Concat(lines.Select(line => line == "…" ? @"(.*\n)*?" : $@"{Regex.Escape(line)}\n"));
            Assert.Matches($"^{pattern}", showsStderr ? run.Error + run.Out : run.Out);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task EveryCommand_HasAnExampleInItsHelpThatWorks()
    {
        static IEnumerable<string> Paths(Command command) =>
            command.Subcommands.SelectMany(each => Paths(each).Select(rest => $"{each.Name} {rest}")).Prepend("");
        var examples = new HashSet<string>();
        foreach (var path in Paths(App.Root(new Terminal(TextWriter.Null, TextWriter.Null, () => throw new InvalidOperationException()))))
        {
            var help = (await Tool.RunAsync($"{path} --help")).Ended(0).Out;
            Assert.Contains($"\n  approxcount {path.Trim()}", help.Split("Examples:")[1]);
            examples.UnionWith(
                help.Split("Examples:")[1]
                    .Split('\n')
                    .Where(line => line.StartsWith("  approxcount ", StringComparison.Ordinal))
                    .Select(line => line["  approxcount ".Length..])
            );
        }
        foreach (var example in examples)
        {
            if (example.StartsWith("azure", StringComparison.Ordinal))
                (await Tool.RunAsync(example)).Refused("no Azure Quantum workspace is set");
            else
                (await Tool.Start(example, Folder).FinishAsync()).Ended(0);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task TutorialsProject_LandsHeadsAsOftenAsThePageSays()
    {
        var page = File.ReadAllText(Path.Combine(Repository, "docs/tutorial.md"));
        var export = ShownCommand()
            .Matches(page)
            .Select(command => command.Groups["arguments"].Value)
            .First(arguments => arguments.StartsWith("export ", StringComparison.Ordinal));

        var run = (await Tool.Start(export, Folder).FinishAsync()).Ended(0);
        var sources = Directory
            .GetFiles(PathOf("round"), "*.qs", SearchOption.AllDirectories)
            .Select(path => new SourceFile(Path.GetRelativePath(PathOf("round"), path).Replace('\\', '/'), File.ReadAllText(path)));
        var toss = Circuit.Parse(await new QSharpProgram(Package.Empty with { Sources = [.. sources] }).CompileAsync(default));

        Assert.Contains("61.60%\n$ approxcount export", page);
        Assert.Equal(0.6160, PlainSimulator.Outcomes(toss)["1"], 5e-5);
        Assert.DoesNotContain("padding", run.Error);
        var padded = await Tool.Start("export --items 16 --marked 3,10-11 --r 5 --project padded", Folder).FinishAsync();
        Assert.Contains("--constant padding=1 leaves it out", padded.Ended(0).Error);
    }

    [Fact]
    public void Links_LeadToHeadingsThatExist()
    {
        static string AnchorOf(string heading) => Regex.Replace(heading.TrimStart('#').Trim(), @"[^\w -]", "").Replace(' ', '-');
        foreach (var page in Directory.GetFiles(Path.Combine(Repository, "docs"), "*.md").Append(Path.Combine(Repository, "README.md")))
        {
            foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\(([\w/]+\.md)?#([^)]+)\)"))
            {
                var target = link.Groups[1].Success ? Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value) : page;
                var anchors = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf);
                Assert.True(anchors.Contains(link.Groups[2].Value, StringComparer.OrdinalIgnoreCase), $"{page}: {link.Value}");
            }
        }
    }

    [Fact]
    public void Links_LeadToFilesThatExist()
    {
        var pages = Directory.GetFiles(Path.Combine(Repository, "docs"), "*.md").Append(Path.Combine(Repository, "README.md"));

        Assert.All(
            pages.SelectMany(page =>
                Link().Matches(File.ReadAllText(page)).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
            path => Assert.True(Path.Exists(path), path)
        );
    }

    // Only the first place that matches is changed.
    private static void Apply(List<string> diff, string path)
    {
        string Without(char mark) => string.Concat(diff.Where(line => line[0] != mark).Select(line => $"{line[1..]}\n"));
        var text = File.ReadAllText(path);
        Assert.Contains(Without('+'), text);
        var place = text.IndexOf(Without('+'), StringComparison.Ordinal);
        File.WriteAllText(path, text.Remove(place, Without('+').Length).Insert(place, Without('-')));
    }

    [GeneratedRegex(
        @"^(?:\$ (?:approxcount|dotnet run --project Host/Cli --) (?<arguments>.*)|--- (?<file>.*))\n(?:(?!\$ |```)(?<output>.*)\n)*",
        RegexOptions.Multiline
    )]
    private static partial Regex ShownCommand();

    [GeneratedRegex(@"\]\((?!https:|#)([^)#]+)")]
    private static partial Regex Link();
}
