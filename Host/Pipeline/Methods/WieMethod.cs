namespace ApproxCounting.Pipeline;

/// <summary><c>--method wie</c>, whose rounds are Hadamard tests.</summary>
internal sealed class WieMethod() : MethodEntry(new Wie())
{
    public override bool IsComparedUnasked(UserRequest asked) => false;

    public override RoundCircuit RoundAt(long r) =>
        new(
            "control",
            [
                $"The Hadamard test of {Numbers.Of(r / 2, "Grover iteration")}.",
                $"The bit control[0] is 1 with probability sin^2({r / 2} theta).",
            ],
            (circuits, cancel) => circuits.TestAsync(r / 2, cancel),
            circuits => circuits.TestProject(r / 2)
        );
}
