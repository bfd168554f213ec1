using static ApproxCounting.Quantum.Compilation.QSharpLiteral;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>A problem's description as calls of our Q#.</summary>
/// <param name="Prepare">A call that prepares <c>items</c>.</param>
/// <param name="Oracle">A call that negates the marked <c>items</c>.</param>
/// <param name="Mark">A call that flips <c>flag</c> on them.</param>
/// <param name="Data">Functions that return the data which those calls refer to.</param>
internal sealed record ProblemCode(string Prepare, string Oracle, string Mark, string Data)
{
    public static ProblemCode Spell(Problem problem, QubitBudget budget, CircuitOptions options)
    {
        var start = Spell(problem.Preparation, budget, options.Library);
        var (prepare, startData) = problem.Payoff is null ? start : MeanCode.Spell(problem, start, options);
        var isTextbook = options.Oracle == OracleStyle.Textbook;
        if (isTextbook || problem.Oracle is not KnownOracle known)
        {
            var (mark, circuit) = isTextbook ? ($"{TextbookOracle.Operation}(items, flag)", "") : SpellUsers(problem.Oracle, budget);
            return new ProblemCode(prepare, $"{options.Library.Rules.Kickback}(Mark, items)", mark, circuit + startData);
        }
        var (oracle, data) = known is ComputedOracle
            ? ArithmeticCode.SpellOracle(problem, options)
            : Spell(known, problem.Qubits, budget, options);
        return new ProblemCode(prepare, oracle, "FlipIfMarked(Oracle, items, flag)", data + startData);
    }

    private static (string Call, string Data) Spell(KnownOracle known, int qubits, QubitBudget budget, CircuitOptions options) =>
        OraclePlans.Of(known, qubits, budget, allowsTable: options.Gates == GateSet.Device) switch
        {
            CubeTree tree => Spell(tree),
            DecodedList list => Spell(list),
            NetworkPlan plan => Spell(plan),
            var other => throw new NotSupportedException(other.GetType().Name),
        };

    private static (string Call, string Data) Spell(Preparation preparation, QubitBudget budget, QSharpLibrary library) =>
        preparation switch
        {
            BiasedPreparation(var weights) => (
                "PrepareBiased(Weights(), items)",
                Table("Weights", "(Double, Double)", weights.Select(weight => $"({Of(weight.IfFalse)}, {Of(weight.IfTrue)})"))
            ),
            GatePreparation(var gates) => ($"ApplyCircuit({Of(NeedsFewQubits(gates, 0, budget))}, Circuit(), items)", TableOf(gates)),
            QSharpPreparation(var operation) => ($"{operation.FullName}(items)", ""),
            VariablePreparation(var variables) => MeanCode.Spell(variables, library),
            _ => ("PrepareUniform(items)", ""),
        };

    private static (string Call, string Data) SpellUsers(Oracle oracle, QubitBudget budget) =>
        oracle is GateOracle(var gates, var work)
            ? ($"MarkWithCircuit({Of(NeedsFewQubits(gates, work + 1, budget))}, Circuit(), {Of(work)}, items, flag)", TableOf(gates))
            : ($"{((QSharpOracle)oracle).Operation.FullName}(items, flag)", "");

    // A gate takes fewer work qubits than it has controls.
    private static bool NeedsFewQubits(IReadOnlyList<Gate> gates, int otherWork, QubitBudget budget) =>
        budget.Excess(_ => otherWork + gates.Select(gate => gate.Qubits.Length - 2).DefaultIfEmpty().Max()) > 0;

    private static (string Call, string Data) Spell(CubeTree tree) =>
        (
            $"NegateListed({Of(tree.FewQubits)}, Cubes(), items)",
            Table("Cubes", "(Int[], Int)", tree.Entries.Select(entry => $"({Of(entry.Cube.Product)}, {Of(entry.Size)})"))
        );

    private static (string Call, string Data) Spell(DecodedList list) =>
        (
            $"ApproxCounting.Decoders.NegateDecoded({Of(list.Widths)}, Rows(), items)",
            Table("Rows", "(Int[], Int[])", list.Rows.Select(row => $"({Of(row.Shared)}, {Of(row.Lowest)})"))
        );

    private static (string Call, string Data) Spell(NetworkPlan plan)
    {
        var network = $$"""
            function Formula() : Network {
                new Network {
                    Kept = Kept(),
                    Factors = Factors(),
                    NumJoinQubits = {{Of(plan.JoinQubits)}},
                    Products = {{Of(plan.Products)}},
                    IsNegated = {{Of(plan.IsNegated)}},
                    FewQubits = {{Of(plan.FewQubits)}},
                    TableItems = {{Of(plan.Table?.Wires.Select(wire => wire - 1) ?? [])}},
                    Table = {{Of(plan.Table?.Table ?? 0)}}
                }
            }


            """;
        return ("NegateWhereTrue(Formula(), items)", $"{network}{TableOf("Kept", plan.Kept)}\n{TableOf("Factors", plan.Factors)}");
    }

    private static string TableOf(string name, IEnumerable<PlannedNode> nodes)
    {
        static string SpellBranch(Branch branch) => $"Branch({Of(branch.Pivot)}, {Of(branch.IfOne)}, {Of(branch.IfZero)})";
        static string SpellNode(PlannedNode node) =>
            $"Node({Of(node.Inputs)}, {Of(node.Tree.Count())}, {Of(node.Sum.Plain)}, [{string.Join(", ", node.Sum.Branches.Select(SpellBranch))}])";
        return Table(name, "Node[]", nodes.Select(node => $"[{string.Join(", ", node.Tree.Select(SpellNode))}]"));
    }

    private static string TableOf(IReadOnlyList<Gate> read)
    {
        static string Spelled((Gate Gate, bool? IsUndoing) each) =>
            Of(each.Gate, each.IsUndoing switch { true => "undo and", false => "and", null => each.Gate.Operation });
        return Table("Circuit", "Gate", ToffoliPairs.In([.. RelativePhaseGates.Shortened(read)]).Select(Spelled));
    }
}
