namespace ApproxCounting.Quantum.Values;

/// <summary>
/// Writes exp(f(x) + g(y) + …) as exp(f(x))·exp(g(y))·…. Each factor is a small table, where the whole would be a large one of a rounded sum.
/// Along a path, each step's product is the one before times one more factor, and is made the same term so that it is computed once.
/// </summary>
internal sealed class ExpFactors
{
    // The place under which a sum's constant is kept.
    private const int Constant = int.MaxValue;

    private readonly Dictionary<Term, SortedDictionary<int, Term>?> splits = [];
    private readonly Dictionary<string, Term> factors = [];
    private readonly Dictionary<(Term, Term), Term> products = [];

    /// <summary>Terms that add up to this one, each of one variable and the last of none; null if there are none such.</summary>
    public IReadOnlyCollection<Term>? SummandsOf(Term term) => Split(term)?.Values;

    public Term ProductOf(IEnumerable<Term> summands) => summands.Select(FactorOf).Aggregate(Times);

    private Term FactorOf(Term summand)
    {
        factors.TryAdd($"{summand}", new Term("exp", summand));
        return factors[$"{summand}"];
    }

    private Term Times(Term before, Term factor)
    {
        products.TryAdd((before, factor), new Term("Times", before, factor) { IsNamedValue = !factor.IsConstant });
        return products[(before, factor)];
    }

    private SortedDictionary<int, Term>? Split(Term term)
    {
        if (splits.TryGetValue(term, out var known))
            return known;
        return splits[term] = (term.Name, term.Parts) switch
        {
            _ when term.Used.Length <= 1 => new() { [term.IsConstant ? Constant : term.Used[0]] = term },
            ("Plus", [var a, var b]) => Sum(Split(a), Split(b)),
            ("Minus", [var a, var b]) => Sum(Split(a), Each(b, part => new Term("Negate", part))),
            ("Negate", [var a]) => Each(a, part => new Term("Negate", part)),
            ("Times", [{ IsConstant: true } factor, var b]) => Each(b, part => new Term("Times", factor, part)),
            ("Times" or "Div", [var a, { IsConstant: true } factor]) => Each(a, part => new Term(term.Name, part, factor)),
            _ => null,
        };
    }

    private SortedDictionary<int, Term>? Each(Term term, Func<Term, Term> change) =>
        Split(term) is { } parts ? new(parts.ToDictionary(part => part.Key, part => change(part.Value))) : null;

    // A sum of two is named, so that its text stays short however often a path has doubled it.
    private static SortedDictionary<int, Term>? Sum(SortedDictionary<int, Term>? first, SortedDictionary<int, Term>? second)
    {
        if (first is null || second is null)
            return null;
        var sum = new SortedDictionary<int, Term>(first);
        foreach (var (place, part) in second)
            sum[place] = sum.TryGetValue(place, out var before) ? new Term("Plus", before, part) { IsNamedValue = true } : part;
        return sum;
    }
}
