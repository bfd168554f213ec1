using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>
/// A Q# project of a few short files, for a student to read and change: a textbook oracle in src/Oracle.qs, the paper's circuit in
/// src/ApproxCounting/Grover.qs, and one toss in src/Main.qs. <see cref="CoinCircuits.TossProject"/> writes it with <see cref="OracleStyle.Textbook"/>.
/// </summary>
public static partial class TextbookProject
{
    private const string MainFile = "src/Main.qs";
    private const string WeightsFile = "src/Weights.qs";
    private const int MostOracleLines = 39;

    // Microsoft's simulator takes some seconds for an iteration on so many qubits in superposition.
    private const int MostSmallQubits = 16;

    /// <summary>Whether a problem has a textbook oracle that is short enough to read, and few enough qubits to run in VS Code.</summary>
    public static bool Suits(Problem problem) =>
        CanHold(problem)
        && problem.Qubits <= MostSmallQubits
        && TextbookOracle.SourcesOf(problem)[0].Text.AsSpan().Count('\n') <= MostOracleLines;

    /// <summary>Whether a folder holds such a project.</summary>
    public static bool IsIn(string folder) =>
        File.Exists(Path.Combine(folder, TextbookOracle.File))
        && File.Exists(Path.Combine(folder, MainFile))
        && Directory.Exists(Path.Combine(folder, ProjectFiles.LibraryFolder));

    /// <summary>
    /// The count that a project states, with its oracle as it has been edited. Its Grover.qs comes from <see cref="QSharpLibrary.Read"/>.
    /// </summary>
    /// <param name="folder">The project.</param>
    /// <param name="cache">Where to keep what is compiled as it is read; null for nowhere.</param>
    /// <param name="compileTime">How long the oracle may take to compile; 15 seconds by default.</param>
    /// <exception cref="InputException">The project does not compile, or no longer says what to count.</exception>
    public static Problem ReadProblem(string folder, CircuitCache? cache, TimeSpan? compileTime = null) =>
        ReadProblem(folder, cache, compileTime, CancellationToken.None);

