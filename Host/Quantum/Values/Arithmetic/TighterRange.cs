using Fractions;
using Bounds = (Fractions.Fraction Low, Fractions.Fraction High);

namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Bounds a value more closely than its arithmetic does, which takes every operand for independent of the others. It uses two facts. In a
/// branch of an <c>if</c>, the condition holds. And a part that is read twice has one value: so its range is cut into slices, and the whole
/// is bounded on each.
/// </summary>
/// <param name="compiled">The parts that the circuit computes, with their bounds.</param>
/// <param name="entries">What works constants out.</param>
internal sealed class TighterRange(IReadOnlyDictionary<Term, LinearForm> compiled, Entries entries)
{
    // A part is cut finely only if a few slices show that it pays.
    private const int FewSlices = 16;
    private const int Slices = 2048;
    private const int MostSlicedParts = 4;
    private const int MostSteps = 100_000;

    // Narrower by less than this share, the bounds would save too few queries to be worth another circuit.
    private static readonly Fraction LeastGain = new(1, 4);
    private static readonly string[] Followed = ["Plus", "Minus", "Negate", "Times", "Div", "min", "max", "abs", "if"];

    private int steps;

    /// <summary>The form of a value, with closer bounds if any are found.</summary>
    public LinearForm Of(Term root)
    {
        var form = compiled[root];
        var bounds = In(root, new Case([]));
        foreach (var part in ReadTwice(root).Take(MostSlicedParts))
        {
            var rough = Meet(bounds, BySlicesOf(part, root, FewSlices));
            if (IsNarrower(rough, bounds))
                bounds = Meet(rough, BySlicesOf(part, root, Slices));
        }
        return IsNarrower(bounds, (form.Low, form.High)) ? form.Within(bounds.Low, bounds.High) : form;
    }

    private static bool IsNarrower(Bounds a, Bounds b) => a.Low <= a.High && a.High - a.Low < (1 - LeastGain) * (b.High - b.Low);

    private static Bounds Meet(Bounds a, Bounds b) => (Rational.Max(a.Low, b.Low), Rational.Min(a.High, b.High));

    private static Bounds Span(params Fraction[] ends) => (ends.Min(), ends.Max());

    private static Bounds Product(Bounds a, Bounds b) => Span(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High);

    // A part that is looked up whole has no compiled operands, and its bounds are exact already.
    private bool IsFollowed(Term term) =>
        !term.IsConstant && Followed.Contains(term.Name) && term.Parts.All(part => part.IsConstant || compiled.ContainsKey(part));

    private Bounds Known(Term term) =>
        (compiled.GetValueOrDefault(term) ?? entries.Constant(term)) is var form ? (form.Low, form.High) : default;

    // Nearest to the root first.
    private IEnumerable<Term> ReadTwice(Term root)
    {
        var reads = new Dictionary<Term, int>();
        var open = new Queue<Term>([root]);
        while (open.TryDequeue(out var term))
        {
            foreach (var part in IsFollowed(term) ? term.Parts.Where(part => !part.IsConstant && !part.IsTruth) : [])
            {
                reads[part] = reads.GetValueOrDefault(part) + 1;
                if (reads[part] == 1)
                    open.Enqueue(part);
                else if (reads[part] == 2)
                    yield return part;
            }
        }
    }

    private Bounds BySlicesOf(Term part, Term root, int slices)
    {
        var whole = Known(part);
        Fraction Cut(int slice) => whole.Low + (whole.High - whole.Low) * slice / slices;
        var found = Enumerable.Range(0, slices).Select(slice => In(root, new Case(new() { [part] = (Cut(slice), Cut(slice + 1)) }))).ToList();
        return (found.Min(each => each.Low), found.Max(each => each.High));
    }

    private Bounds In(Term term, Case where)
    {
        if (where.Found.TryGetValue(term, out var bounds))
            return bounds;
        bounds = Known(term);
        if (where.Given.TryGetValue(term, out var given))
            bounds = Meet(bounds, given);
        else if (IsFollowed(term) && ++steps <= MostSteps)
            bounds = Meet(bounds, term.Name == "if" ? OfChoice(term, where) : OfStep(term, [.. term.Parts.Select(part => In(part, where))]));
        return where.Found[term] = bounds;
    }

    private Bounds OfStep(Term term, Bounds[] parts) =>
        (term.Name, parts) switch
        {
            ("Plus", [var a, var b]) => (a.Low + b.Low, a.High + b.High),
            ("Minus", [var a, var b]) => (a.Low - b.High, a.High - b.Low),
            ("Negate", [var a]) => (-a.High, -a.Low),
            ("Times", [var a, var b]) => Product(a, b),
            ("Div", [var a, var b]) when b.Low <= b.High && (b.Low > 0 || b.High < 0) => Product(a, (1 / b.High, 1 / b.Low)),
            ("min", _) => (parts.Min(each => each.Low), parts.Min(each => each.High)),
            ("max", _) => (parts.Max(each => each.Low), parts.Max(each => each.High)),
            ("abs", [var a]) => (Rational.Max(0, Rational.Max(a.Low, -a.High)), Rational.Max(a.High, -a.Low)),
            _ => Known(term),
        };

    private Bounds OfChoice(Term choice, Case where)
    {
        Bounds OfBranch(Term branch, bool holds)
        {
            var given = new Dictionary<Term, Bounds>(where.Given);
            foreach (var (part, bounds) in FactsOf(choice.Parts[0], holds))
                given[part] = Meet(bounds, given.TryGetValue(part, out var before) ? before : In(part, where));
            return In(branch, new Case(given));
        }
        var ifTrue = OfBranch(choice.Parts[1], holds: true);
        var ifFalse = OfBranch(choice.Parts[2], holds: false);
        return Span(ifTrue.Low, ifTrue.High, ifFalse.Low, ifFalse.High);
    }

    // The bounds that computed parts have where a condition holds, or where it fails.
    private IEnumerable<(Term Part, Bounds Bounds)> FactsOf(Term condition, bool holds)
    {
        if (++steps > MostSteps)
            return [];
        if (condition.Name == "Not")
            return FactsOf(condition.Parts[0], !holds);
        if (condition.Name == (holds ? "And" : "Or"))
            return [.. condition.Parts.SelectMany(part => FactsOf(part, holds))];
        if (condition is not { Name: "Lesser" or "LesserOrEqual" or "Greater" or "GreaterOrEqual", Parts: [var left, var right] })
            return [];
        var (lower, upper) = condition.Name.StartsWith("Lesser", StringComparison.Ordinal) == holds ? (left, right) : (right, left);
        return upper.IsConstant && !lower.IsConstant ? [.. Sides(lower, "max").Select(part => (part, (Known(part).Low, Known(upper).High)))]
            : lower.IsConstant && !upper.IsConstant ? [.. Sides(upper, "min").Select(part => (part, (Known(lower).Low, Known(part).High)))]
            : [];
    }

    // If the largest of several parts is under a bound, then each is.
    private IEnumerable<Term> Sides(Term side, string extreme) =>
        side.Name == extreme && ++steps <= MostSteps
            ? side.Parts.SelectMany(part => Sides(part, extreme)).Concat(compiled.ContainsKey(side) ? [side] : [])
            : compiled.ContainsKey(side) && !side.IsConstant ? [side] : [];

    // The points at which some parts are within given bounds. If there is no such point, any bounds that are found for it are right.
    private sealed record Case(Dictionary<Term, Bounds> Given)
    {
        public Dictionary<Term, Bounds> Found { get; } = [];
    }
}
