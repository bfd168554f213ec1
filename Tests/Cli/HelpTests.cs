using System.CommandLine;
using System.Text.RegularExpressions;
using ApproxCounting.Cli;

namespace ApproxCounting.Tests.Cli;

public class HelpTests
{
    private static RootCommand Root =>
        App.Root(new Terminal(TextWriter.Null, TextWriter.Null, () => throw new InvalidOperationException()));

    [Theory]
    [InlineData("count", "--items --marked --expression --method --epsilon --exact --seed")]
    [InlineData("amplitude", "--operation --qubits --flag --method --epsilon")]
    [InlineData("mean", "--variable --value --weight --epsilon")]
    [InlineData("quantile", "--value --level --epsilon")]
    [InlineData("compare", "--items --true-count --true-amplitude --method --runs")]
    [InlineData("show", "--items --marked --r --report")]
    [InlineData("export", "--items --marked --r --project --schedule")]
    [InlineData("resources", "--items --marked --method --target")]
    [InlineData("analyse", "--items --assume --sheet")]
    public async Task Help_ListsEveryOptionOnce_AndAFewCommonOnesFirst(string command, string common)
    {
        var help = (await Tool.RunAsync($"{command} --help")).Ended(0).Out.ReplaceLineEndings("\n");
        var groups = help.Split("\n\n").Select(OptionsIn).Where(group => group.Count > 0).ToList();

        var options = Root.Subcommands.Single(each => each.Name == command).Options.Select(option => option.Name);
        Assert.Equal(options.Order(), groups.SelectMany(group => group).Order());
        Assert.Empty(common.Split(' ').Except(groups[0]));
        Assert.All(groups, group => Assert.InRange(group.Count, 1, 15));
    }

    [Fact]
    public void Groups_NameOnlyOptionsThatExist()
    {
        var options = Root.Subcommands.SelectMany(command => command.Options).Select(option => option.Name);

        Assert.Empty(HelpGroups.All.SelectMany(group => group.Names.Split(' ')).Except(options));
    }

    [Fact]
    public void Group_IsWrappedToThePage()
    {
        using var output = new StringWriter { NewLine = "\n" };
        Option[] options =
        [
            new Option<int>("--rows") { HelpName = "N", Description = "The lines that are data." },
            new Option<bool>("--all") { Description = "All of them." },
        ];

        HelpGroups.Write(output, "Tables", options, pageWidth: 30);

        Assert.Equal("Tables:\n  --rows <N>  The lines that\n              are data.\n  --all       All of them.\n\n", output.ToString());
    }

    private static List<string> OptionsIn(string section) =>
        [.. Regex.Matches(section, "(?m)^  (--[a-z-]+)").Select(match => match.Groups[1].Value)];
}
