using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>Some variables, and how to build the circuit for a value of them.</summary>
/// <param name="definitions">
/// Such as "z ~ normal(0, 1) on 4 points", "p = normcdf(z - 2)" and "d ~ bernoulli(p)". "@FILE" stands for a file's lines.
/// </param>
public sealed class VariableModel(IEnumerable<string> definitions)
{
    internal const string TableName = "the variables";
    internal const string ComputedName = "the computed value";

    /// <summary>How the circuit finds the value. By default it is the way with fewer two-qubit gates in a run, among those that serve.</summary>
    public ValueCircuit? Circuit { get; init; }

    /// <summary>Whether a table is taken wherever it fits, unless <see cref="Circuit"/> says otherwise.</summary>
    public bool PrefersTable { get; init; }

    /// <summary>The most qubits of the device. Arithmetic that takes more is chosen only if no table fits.</summary>
    public int? MostQubits { get; init; }

    /// <summary>The guarantee that will be asked for, which sets how finely an inexact value is rounded. By default it keeps about nine digits.</summary>
    public Accuracy? Accuracy { get; init; }

    /// <summary>Whether a quantile will be asked for, whose search takes a run for each bit of the value.</summary>
    public bool IsForQuantile { get; init; }

    /// <summary>A range to clamp every value to.</summary>
    internal (double Low, double High)? Clamp { get; init; }

    /// <summary>The most two-qubit gates with which arithmetic may compute the value once.</summary>
    internal long MostGates { get; init; } = WireBuilder.MostCompiledGates;

    /// <summary>The value of an expression, by default of the only variable.</summary>
    /// <exception cref="InputException">A text is malformed, a value is not finite, or the circuit is past a limit.</exception>
    public RandomValue ReadValue(string? value = null)
    {
        var lines = ModelLines.In(definitions);
        RandomValue ReadBy(VariableModel model)
        {
            RandomValue Read(Reading reading) => model.ReadValue(ModelLines.Read(lines, reading), value, reading);
            return Clamp is null && !lines.Exists(ModelLines.IsNamedValue) ? ReleasedValues.Beside(Read) : Read(new Reading());
        }
        RandomValue Unconstrained(ValueCircuit? circuit) =>
            ReadBy(new VariableModel(lines) { Circuit = circuit, Accuracy = Accuracy, IsForQuantile = IsForQuantile, Clamp = Clamp });

        var chosen = ReadBy(this);
        if (Circuit is null)
            chosen.OtherCircuits = [() => Unconstrained(null), () => Unconstrained(ValueCircuit.Table), () => Unconstrained(ValueCircuit.Arithmetic)];
        return chosen;
    }

    /// <summary>The count of the points where a condition holds. Every variable must be a range of whole numbers.</summary>
    /// <exception cref="InputException">A text is malformed, or the count or its circuit is past a limit.</exception>
    public Problem ReadCount(string condition)
    {
        var reading = new Reading();
        var lines = ModelLines.In(definitions);
        var count = new PointCount(ModelLines.Read(lines, reading), condition);
        var problem = count.In(Circuit, reading);
        problem.Released =
            Circuit == ValueCircuit.Table || lines.Exists(ModelLines.IsNamedValue)
                ? null
                : () => count.In(Circuit, new Reading(isAsReleased: true));
        return problem;
    }

    internal static InputException WithAdviceOfTable(InputException refusal) =>
        new($"{refusal.Message}. {Setting.TableCircuit} takes any expression");

