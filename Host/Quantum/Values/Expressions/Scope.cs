namespace ApproxCounting.Quantum.Values;

/// <summary>The names that expressions may use, and the terms made so far. Expressions of one scope share their common parts.</summary>
internal sealed class Scope
{
    private readonly Dictionary<string, Term> known = [];
    private readonly Dictionary<Term, int> numbers = [];

    /// <summary>The name at each place: a column, a register or a variable.</summary>
    public List<string> Names { get; init; } = [];

    /// <summary>The variable at each place, if the names are those of variables.</summary>
    public List<Variable> Variables { get; } = [];

    /// <summary>The named values, such as s in "s = 100*exp(z)". A term that reads one has that very term as its part.</summary>
    public Dictionary<string, Term> Values { get; } = [];

    public IEnumerable<string> AllNames => Names.Concat(Values.Keys);

    public void Add(Variable variable)
    {
        Names.Add(variable.Name);
        Variables.Add(variable);
    }

    public void Add(string name, Term value)
    {
        value.IsNamedValue = value.Parts is not [];
        Values[name] = value;
    }

    /// <summary>The first term that was made with the same function of the same parts.</summary>
    public Term Shared(Term term) => Shared($"{term.Name} {string.Join(' ', term.Parts.Select(part => numbers[part]))}", term);

    /// <summary>The first term that was made with this key.</summary>
    public Term Shared(string key, Term term)
    {
        if (known.TryAdd(key, term))
            numbers[term] = numbers.Count;
        else
            known[key].IsRepeated = true;
        return known[key];
    }
}
