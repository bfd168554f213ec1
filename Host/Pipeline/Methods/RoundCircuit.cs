namespace ApproxCounting.Pipeline;

/// <summary>The circuit of one round, as <c>export</c> writes it.</summary>
/// <param name="Register">What OpenQASM calls its results.</param>
/// <param name="Comments">What it is, and what its results mean.</param>
/// <param name="CompileAsync">Compiles it.</param>
/// <param name="Project">Gives its Q# project.</param>
internal sealed record RoundCircuit(
    string Register,
    string[] Comments,
    Func<CoinCircuits, CancellationToken, Task<Circuit>> CompileAsync,
    Func<CoinCircuits, IReadOnlyDictionary<string, string>> Project
)
{
    private const string Heads = "heads";

    public bool IsToss => Register == Heads;

    public static RoundCircuit Toss(long r) =>
        new(
            Heads,
            [$"r = {r}: {Numbers.Of(r / 2, "Grover iteration")}, and a last query.", "A shot is good (heads) when the bit heads[0] is 1."],
            (circuits, cancel) => circuits.TossAsync(r, cancel),
            circuits => circuits.TossProject(r)
        );
}