    private RandomValue ReadValue(Scope scope, string? value, Reading reading)
    {
        var all = scope.Variables;
        value ??= scope.AllNames.ToList() is [var only]
            ? only
            : throw new InputException($"{Setting.ValueExpression} is needed, to say how the variables combine");
        var expression = ValueExpression.Over(value, scope);
        if (Clamp is var (low, high))
            expression.Clamp(low, high);
        var variables = NeededFor(expression, all);
        var qubits = ValueGrid.LayOut(variables);
        var joint = new JointPoints(place => all[place], variables.Select(variable => all.IndexOf(variable)));

        RandomValue Make(Reading used, ArithmeticPlan? arithmetic, (Point?[] Points, Tabulated Table)? listed) =>
            new(arithmetic is null ? TableName : ComputedName, variables, new VariablePreparation(variables), qubits, listed?.Table)
            {
                Computed = arithmetic?.Value,
                Assumption = used.Assumption,
                Between = listed is var (points, table)
                    ? NearbyValues.InTable(expression, points, table)
                    : NearbyValues.Among(expression, joint),
                Sample = count => SampleOf(expression, joint, count),
                Clamp = Clamp,
                Expression = value,
                IsCondition = expression.IsCondition,
                Notes =
                [
                    .. NotesOn(variables),
                    .. Clamp is var (least, most)
                        ? [("between", Invariant($"each value is clamped to {least} to {most}, and the result is that of those values"))]
                        : Array.Empty<(string, string)>(),
                    .. arithmetic?.Notes() ?? [("circuit", Invariant($"a table of the value at {joint.Count:N0} points"))],
                ],
                Warnings =
                [
                    .. all.Except(variables).Select(unused => $"the value does not depend on {unused.Name}, which is left out"),
                    .. GridWarnings(variables),
                    .. used.Warnings,
                ],
            };

        var table = new Lazy<(Point?[] Points, Tabulated Table)>(() => ValueGrid.Tabulate(expression, joint, reading));
        var fits = qubits <= ValueGrid.MostQubits;
        var mayBeTable = fits && Circuit is null;
        if (Circuit == ValueCircuit.Arithmetic || (Circuit is null && !(fits && PrefersTable)))
        {
            var trial = reading.Fork();
            var planner = new ArithmeticPlanner(expression, all, variables, trial)
            {
                Accuracy = Accuracy,
                IsForQuantile = IsForQuantile,
                MostGates = MostGates,
            };
            try
            {
                if (!mayBeTable)
                {
                    // Its last sum is built only with the mean, and may still pass the limit on gates, for which a table is the cure.
                    var forced = Make(trial, planner.Plan(), null);
                    if (fits)
                        _ = forced.Mean();
                    return forced;
                }
                var computed = planner.AsGoodAsTable() is { } plan ? Make(trial, plan, null) : null;
                var readQubits = expression.Used.Sum(place => all[place].Bits);
                if (computed is not null && IsCheaper(computed.Mean(), readQubits, () => table.Value.Table.Values))
                    return computed;
            }
            catch (InputException refusal) when (fits)
            {
                if (!mayBeTable)
                    throw WithAdviceOfTable(refusal);
            }
        }
        ValueGrid.RequireFew(TableName, qubits);
        return Make(reading, null, table.Value);
    }

    // The variables that the value reads, and those that their chances depend on.
    private static List<Variable> NeededFor(ValueExpression expression, List<Variable> all)
    {
        var needed = expression.Used.Select(place => all[place]).ToHashSet();
        foreach (var variable in Enumerable.Reverse(all).Where(needed.Contains))
            needed.UnionWith(variable.Given?.Parents ?? []);
        return all.FindAll(needed.Contains);
    }

    internal static IEnumerable<(string, string)> NotesOn(List<Variable> variables)
    {
        const int MostListed = 17;
        var listed = variables.Count <= MostListed ? variables : variables[..3];
        foreach (var variable in listed)
            yield return ("variable", $"{variable.Name}: {variable.Description}");
        if (listed.Count < variables.Count)
            yield return ("variable", Invariant($"and {variables.Count - listed.Count} more"));
        if (variables.Exists(variable => variable.IsDiscretised))
            yield return ("grid", "the result is that of this grid, whose own error is not in the interval");
    }

    private static IEnumerable<double> SampleOf(ValueExpression expression, JointPoints joint, int count)
    {
        var reading = new Reading();
        return joint.Sample(count, byProbability: true).Select(point => reading.At(expression, expression.Root, point).Value);
    }

    // A path may have dozens of variables on one grid.
    private static IEnumerable<string> GridWarnings(List<Variable> variables) =>
        variables
            .Where(variable => variable.Warning is not null)
            .GroupBy(variable => variable.Description)
            .Select(alike => alike.First().Warning + (alike.Count() > 1 ? Invariant($". The same holds for {alike.Count() - 1} more") : ""));

    // The padding, a flag and a phase's control may each take one more qubit, and the diffusion another.
    private bool IsCheaper(Problem computed, int readQubits, Func<IEnumerable<double>> listed) =>
        !(Math.Max(computed.Computation!.Width, computed.Qubits) + 4 > MostQubits)
        && CircuitChoice.FavoursArithmetic(computed, Math.ScaleB(1, readQubits), listed);
}
