namespace ApproxCounting.Pipeline;

/// <summary><c>--method bhmt</c>, whose rounds are phase estimation.</summary>
internal sealed class BhmtMethod() : MethodEntry(new Bhmt())
{
    public override RoundCircuit RoundAt(long r)
    {
        var bits = r >= 3 && long.IsPow2(r + 1)
            ? (int)long.Log2(r)
            : throw new InputException("for bhmt, --r must be 2^(bits + 1) − 1: 3, 7, 15 and so on");
        return new(
            "turn",
            [$"Phase estimation, with r = {r}.", "The register 'turn' holds the phase, lowest bit first."],
            (circuits, cancel) => circuits.PhaseAsync(bits, cancel),
            circuits => circuits.PhaseProject(bits)
        );
    }
}
