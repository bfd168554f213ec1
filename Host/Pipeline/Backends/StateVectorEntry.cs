using ApproxCounting.Simulator;

namespace ApproxCounting.Pipeline;

/// <summary><c>--backend statevector</c>.</summary>
internal sealed class StateVectorEntry : BackendEntry
{
    private static readonly Flag<bool> NoFastForward = Flags.Switch(
        "--no-fast-forward",
        "Apply every Grover iteration, even a broken one of --qsharp."
    );

    public override string Name => "statevector";

    public override IReadOnlyList<Flag> Takes => [NoiseOptions.Noise, NoFastForward, MaxHours, .. CircuitFlags.All];

    public override bool ChecksCircuits => true;

    public override int MostQubits => new StateVectorBackend().MostQubits;

    public override void RequireRoom(UserRequest asked, Problem problem)
    {
        Machine.Local(default).Require(problem.Name, problem.Qubits, arrays: 1);
        if (asked.Has(NoiseOptions.Noise) && problem.Formula is not null && problem.Qubits > NoisyCoin.MostQubits)
        {
            throw new InputException(
                $"{problem.Name}: --noise simulates at most {NoisyCoin.MostQubits} qubits, and the variables alone take {problem.Qubits}"
            );
        }
    }

    public override Backend Create(BackendOrder order)
    {
        var (asked, circuits, around, _) = order;
        if (asked.Has(NoiseOptions.Noise))
            asked.Refuse("does not go with --noise, which applies every gate anyway", NoFastForward);
        else if (!asked.Get(NoFastForward))
            asked.Refuse("needs --backend qdk or --no-fast-forward, or --noise", MaxHours);
        return new StateVectorBackend
        {
            Circuits = circuits,
            FastForward = !asked.Get(NoFastForward),
            Device = NoiseOptions.Device(asked),
            TimeLimit = TimeLimit(asked),
            Notify = around.Notify,
        };
    }
}
