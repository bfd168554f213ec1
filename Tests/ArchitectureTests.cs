using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Cli;
using ArchUnitNET.Domain.Dependencies;
using ArchLoader = ArchUnitNET.Loader.ArchLoader;

namespace ApproxCounting.Tests;

/// <summary>Holds the host to docs/architecture.md.</summary>
public partial class ArchitectureTests
{
    // Released members that return a later folder's work from an earlier folder's type.
    private static readonly string[] Released = [@"^RandomValue\.(Of|Read)", @"^FaultRates\.ShareOf"];

    private static readonly string[] Libraries = ["Core", "Quantum", "Simulator", "AzureQuantum"];

    // "." is the project's own folder. Each folder may use only those before it, which keeps Logic and Problems from the compiler in Qdk.
    [Theory]
    [InlineData(
        typeof(Estimator),
        "Core",
        ". Statistics Quantities Coins Runs Methods/Paper Methods/Baselines Methods/Sequential Methods/Robust Analysis Methods/Ladder Quantiles"
    )]
    [InlineData(typeof(Problem), "Quantum", "Circuits Logic Problems Qdk Synthesis Values Formats Planning Compilation Devices Backends")]
    [InlineData(typeof(StateVectorBackend), "Simulator", "Kernels States Planning Execution Iteration Checks Coins Noise Tracing .")]
    [InlineData(typeof(AzureBackend), "AzureQuantum", "Service Runs .")]
    [InlineData(typeof(Pipeline.Planner), "Pipeline", "Text Requests Options Formats Methods Backends Planning Output Reports Commands")]
    [InlineData(typeof(App), "Cli", "Terminal Words .")]
    public void Folders_UseOnlyThoseBeforeThem(Type inAssembly, string project, string folders)
    {
        var order = folders.Split(' ').ToList();
        var places = new Dictionary<string, int>();
        foreach (var (file, text) in SourcesOf(project))
        {
            var place = order.FindIndex(folder =>
                folder == "." ? !file.Contains('/') : file.StartsWith($"{folder}/", StringComparison.Ordinal)
            );
            Assert.True(place >= 0, $"{file} is in no listed folder");
            foreach (Match type in Declaration().Matches(text))
                places[type.Groups[1].Value] = Math.Min(place, places.GetValueOrDefault(type.Groups[1].Value, place));
        }

        // A nested type lies in the folder of the type around it.
        static string NameOf(ArchUnitNET.Domain.IType type) => type.FullName.Split('+', '`', '<')[0].Split('.')[^1];
        var types = new ArchLoader()
            .LoadAssembly(inAssembly.Assembly)
            .Build()
            .Types.Where(type => places.ContainsKey(NameOf(type)))
            .ToHashSet();
        var uses = (
            from type in types
            from use in type.Dependencies
            where types.Contains(use.Target)
            let member = $"{NameOf(type)}.{(use as IMemberTypeDependency)?.OriginMember.Name}"
            where !Released.Any(pattern => Regex.IsMatch(member, pattern))
            select (Member: member, Target: NameOf(use.Target), Step: places[NameOf(use.Target)] - places[NameOf(type)])
        ).ToList();

        Assert.Contains(uses, use => use.Step < 0);
        Assert.Empty(uses.Where(use => use.Step > 0).Select(use => $"{use.Member} uses {use.Target}").Distinct());
    }

    // The pipeline asks whether a path is a folder, and leaves all else about files to the readers and the front end.
    [Theory]
    [InlineData(typeof(Estimator), @"^System\.(IO|Net|Console|Diagnostics\.(Process|Stopwatch))\b")]
    [InlineData(typeof(Pipeline.Planner), @"^System\.(IO\.File|Net\.(Http|Sockets)|Console|CommandLine)")]
    public void CoreAndThePipeline_DoNoInputOrOutput(Type inAssembly, string forbidden)
    {
        using var file = new PEReader(File.OpenRead(inAssembly.Assembly.Location));
        var metadata = file.GetMetadataReader();
        var used = metadata.TypeReferences.Select(metadata.GetTypeReference);
        var names = used.Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}").ToList();

        Assert.Contains("System.Math", names);
        Assert.DoesNotContain(names, name => Regex.IsMatch(name, forbidden));
    }

    [Fact]
    public void InternalTypesOfQuantum_HaveTheirFoldersNamespace() =>
        Assert.All(SourcesOf("Quantum"), source =>
            Assert.Contains(
                source.Text.Contains("\npublic ")
                    ? "namespace ApproxCounting.Quantum;"
                    : $"namespace ApproxCounting.Quantum.{source.File.Split('/')[0]};",
                source.Text
            )
        );

    [Fact]
    public void Libraries_NameSettings_ForWhichTheToolHasOptions()
    {
        var lines = Libraries
            .SelectMany(SourcesOf)
            .Where(source => source.File != "Setting.cs")
            .SelectMany(source => source.Text.Split('\n'))
            .Where(line => line.Contains('"') && !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .ToList();

        Assert.DoesNotContain(lines, line => Option().IsMatch(line));
        Assert.Contains(lines, line => line.Contains("{Setting."));
        Assert.DoesNotContain(lines, line => line.Contains('‹'));
    }

    [Fact]
    public async Task Message_NamesASettingAsItsReaderKnowsIt()
    {
        var refusal = Assert.Throws<InputException>(() => new VariableModel(["x ~ integers(1, 3)", "y ~ integers(1, 3)"]).ReadValue());

        Assert.StartsWith("a value expression is needed", refusal.Message);
        (await Tool.RunAsync("mean --variable \"x ~ integers(1, 3)\" --variable \"y ~ integers(1, 3)\"")).Refused("--value EXPRESSION is needed");
        (await Tool.RunAsync("count ‹value›.cnf")).Refused("‹value›.cnf");
    }

    private static IEnumerable<(string File, string Text)> SourcesOf(string project)
    {
        var folder = Path.Combine(Scratch.Repository, "Host", project);
        return Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Where(file => !file.Split('/').Any(part => part is "obj" or "bin"))
            .Select(file => (file, File.ReadAllText(Path.Combine(folder, file))));
    }

    [GeneratedRegex(@"(?m)^(?:public|internal)[\w ]* (?:class|record|struct|interface|enum) (?!struct )(\w+)")]
    private static partial Regex Declaration();

    // V8's own flags are none of the tool's.
    [GeneratedRegex(@"[ ""(]--(?!wasm-)[a-z]")]
    private static partial Regex Option();
}
