using ApproxCounting.Quantum;

namespace ApproxCounting.Simulator;

/// <summary>Reaches any r at once, by raising the compiled iteration's <see cref="PlaneRotation"/> to a power.</summary>
internal sealed class FastForwardCoin(CompiledCoin compiled, long seed) : SimulatedCoin(compiled, seed)
{
    // Interpreted, the QFT takes seconds on so many bits, and minutes on a few more.
    private const int MostBitsInBrowser = 16;

    private PlaneRotation? rotation;
    private PlaneRotation? controlled;
    private Circuit? test;

    public override double HeadsProbability(long r) => (rotation ??= PlaneRotation.Of(Compiled)).HeadsProbability(r);

    protected override async Task<WholeCircuit> PhaseCircuitAsync(int bits, CancellationToken cancel)
    {
        if (OperatingSystem.IsBrowser() && bits > MostBitsInBrowser)
            throw new TooLargeException($"phase estimation with {bits} bits is past the limit of {MostBitsInBrowser} in a browser");
        Compiled.Machine.Require($"{Compiled.Name}, phase estimation", bits + 1, 2);
        return await InPlaneAsync(await Circuits.PhaseReadoutAsync(bits, cancel).ConfigureAwait(false), 1, cancel).ConfigureAwait(false);
    }

    protected override async Task<WholeCircuit> TestCircuitAsync(long power, CancellationToken cancel)
    {
        test ??= await Circuits.TestReadoutAsync(cancel).ConfigureAwait(false);
        return await InPlaneAsync(test, power, cancel).ConfigureAwait(false);
    }

    // The plane is one qubit here, beside the controls, whose gates are those of the compiled Q#.
    private async Task<WholeCircuit> InPlaneAsync(Circuit readout, long power, CancellationToken cancel)
    {
        var bits = readout.Outputs.Count;
        if (controlled is null)
        {
            var gates = (await Circuits.PartAsync(CircuitPart.ControlledRotation, cancel).ConfigureAwait(false)).Gates;
            var planner = new PassPlanner(Compiled.Machine, Compiled.Name, Compiled.RegisterSize + 1, PlaneRotation.States);
            controlled = PlaneRotation.Of(Compiled, planner.Compile(Op.Lower(Compiled.Name, gates)));
        }
        List<Op> OpsOf(Gate gate) =>
            gate.Name == "RotationPower"
                ? [new Rotation([gate.Qubits[0], bits], controlled.Power(power * (long)gate.Argument))]
                : Op.Lower(Compiled.Name, [gate]);
        List<Op> ops = [new Rotation([bits], controlled.Start), .. readout.Unitary.SelectMany(OpsOf)];
        return new WholeCircuit(Compiled.Machine, Compiled.Name, bits + 1, ops, readout.Outputs);
    }
}
