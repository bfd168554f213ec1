namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Compares a price such as 100*exp(x + y) with a constant by comparing their logarithms, which takes a sum and no table.
/// The least or the largest of several prices is compared one price at a time.
/// </summary>
internal sealed class Logarithms(Entries entries)
{
    private static readonly Dictionary<string, string> Mirrored = new()
    {
        ["Lesser"] = "Greater",
        ["LesserOrEqual"] = "GreaterOrEqual",
        ["Greater"] = "Lesser",
        ["GreaterOrEqual"] = "LesserOrEqual",
    };

    private readonly Dictionary<Term, Term?> logarithms = [];
    private readonly Dictionary<(string, Term, Term), Term?> comparisons = [];

    /// <summary>A condition that holds exactly where this comparison does, or null if logarithms are of no help.</summary>
    public Term? InPlaceOf(Term comparison) =>
        !Mirrored.TryGetValue(comparison.Name, out var mirrored) ? null
        : comparison.Parts[1].IsConstant ? Compared(comparison.Name, comparison.Parts[0], comparison.Parts[1])
        : comparison.Parts[0].IsConstant ? Compared(mirrored, comparison.Parts[1], comparison.Parts[0])
        : null;

    private static Term Condition(string name, params Term[] parts) => new(name, parts) { IsCondition = true };

    private Term? Compared(string relation, Term side, Term bound)
    {
        if (!comparisons.TryGetValue((relation, side, bound), out var known))
            known = comparisons[(relation, side, bound)] = side.Used.Length > 1 ? Rewritten(relation, side, bound) : null;
        return known;
    }

    private Term? Rewritten(string relation, Term side, Term bound)
    {
        if (side.Name is "min" or "max" && side.Parts.Any(part => Compared(relation, part, bound) is not null))
        {
            var isOneEnough = side.Name == "min" == relation.StartsWith("Lesser", StringComparison.Ordinal);
            var each = side.Parts.Select(part => Compared(relation, part, bound) ?? Condition(relation, part, bound));
            return each.Aggregate((a, b) => Condition(isOneEnough ? "Or" : "And", a, b));
        }
        if (LogOf(side) is not { } log || LogOf(bound) is not { } logOfBound)
            return null;

        // Near the bound this is as large as the prices' own difference, so a tie that has to be assumed is stated in the user's units.
        var difference = new Term("Times", Term.Of(Rational.Of(entries.ValueOf(bound).Value)), new Term("Minus", log, logOfBound));
        return Condition(relation, difference, Term.Of(0));
    }

    // Null unless it is a product or quotient of exponentials and positive constants.
    private Term? LogOf(Term term)
    {
        if (logarithms.TryGetValue(term, out var known))
            return known;
        return logarithms[term] = (term.Name, term.Parts) switch
        {
            ("exp", [var power]) => power,
            _ when term.IsConstant => entries.ValueOf(term).Value > 0 ? new Term("ln", term) : null,
            ("Times" or "Div", [var a, var b]) when LogOf(a) is { } first && LogOf(b) is { } second =>
                new Term(term.Name == "Times" ? "Plus" : "Minus", first, second) { IsRepeated = true },
            _ => null,
        };
    }
}
