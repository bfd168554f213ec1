using System.Collections.Concurrent;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>The Q# programs of one problem: our library, the user's sources, and a generated file with the data and an entry point.</summary>
internal sealed class EntryPoints(Problem problem, double padding, CircuitOptions options)
{
    private static readonly string[] Imported =
        ["Gates", "Grover", "Layouts", "Lists", "Literals", "Networks", "PhaseEstimation", "Preparations", "Products", "Sections"];

    private readonly ConcurrentDictionary<CircuitRole, ProblemCode> codes = [];

    public int RegisterSize => problem.Qubits + (padding < 1 ? 1 : 0);

    /// <summary>What a device runs: the iterations, and the last query unless the host is to make it.</summary>
    public CircuitRole Shot => new(HasLastQuery: problem.HasUsersOracle || options.MeasuresHeads);

    /// <summary>Whether programs of sections begin with the preparation as one more, for <see cref="RepeatedPreparation"/>.</summary>
    public bool PreparesOnce =>
        problem.Preparation is VariablePreparation && problem.Payoff?.Computation is null && options.Library.Rules.AllowsShortCuts;

    /// <summary>Preparation, one iteration and measurement, as three sections.</summary>
    public Package CoinSections(CircuitRole role) => Sections(role, "EmitTossParts");

    /// <summary>
    /// Those three, and then the same without the padding. The second coin's register is a part of the first's, which is never measured,
    /// so the compiler gives it the same qubits.
    /// </summary>
    public Package BothCoins()
    {
        var padded = Emitting("EmitTossParts", Layout(Shot));
        var plain = Emitting("EmitTossParts", $"Layout({QSharpLiteral.Of(problem.Qubits)}, 1.0, false)");
        return Calling(Shot, $"{FirstSection(Shot)}let padded = {padded}; NextSection(); padded + {plain}");
    }

    /// <summary>Preparation, oracle and diffusion, as three sections.</summary>
    public Package IterationSections => Sections(Shot, "EmitIterationParts");

    /// <summary>One query, on the items and then the flag, followed by a measurement of each.</summary>
    public Package Query => Calling(Shot, $"EmitOracle({Layout(Shot)}, Mark)");

    /// <summary>One controlled rotation, on the register and then the control.</summary>
    public Package ControlledRotation => Sections(new CircuitRole(PhaseBits: 1), "EmitRotationUnderControl");

    /// <summary>One toss. It returns whether a marked item was measured.</summary>
    public Package Toss(long r) => Calling(CircuitRole.Toss, Invariant($"[Toss({Layout(CircuitRole.Toss)}, Prepare, Oracle, {r})]"));

    /// <summary>One toss whose heads is a bit in one qubit of the register, which is measured itself.</summary>
    public Package TossOf(int qubit, bool bit, long r)
    {
        var prepare = Invariant($"use register = Qubit[{RegisterSize}]; PrepareAmplifiedState({Layout(Shot)}, Prepare, Oracle, {r}, register); ");
        var choose = Invariant($"let payoff = register[{qubit}]; {(bit ? "" : "X(payoff); ")}");
        return Calling(Shot, $"{prepare}{choose}let heads = MResetZ(payoff); ResetAll(register); [heads]");
    }

    /// <summary>One toss beside some idle qubits.</summary>
    public Package TossBeside(int qubits, long r) =>
        Calling(CircuitRole.Toss, Invariant($"use idle = Qubit[{qubits}]; [Toss({Layout(CircuitRole.Toss)}, Prepare, Oracle, {r})]"));

    /// <summary>One toss without the last query. It returns the register.</summary>
    public Package Sample(long r) => Calling(Shot, "Sample", Invariant($", {r}"));

    /// <summary>Phase estimation of G. It returns the phase, lowest bit first.</summary>
    public Package Phase(int bits) => Calling(new CircuitRole(PhaseBits: bits), "MeasureRotationPhase", Invariant($", {bits}"));

    /// <summary>Phase estimation with placeholders for the powers of G.</summary>
    public Package PhaseReadout(int bits) => Calling(Shot, Invariant($"EmitPhaseReadout({bits})"));

    /// <summary>The Hadamard test of a power of G. It returns the control.</summary>
    public Package Test(long power) =>
        Calling(new CircuitRole(PhaseBits: 1), "ApproxCounting.HadamardTest.TestRotation", Invariant($", {power}"));

    /// <summary>The Hadamard test with a placeholder for the power of G.</summary>
    public Package TestReadout => Calling(Shot, "EmitTestReadout()");

