using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Cli;

/// <summary>Other backends cannot see that a user's circuit breaks its contract, so the simulator looks first.</summary>
internal static class UsersCircuit
{
    // Past this the check would take longer than a user expects to wait.
    private const int MostCheckedQubits = 26;

    public static async Task CheckAsync(Problem problem, Terminal terminal, CancellationToken cancel)
    {
        if (!problem.Oracle.IsUsers && problem.User is null)
            return;
        try
        {
            if (problem.Qubits > MostCheckedQubits)
                throw new TooLargeException($"{problem.Name}: {problem.Qubits} qubits are too many to simulate");
            var coin = await CompiledCoin.CompileAsync(Machine.Local(cancel), new Circuits(problem, 1), PlaneRotation.States);
            _ = PlaneRotation.Of(coin, coin.Iteration, isControlled: false);
        }
        catch (TooLargeException)
        {
            terminal.Note(
                $"warning: {problem.Name}: the circuit is too large to simulate here, "
                    + "so it is trusted to keep its input and to clean its work qubits"
            );
        }
    }
}
