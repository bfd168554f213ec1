using System.Text.RegularExpressions;

namespace ApproxCounting.Tests.Quantum;

/// <summary>Runs the @Test() operations of the Q# project on Microsoft's simulator.</summary>
public partial class QSharpTests
{
    private static readonly string Project = Path.Combine(Scratch.Repository, "QSharp");

    public static TheoryData<string> Operations =>
        [
            .. Directory
                .GetFiles(Path.Combine(Project, "src", "Tests"))
                .SelectMany(file =>
                    TestOperation()
                        .Matches(File.ReadAllText(file))
                        .Select(match => $"Tests.{Path.GetFileNameWithoutExtension(file)}.{match.Groups[1]}")
                ),
        ];

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task Operation_Passes(string name) =>
        Assert.True(Assert.Single(await RunAsync($"{name}()")).GetProperty("success").GetBoolean());

    [Fact]
    public async Task Sample_ForVsCodeTossesTheCoin() =>
        Assert.Matches("^(Zero|One)$", Assert.Single(await RunAsync("Main.Main()")).GetProperty("result").GetString());

    [Fact]
    public async Task Operation_ThatFailsIsReported() =>
        Assert.Contains(
            "marked wrongly",
            (
                await Assert.ThrowsAsync<BackendException>(() =>
                    RunAsync("Tests.Checks.CheckMarks(1, (items, flag) => X(flag), item -> item == 0)")
                )
            ).Message
        );

    private static Task<IReadOnlyList<System.Text.Json.JsonElement>> RunAsync(string expression) =>
        new QSharpProgram(
            Package.Empty with
            {
                Sources = [.. Directory.GetFiles(Project, "*.qs", SearchOption.AllDirectories).Select(Source)],
            },
            null
        ).SimulateAsync(expression, 1, CancellationToken.None);

    private static SourceFile Source(string path) => new(Path.GetRelativePath(Project, path).Replace('\\', '/'), File.ReadAllText(path));

    [GeneratedRegex(@"@Test\(\)\s*operation (\w+)")]
    private static partial Regex TestOperation();
}
