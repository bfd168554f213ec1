using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A number in a variable's definition. It keeps its expression, so that it can be worked out to any number of bits.</summary>
/// <param name="Expression">The expression that it comes from, for messages.</param>
/// <param name="Term">Its term.</param>
/// <param name="Value">It as a double.</param>
internal sealed record Constant(ValueExpression Expression, Term Term, double Value)
{
    /// <summary>Null if the text is no expression for a finite number, or reads a variable.</summary>
    public static Constant? Read(string text, Reading reading, Scope? scope = null)
    {
        try
        {
            var expression = new ValueExpression(text, scope ?? new Scope());
            if (!expression.Root.IsConstant)
                return null;
            var value = reading.Tabulate(expression, [Point.None], (_, fault) => expression.Error(fault)).Exact[0];
            return expression.IsCondition ? null : new Constant(expression, expression.Root, value);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public Real In(Reckoning reckoning) => reckoning.At(Term, Point.None);

    /// <summary>Some work on it, with as many bits as that takes.</summary>
    public T Decide<T>(Reading reading, Func<Reckoning, T> work) => reading.Decide(Expression, Term, Point.None, work);

    /// <summary>The same for a number, as a double.</summary>
    public double Derive(Reading reading, Func<Reckoning, Real> work) =>
        Decide(reading, reckoning => Reading.Sharp(reckoning, work(reckoning))).Value;
}
