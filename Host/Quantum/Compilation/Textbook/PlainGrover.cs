namespace ApproxCounting.Quantum.Compilation;

/// <summary>
/// The library of a small exported project: the built-in Grover.qs with Std's gates in the place of our cheap ones, so that it needs no other
/// file but Layouts.qs. An edited copy of the two runs in the place of the built-in two.
/// </summary>
internal static class PlainGrover
{
    /// <summary>The operation that makes a phase oracle of one that flips a flag.</summary>
    public const string Kickback = "NegateMarkedItems";

    public const string GroverFile = $"{ProjectFiles.LibraryFolder}Grover.qs";
    private const string LayoutsFile = $"{ProjectFiles.LibraryFolder}Layouts.qs";

    private static readonly (string Cheap, string Plain)[] Respellings =
    [
        ("import ApproxCounting.Preparations.PreparePadding;\n", ""),
        ("import ApproxCounting.Products.FlipIfAllUpToPhase, ApproxCounting.Products.NegateIfAll;", "import Std.Math.ArcSin;"),
        ("FlipIfMarked;", $"FlipIfMarked;\nexport {Kickback};"),
        ("PreparePadding(layout.Padding, qubit);", "X(qubit);\n        Ry(-2.0 * ArcSin(layout.Padding), qubit);"),
        (
            "NegateIfAll(layout.FewQubits, register);",
            "if Length(register) > 0 {\n            Controlled Z(register[1...], register[0]);\n        }"
        ),
        ("FlipIfAllUpToPhase(true, [flag] + padding, heads);", "Controlled X([flag] + padding, heads);"),
    ];

    private const string KickbackCode = $$"""

        /// # Summary
        /// Negates the items on which `mark` flips a flag, by phase kickback: flipping a flag in |−⟩ negates the state.
        /// Flipping one in |+⟩ does nothing, so controls only have to choose the flag's state.
        operation {{Kickback}}(mark : (Qubit[], Qubit) => Unit is Adj, items : Qubit[]) : Unit is Adj + Ctl {
            body ... {
                Controlled {{Kickback}}([], (mark, items));
            }
            controlled (controls, ...) {
                use flag = Qubit();
                within {
                    Controlled X(controls, flag);
                    H(flag);
                } apply {
                    mark(items, flag);
                }
            }
        }

        """;

    public static IReadOnlyList<SourceFile> Sources { get; } = [new(GroverFile, Respelled() + KickbackCode), BuiltIn(LayoutsFile)];

    /// <summary>Whether these files of a project's library are such a copy, which has none of the folders below Grover.qs.</summary>
    public static bool IsCopy(IEnumerable<SourceFile> library) =>
        !library.Any(source => source.Name[ProjectFiles.LibraryFolder.Length..].Contains('/'))
        && library.Any(source => source.Name == GroverFile && source.Uses(Kickback));

    /// <summary>The whole library, with a copy's files in the place of the built-in ones.</summary>
    public static List<SourceFile> Completed(IEnumerable<SourceFile> copy) =>
        [.. copy.UnionBy(EmbeddedFiles.QSharpLibrary, source => source.Name)];

    public static SourceFile BuiltIn(string name) => EmbeddedFiles.QSharpLibrary.Single(source => source.Name == name);

    private static string Respelled() => Respellings.Aggregate(BuiltIn(GroverFile).Text, (text, each) => text.Replace(each.Cheap, each.Plain));
}
