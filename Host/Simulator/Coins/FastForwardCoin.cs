using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>Reaches any r at once, by raising the compiled iteration's <see cref="PlaneRotation"/> to a power.</summary>
internal sealed class FastForwardCoin(CompiledCoin compiled, long seed) : SimulatedCoin(compiled, seed)
{
    private PlaneRotation? rotation;
    private PlaneRotation? controlled;

    public override double HeadsProbability(long r) =>
        (rotation ??= PlaneRotation.Of(Compiled, Compiled.Iteration, isControlled: false)).HeadsProbability(r);

    // The plane is one qubit here, beside the phase qubits, whose gates are those of the compiled Q#.
    protected override async Task<(List<Op> Ops, int RegisterSize, IReadOnlyList<int> Outputs)> PhaseCircuitAsync(
        int bits,
        CancellationToken cancel
    )
    {
        Compiled.Machine.Require($"{Compiled.Name}, phase estimation", bits + 1, 2);
        if (controlled is null)
        {
            var gates = (await Circuits.PartAsync(CircuitPart.ControlledRotation, cancel).ConfigureAwait(false)).Gates;
            var plan = new Planner(Compiled.Machine, Compiled.Name, Compiled.RegisterSize + 1, PlaneRotation.States).Compile(
                Op.Lower(gates)
            )[0];
            controlled = PlaneRotation.Of(Compiled, plan, isControlled: true);
        }
        var readout = await Circuits.PhaseReadoutAsync(bits, cancel).ConfigureAwait(false);
        var ops = readout
            .Gates.Where(gate => !gate.IsMeasurement)
            .SelectMany(gate =>
                gate.Name == "RotationPower"
                    ? [new Rotation([gate.Qubits[0], bits], controlled.Power((long)gate.Argument))]
                    : Op.Lower([gate])
            );
        return ([new Rotation([bits], controlled.Start), .. ops], bits + 1, readout.Outputs);
    }
}
