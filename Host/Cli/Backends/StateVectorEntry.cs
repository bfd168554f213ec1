using System.CommandLine;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Cli;

/// <summary><c>--backend statevector</c>.</summary>
internal sealed class StateVectorEntry : CircuitBackendEntry
{
    private static readonly Flag<bool> NoFastForward = Flags.Switch(
        "--no-fast-forward",
        "Apply every Grover iteration, even a broken one of --qsharp."
    );

    public override string Name => "statevector";

    public override IReadOnlyList<Flag> Takes => [NoiseOptions.Noise, NoFastForward, MaxHours, .. CircuitFlags.All];

    protected override bool ChecksCircuits => true;

    protected override int MostQubits(ParseResult parsed) => new StateVectorBackend { Device = NoiseOptions.Device(parsed) }.MostQubits;

    protected override void RequireRoom(ParseResult parsed, Problem problem)
    {
        Machine.Local(default).Require(problem.Name, problem.Qubits, arrays: 1);
        if (parsed.Has(NoiseOptions.Noise) && problem.Formula is not null && problem.Qubits > MostQubits(parsed))
        {
            throw new InputException(
                $"{problem.Name}: --noise simulates at most {MostQubits(parsed)} qubits, and the variables alone take {problem.Qubits}"
            );
        }
    }

    protected override Backend Create(RunOrder order, CircuitOptions circuits, CancellationToken cancel)
    {
        var (parsed, _, _, terminal) = order;
        if (parsed.Has(NoiseOptions.Noise))
            parsed.Refuse("does not go with --noise, which applies every gate anyway", NoFastForward);
        else if (!parsed.Get(NoFastForward))
            parsed.Refuse("needs --backend qdk or --no-fast-forward, or --noise", MaxHours);
        return new StateVectorBackend
        {
            Circuits = circuits,
            FastForward = !parsed.Get(NoFastForward),
            Device = NoiseOptions.Device(parsed),
            TimeLimit = TimeLimit(parsed),
            Notify = terminal.Notify,
        };
    }
}