    internal static Problem ReadProblem(string folder, CircuitCache? cache, TimeSpan? compileTime, CancellationToken cancel)
    {
        var whole = QSharpPackageReader.ReadCopy(folder);
        var main = whole.Sources.Single(source => source.Name == MainFile);
        if (!main.Uses("MarkItems"))
        {
            throw new InputException(
                $"{main.UserPath}: this no longer tosses with MarkItems, which is the oracle that is counted: keep that name"
            );
        }

        // Evaluating anything compiles the whole project, so a fault in any of its files is reported here.
        var place = Path.Combine(folder, TextbookOracle.File);
        var user = new UserOperation(whole, "NumItemQubits", "", place, "Unit -> Int", compileTime ?? QSharpFile.DefaultCompileTime);
        var program = new QSharpProgram(whole, user) { Cache = cache };
        List<double> Evaluate(string expression) => NumbersIn(program.EvaluateAsync(expression, cancel).Awaited());
        var qubits = Evaluate("Oracle.NumItemQubits()") is [var count] ? (int)Math.Clamp(count, -1, int.MaxValue) : -1;

        var own = whole with { Sources = [.. whole.Sources.Where(IsOfProblem)] };
        var counted = new QSharpFile(folder, TextbookOracle.Operation, qubits)
        {
            Sources = own,
            Cache = cache,
            CompileTime = compileTime,
            Cancel = cancel,
        }.ReadOracle();
        var isWeighted = own.Sources.Any(source => source.Name == WeightsFile);
        var isMainEdited =
            PlainGrover.IsCopy(whole.Sources.Where(ProjectFiles.IsOfLibrary)) && ShapeOf(main) != ShapeOf(Main(isWeighted, 1, 1));
        var preparation = new UserOperation(own, "PrepareItems", "Weights.PrepareItems", place, "Qubit[] => Unit is Adj", user.CompileTime);
        var quantity = isWeighted ? TotalOf(Evaluate("Weights.Weights()"), qubits, folder) : counted.Quantity;
        var idleEdit = $"{main.UserPath}: your edit to this file is not run: a count calls Toss itself, with its own r";
        return new Problem(counted.Name, quantity, qubits, counted.Oracle)
        {
            Title = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))),
            Preparation = isWeighted ? new QSharpPreparation(preparation) : counted.Preparation,
            HasWeightlessItems = isWeighted,
            Warnings = isMainEdited ? [.. counted.Warnings, idleEdit] : counted.Warnings,
        };
    }

    /// <summary>A simplified formula's count is a multiple of its oracle's, which the project could not say.</summary>
    internal static bool CanHold(Problem problem) => TextbookOracle.Exists(problem) && problem.Simplification is null;

    internal static Package Of(Problem problem, double padding, long r)
    {
        SourceFile[] weights = problem.Preparation is BiasedPreparation(var all) ? [Weights(all)] : [];
        var main = Main(isWeighted: weights.Length > 0, padding, r);
        return Package.Empty with { Sources = [main, .. TextbookOracle.SourcesOf(problem), .. weights, .. PlainGrover.Sources] };
    }

    // The repository's own Q# folder is such a project too, with tests and stand-ins beside its oracle.
    private static bool IsOfProblem(SourceFile source) =>
        source.Name != MainFile
        && !source.Name.StartsWith("src/ApproxCounting", StringComparison.Ordinal)
        && !source.Name.StartsWith("src/Tests/", StringComparison.Ordinal);

    private static List<double> NumbersIn(string text) =>
        [.. Number().Matches(text).Select(found => double.Parse(found.Value, CultureInfo.InvariantCulture))];

    private static string ShapeOf(SourceFile source) => Number().Replace(source.Code, "0");

    private static Quantity TotalOf(List<double> numbers, int qubits, string folder) =>
        numbers.Count == 2 * qubits && numbers.Chunk(2).All(pair => pair.Min() >= 0 && pair.Sum() > 0)
            ? Formula.TotalOf([.. numbers.Chunk(2).Select(pair => (pair[0], pair[1]))], folder)
            : throw new InputException(
                $"{Path.Combine(folder, WeightsFile)}: each of the {qubits} qubits needs two weights from 0 up, not both 0"
            );

    private static SourceFile Main(bool isWeighted, double padding, long r) =>
        new(
            MainFile,
            $$"""
            import ApproxCounting.Grover.{{PlainGrover.Kickback}}, ApproxCounting.Grover.Toss;
            import ApproxCounting.Layouts.Layout;
            import Oracle.MarkItems, Oracle.NumItemQubits;

            /// # Summary
            /// One toss of the coin, to run or step through in VS Code. It returns `One`, for heads, with probability sin²(rθ).
            /// `approxcount count` with this folder tosses it at many r, and finds θ.
            operation Main() : Result {
                // There are (r − 1) / 2 Grover iterations. A padding under 1 multiplies sin θ, as the paper does.
                let r = {{QSharpLiteral.Of(r)}};
                let layout = new Layout { NumItemQubits = NumItemQubits(), Padding = {{QSharpLiteral.Of(padding)}}, FewQubits = false };
                Toss(layout, {{(isWeighted ? "Weights.PrepareItems" : "ApplyToEachA(H, _)")}}, {{PlainGrover.Kickback}}(MarkItems, _), r)
            }

            """
        );

    private static SourceFile Weights(IReadOnlyList<(double IfFalse, double IfTrue)> weights) =>
        new(
            WeightsFile,
            $$"""
            import Std.Math.ArcTan2, Std.Math.Sqrt;

            /// # Summary
            /// For each qubit, the weight of its being 0 and of its being 1.
            {{QSharpLiteral.Table(
                "Weights",
                "(Double, Double)",
                weights.Select(weight => $"({QSharpLiteral.Of(weight.IfFalse)}, {QSharpLiteral.Of(weight.IfTrue)})")
            )}}
            /// # Summary
            /// The start state, in which each item's probability is its share of the total weight.
            operation PrepareItems(items : Qubit[]) : Unit is Adj {
                for (qubit, (ifZero, ifOne)) in Std.Arrays.Zipped(items, Weights()) {
                    Ry(2.0 * ArcTan2(Sqrt(ifOne), Sqrt(ifZero)), qubit);
                }
            }

            """
        );

    [GeneratedRegex(@"-?\b[0-9]+(?:\.[0-9]*)?(?:e ?- ?[0-9]+|e[0-9]+)?")]
    private static partial Regex Number();
}
