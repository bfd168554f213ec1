using ApproxCounting.Core;
using Fractions;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Values;

/// <summary>The numbers that arithmetic is built from: constants, grids, and the entries of small tables. Each brings its error with it.</summary>
/// <param name="whole">The expression.</param>
/// <param name="reading">What works the numbers out.</param>
/// <param name="keepsAllDigits">Whether every fraction is to stay exact, and not only a short one.</param>
internal sealed class Entries(ValueExpression whole, Reading reading, bool keepsAllDigits)
{
    // The name under which a table's function reads its argument.
    private const int Argument = -1;

    public bool IsAsReleased => reading.IsAsReleased;

    public InputException Error(string cause) => whole.Error(cause);

    public Real ValueOf(Term constant) => At(constant, [Point.None])[0]!;

    public LinearForm Constant(Term constant)
    {
        var value = ValueOf(constant);
        var (near, error) = value.Approximated();
        return LinearForm.Of(near).OffBy(error, IsExact(value));
    }

    public LinearForm Grid(Term name, Variable variable, int[] wires)
    {
        var last = variable.Points.Count - 1;
        var ends = At(name, [PointOf(name, variable, 0), PointOf(name, variable, last)]);
        var (low, high) = (ends[0]!.Approximated(), ends[1]!.Approximated());
        return LinearForm
            .OfNumber(low.Near, (high.Near - low.Near) / Math.Max(1, last), wires)
            .Standing(low.Near, high.Near, 0, isExact: true)
            .OffBy(Math.Max(low.Error, high.Error), ends.All(IsExact));
    }

    /// <summary>Whether a function of one variable, or a constant, is finite and under some size at all its points.</summary>
    public bool StaysUnder(double size, Term term, Variable? variable)
    {
        var points = variable is null ? [Point.None] : variable.Points.Select((_, step) => PointOf(term, variable, step));
        return points.All(point => Math.Abs(reading.At(whole, term, point).Value) < size);
    }

    /// <summary>A function of one variable, as a table over its points.</summary>
    public LinearForm Tabulated(Term term, Variable variable, int[] wires, Calculator calculator)
    {
        if (variable.Points.Count > FunctionTable.MostEntries)
        {
            throw Error(
                Invariant(
                    $"arithmetic looks a function of {variable.Name} up in a table, and its {variable.Points.Count:N0} points are past the limit of {FunctionTable.MostEntries:N0}"
                )
            );
        }
        var points = variable.Points.Select((_, step) => variable.Probabilities?[step] == 0 ? null : PointOf(term, variable, step));
        return LookedUp(At(term, [.. points]), wires, calculator, isAddressExact: true);
    }

    /// <summary>A function's values where one of its arguments is each of the numbers that a register can hold.</summary>
    public Real[] OfHeld(Term call, Term varying, Fraction[] held, Func<Fraction, string> whenNotFinite)
    {
        var register = new Variable("a part of it", Array.ConvertAll(held, each => each.Nearest()), null)
        {
            Exactly = (step, _) => Real.Of(held[step]),
        };
        var argument = new Term(Term.Held) { Used = [Argument] };
        var term = new Term(call.Name, Array.ConvertAll(call.Parts, part => part == varying ? argument : part));
        Point[] points = [.. held.Select((_, step) => PointOf(term, register, step))];
        return reading.Entries(whole, term, points, point => whenNotFinite(held[point.StepOf(Argument)]))!;
    }

    public LinearForm LookedUp(Real?[] values, int[] address, Calculator calculator, bool isAddressExact)
    {
        var near = Array.ConvertAll(values, value => value?.Approximated());
        var entry = calculator.Entry([.. near.Select(each => each?.Near)], address, isAddressExact && values.All(IsExact));
        return near.Max(each => each?.Error) is > 0 and var error ? entry.OffBy(error, isExact: false) : entry;
    }

    private static Point PointOf(Term term, Variable variable, int step) =>
        new(new Dictionary<int, Variable> { [term.Used[0]] = variable }, _ => step);

    private bool IsExact(Real? value) => value is null || value.IsShort || (keepsAllDigits && value.Exact is not null);

    private Real?[] At(Term term, Point?[] points) =>
        reading.Entries(whole, term, points, point => $"a part of it is not a finite number{point.Where(term)}");
}