    /// <summary>One call of the user's operation. An oracle is called on the start state, or on |0…0⟩.</summary>
    public Package UsersCall(bool isPrepared)
    {
        var query = problem.HasUsersOracle ? "use flag = Qubit(); Mark(items, flag); Reset(flag); " : "";
        var prepare = isPrepared ? "Prepare(items); " : "";
        return Calling(Shot, Invariant($"use items = Qubit[{problem.Qubits}]; {prepare}{query}MResetEachZ(items)"));
    }

    /// <summary>The AND that is right only up to a phase, on qubits 0 and 1 into 2.</summary>
    public Package And => Calling(Shot, "use qubits = Qubit[3]; ApproxCounting.CheapGates.ApplyAnd(qubits[0], qubits[1], qubits[2]); []");

    /// <summary>Whether other options for the same coin lead to the same plan of a shot.</summary>
    public bool HasSameShotAs(EntryPoints other) => Layout(Shot) == other.Layout(Shot) && CodeFor(Shot) == other.CodeFor(Shot);

    public string Layout(CircuitRole role)
    {
        var budget = BudgetFor(role);
        var isNarrow = Prices.NegateWork(RegisterSize + (role.PhaseBits > 0 ? 1 : 0), fewQubits: false) > budget.Calls[0].Work;
        return $"Layout({QSharpLiteral.Of(problem.Qubits)}, {QSharpLiteral.Of(padding)}, {QSharpLiteral.Of(isNarrow)})";
    }

    public Package Calling(CircuitRole role, string body)
    {
        var code = CodeFor(role);
        var entry = $$"""
            // Generated by approxcount: the problem's data, and the circuit to run.
            {{string.Join('\n', Imported.Select(name => $"import ApproxCounting.{name}.*;"))}}

            @EntryPoint()
            operation Run() : Result[] {
                {{body}}
            }

            operation Prepare(items : Qubit[]) : Unit is Adj {
                {{code.Prepare}};
            }

            operation Oracle(items : Qubit[]) : Unit is Adj + Ctl {
                {{code.Oracle}};
            }

            operation Mark(items : Qubit[], flag : Qubit) : Unit is Adj {
                {{code.Mark}};
            }

            {{code.Data}}

            """;
        var user = options.Oracle == OracleStyle.Textbook ? Textbook : problem.User?.Package ?? Package.Empty;
        var library = LibraryFiles.For(problem, options.Library, options.Gates);
        return user with { Sources = [.. user.Sources, .. library, new SourceFile(ProjectFiles.EntryFile, entry)] };
    }

    private ProblemCode CodeFor(CircuitRole role)
    {
        // Without a limit, the last query changes nothing, and one plan serves both.
        var planned = options is { MaxQubits: null, FewQubits: false } ? new CircuitRole(PhaseBits: Math.Min(1, role.PhaseBits)) : role;
        return codes.GetOrAdd(planned, _ => ProblemCode.Spell(problem, BudgetFor(planned), options));
    }

    private Package Textbook => field ??= Package.Empty with { Sources = TextbookOracle.SourcesOf(problem, options.Gates) };

    private Package Calling(CircuitRole role, string operation, string moreArguments) =>
        Calling(role, $"{operation}({Layout(role)}, Prepare, Oracle{moreArguments})");

    private Package Sections(CircuitRole role, string operation) =>
        Calling(role, $"{FirstSection(role)}{Emitting(operation, Layout(role))}");

    private string FirstSection(CircuitRole role) => PreparesOnce ? $"EmitPreparation({Layout(role)}, Prepare); " : "";

    private string Emitting(string operation, string layout) =>
        $"{operation}({layout}, {(PreparesOnce ? "StandInForPreparation" : "Prepare")}, Oracle)";

    // However few qubits are asked for, the oracle may take those that the diffusion and the last query need anyway.
    private QubitBudget BudgetFor(CircuitRole role)
    {
        var paddingQubits = RegisterSize - problem.Qubits;
        var phaseControls = role.PhaseBits > 0 ? 1 : 0;
        var needed = Math.Max(Prices.NegateWork(RegisterSize + phaseControls, fewQubits: true), role.HasLastQuery ? 1 + paddingQubits : 0);
        var work = Math.Max(needed, options.FewQubits ? 0 : (options.MaxQubits ?? QubitBudget.Unlimited) - RegisterSize - role.PhaseBits);
        return new QubitBudget(role.HasLastQuery ? [(paddingQubits, work), (1, work - 1)] : [(paddingQubits + phaseControls, work)]);
    }
}

/// <summary>What a program holds besides the register and its iterations, which takes from the qubits that the oracle may have.</summary>
/// <param name="HasLastQuery">Whether it ends with a query onto a flag.</param>
/// <param name="PhaseBits">The qubits that control the iterations, if it estimates a phase.</param>
internal readonly record struct CircuitRole(bool HasLastQuery = false, int PhaseBits = 0)
{
    public static CircuitRole Toss => new(HasLastQuery: true);
}
