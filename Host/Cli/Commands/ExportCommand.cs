using System.CommandLine;
using System.Text.Json.Nodes;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Core;
using ApproxCounting.Quantum;

namespace ApproxCounting.Cli;

/// <summary><c>export</c>: one round's circuit, as QIR or as a Q# project.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problems;
    private readonly Option<long?> r = Flags.Whole(
        "--r",
        "R",
        "The round's odd r: it has (r − 1) / 2 Grover iterations. For bhmt, 2^(bits + 1) − 1.",
        least: 1,
        most: 1L << 53
    );
    private readonly Option<string?> method = RequestOptions.MethodOption(
        "Whose circuit: the default, aaronson-rall, pads it, and bhmt estimates a phase."
    );
    private readonly Option<bool> fewQubits = BackendOptions.FewQubitsOption();
    private readonly Option<string?> project = Flags.Text(
        "--project",
        "FOLDER",
        "Write a Q# project that opens in VS Code, rather than print QIR."
    );

    public ExportCommand(Terminal terminal)
        : base(
            "export",
            "Print one round's circuit as base-profile QIR, or write it as a Q# project. It returns One for heads.",
            (
                "The QIR of two Grover iterations, without the paper's padding.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5"
            ),
            (
                "The same round as a project to step through.",
                "export --expression \"a & (b | !c)\" --method sequential --r 5 --project round"
            )
        )
    {
        (this.terminal, problems) = (terminal, new ProblemOptions(this, Tasks.Count | Tasks.Amplitude));
        r.Required = true;
        this.AddAll(r, method, fewQubits, project);
        Run(RunAsync);
    }

    private static void WriteProject(Package package, string folder, bool isRoot)
    {
        var dependencies = new JsonObject();
        foreach (var (index, (alias, dependency)) in package.Dependencies.Index())
        {
            dependencies[alias] = new JsonObject { ["path"] = $"dependencies/{index}" };
            WriteProject(dependency, Path.Combine(folder, "dependencies", $"{index}"), isRoot: false);
        }
        foreach (var source in package.Sources)
            OutputFile.WriteNew(Path.Combine(folder, isRoot ? source.Name : source.Name.Split('/', 2)[1]), source.Text);
        OutputFile.WriteNew(Path.Combine(folder, QSharpPackageReader.Manifest), $"{new JsonObject { ["dependencies"] = dependencies }}\n");
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (turns, estimator) = (
            parsed.GetValue(r)!.Value,
            Methods.All.Single(each => each.Name == (parsed.GetValue(method) ?? Methods.Names[0]))
        );
        if (turns % 2 == 0)
            throw new InputException($"--r must be odd, and {turns} is not");
        if (estimator is Bhmt && (turns < 3 || !long.IsPow2(turns + 1)))
            throw new InputException("for bhmt, --r must be 2^(bits + 1) − 1: 3, 7, 15 and so on");
        var problem = await problems.ReadAsync(parsed, terminal, cancel);
        await UsersCircuit.CheckAsync(problem, terminal, cancel);
        var circuits = new Circuits(problem, estimator.PaddingFor(problem.Quantity), parsed.GetValue(fewQubits));
        var program = estimator is Bhmt ? circuits.Phase((int)long.Log2(turns)) : circuits.Coin(turns);

        // Compiling the parts also finds any error in a user's Q# before a project is written.
        var gates = (await CoinSize.OfAsync(circuits, samplesRegister: false, cancel)).At(turns).Gates;
        if (parsed.GetValue(project) is { } folder)
        {
            if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
                throw new InputException($"{folder}: this is not an empty folder, and nothing is overwritten");
            WriteProject(program.Root, folder, isRoot: true);
            terminal.Note($"note: open {folder} in VS Code, and run {Circuits.EntryFile}");
        }
        else if (gates > CoinSize.MostGates)
        {
            throw new InputException(
                $"this round has {Spread.Format(gates)} gates, past the limit of "
                    + $"{Spread.Format(CoinSize.MostGates)} for QIR: lower --r, or use --project"
            );
        }
        else
        {
            await terminal.Out.WriteAsync(await program.CompileAsync(cancel));
        }
        return ExitCode.Done;
    }
}
