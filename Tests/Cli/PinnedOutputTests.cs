using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ApproxCounting.Tests.Cli;

/// <summary>
/// Inputs/pinned.tsv has a spread of commands, each with the hash of its seeded JSON or its circuit, or with its journal's fingerprint.
/// A change that only moves code keeps them all. One that means to change a circuit or a method renews those hashes, but never a fingerprint.
/// </summary>
public partial class PinnedOutputTests : Scratch
{
    public static TheoryData<string, string> Pinned(string kind)
    {
        var pinned = new TheoryData<string, string>();
        foreach (var line in File.ReadLines(Path.Combine(Repository, "Tests", "Inputs", "pinned.tsv")))
        {
            if (line.Split('\t') is [var own, var hash, var command] && own == kind)
                pinned.Add(hash, command);
        }
        return pinned;
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Pinned), "output")]
    public async Task Output_IsAsPinned(string hash, string command)
    {
        var output = (await Tool.RunAsync(InFull(command))).Ended(0).Out;

        var shortened = LongNumber().Replace(output, "$1");
        Assert.Equal(hash, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(shortened)))[..16]);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Pinned), "journal")]
    public async Task Fingerprint_IsAsPinned(string fingerprint, string command)
    {
        using var runner = new FakeRunner { Fidelity = _ => 1, Greeting = """{"name": "fake", "qubits": 60, "format": "qir"}""" };

        (await Tool.RunAsync($"{InFull(command)} {runner.Option} --yes --max-jobs 0 --journal \"{PathOf("journal")}\"")).Ended(3);

        var header = JsonElement.Parse(File.ReadLines(PathOf("journal")).First());
        Assert.StartsWith(fingerprint, header.GetProperty("fingerprint").GetString());
    }

    private static string InFull(string command) => ExampleFile().Replace(command, file => $"\"{Example(file.Groups[1].Value)}\"");

    [GeneratedRegex(@"examples/(\S+)")]
    private static partial Regex ExampleFile();

    // The last digits may differ between processors.
    [GeneratedRegex(@"(\d\.\d{8})\d+")]
    private static partial Regex LongNumber();
}
