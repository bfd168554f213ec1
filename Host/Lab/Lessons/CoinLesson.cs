using ApproxCounting.Quantum.Compilation;
using ApproxCounting.Quantum.Problems;
using ApproxCounting.Quantum.Qdk;

namespace ApproxCounting.Lab;

/// <summary>A small problem's coin, for the lessons that look inside it: its states, its circuit and its tosses.</summary>
internal static class CoinLesson
{
    private const string DiffusionFile = "Diffusion.qs";

    /// <summary>The state after each iteration up to the question's r, with the student's diffusion if there is one.</summary>
    public static async Task<JsonObject> TraceAsync(Question question)
    {
        var circuits = await CircuitsAsync(question, Purpose.Draw);
        var trace = await GroverTrace.OfAsync(circuits, (long)question["r"]!);
        var items = Enumerable.Range(0, trace.Steps[0].Amplitudes.Count);
        return new JsonObject
        {
            ["marked"] = new JsonArray([.. items.Select(item => trace.IsMarked(item))]),
            ["steps"] = new JsonArray([.. trace.Steps.Select(Of)]),
            ["defect"] = trace.Defect,
            ["circuit"] = await CircuitFigure.SectionAsync(circuits, default),
        };
    }

    public static async Task<JsonObject> TossAsync(Question question)
    {
        var circuits = await CircuitsAsync(question, Purpose.Run);
        await using var coin = await new StateVectorBackend().CoinAsync(circuits.Problem, (long)question["seed"]!);
        var tally = await coin.TossAsync((long)question["r"]!, (long)question["shots"]!);
        return new JsonObject { ["heads"] = tally.Marked };
    }

    private static async Task<CoinCircuits> CircuitsAsync(Question question, Purpose purpose)
    {
        var asked = question.Request() with { Library = (string?)question["diffusion"] is { } code ? LibraryWith(code) : null };
        var plan = await new Planner(asked, Tasks.Count, new Sequential(), purpose, question).PlanAsync(default);
        return plan.Circuits;
    }

    private static JsonObject Of(GroverStep step) =>
        new()
        {
            ["amplitudes"] = new JsonArray([.. step.Amplitudes.Select(amplitude => amplitude.Real)]),
            ["angle"] = step.Angle,
            ["heads"] = step.HeadsProbability,
            ["sentence"] = ShowReport.SentenceOf(step),
        };

    // The student's code has a file of its own, so that the compiler's errors are at its lines.
    private static QSharpLibrary LibraryWith(string diffusion)
    {
        const string Call = """
            operation ApplyDiffusion(layout : Layout, prepare : Qubit[] => Unit is Adj, register : Qubit[]) : Unit is Adj + Ctl {
                ApproxCounting.Diffusion.Diffuse(register);
            }
            """;
        var grover = PlainGrover.Sources.Single(source => source.Name == PlainGrover.GroverFile);
        var rest = grover.Without(Callable.In(grover).Where(callable => callable.Name == "ApplyDiffusion"));
        var own = new SourceFile(ProjectFiles.LibraryFolder + DiffusionFile, diffusion, UserPath: DiffusionFile);
        return QSharpLibrary.OfCopy([rest with { Text = rest.Text + Call }, own], DiffusionFile);
    }
}
