using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Values;

/// <summary>An expression of some named numbers, checked and made into <see cref="Term"/>s: arithmetic, comparisons and functions.</summary>
internal sealed class ValueExpression
{
    private readonly IReadOnlyList<string> names;
    private readonly Func<int, bool> isTruth;
    private readonly Dictionary<string, Term> known = [];
    private readonly Dictionary<Term, int> numbers = [];

    /// <param name="text">The expression. One that is just a name needs no brackets, whatever it holds.</param>
    /// <param name="names">The names that it may use.</param>
    /// <param name="isTruth">Whether the name at a place can stand for a condition; by default none can.</param>
    public ValueExpression(string text, IReadOnlyList<string> names, Func<int, bool>? isTruth = null)
    {
        Text = text;
        this.names = names;
        this.isTruth = isTruth ?? (_ => false);
        IsOneName = names.Contains(text.Trim()) || ValueSyntax.IsPhrase(text);
        Root = IsOneName ? Named(text.Trim()) : Build(ValueSyntax.Parse(text));
    }

    public string Text { get; }

    public Term Root { get; }

    public bool IsOneName { get; }

    public bool IsCondition => Root.IsCondition;

    /// <summary>The places of the names that it reads.</summary>
    public IReadOnlyList<int> Used => Root.Used;

    /// <summary>An expression that must read some of these variables.</summary>
    public static ValueExpression Over(string text, IReadOnlyList<Variable> variables) =>
        Over(text, [.. variables.Select(variable => variable.Name)], place => variables[place].IsTruth);

    /// <summary>One that must read some of these names.</summary>
    public static ValueExpression Over(string text, IReadOnlyList<string> names, Func<int, bool>? isTruth = null) =>
        new ValueExpression(text, names, isTruth) is { Used.Count: > 0 } expression
            ? expression
            : throw new InputException($"the expression {Excerpt.Of(text)} reads none of {string.Join(", ", names.Take(20))}");

    public string NameAt(int place) => names[place];

    public InputException Error(string cause) => ValueSyntax.Error(Text, cause);

    private Term Build(Term written)
    {
        if (written.Name == Term.Word)
            return Named(written.Text);
        if (written.Name == Term.Literal)
            return Shared($"{written} {written.IsCondition}", written);
        var term = Checked(written.Name, Array.ConvertAll(written.Parts, Build));
        return Shared($"{written.Name} {string.Join(' ', term.Parts.Select(part => numbers[part]))}", term);
    }

    private Term Checked(string name, Term[] parts)
    {
        if (name == "Negate" && parts is [{ Name: "Negate", Parts: [{ Name: "Negate" } negatedOnce] }])
            return negatedOnce;
        if (name is "And" or "Or" or "Not")
            return new Term(name, Array.ConvertAll(parts, Truth)) { IsCondition = true };
        if (name == "if")
        {
            if (parts is not [var condition, var ifTrue, var ifFalse])
                throw Error("if takes a condition and two values");
            var areTruths = ifTrue.IsTruth && ifFalse.IsTruth;
            return new Term(name, Truth(condition), ifTrue, ifFalse)
            {
                IsCondition = ifTrue.IsCondition && ifFalse.IsCondition,
                IsTruth = areTruths,
            };
        }
        if (ValueFunctions.Relations.ContainsKey(name))
        {
            return parts.Any(part => part.IsCondition) && !parts.All(part => part.IsTruth)
                ? throw Error("it compares true or false with a number: write 1 < x < 3 as 1 < x and x < 3")
                : new Term(name, parts) { IsCondition = true };
        }
        return ValueFunctions.Has(name, parts.Length)
            ? new Term(name, parts)
            : throw Error($"there is no function {name} of {parts.Length} argument(s): there are {ValueFunctions.Listing}");
    }

    private Term Truth(Term term) =>
        term.IsTruth
            ? term
            : throw Error("a number stands where true or false must: write x == 1 for a number, and not (x > 1) with its brackets");

    private Term Named(string name)
    {
        List<int> Matching(StringComparison how) => [.. Enumerable.Range(0, names.Count).Where(place => names[place].Equals(name, how))];
        var places = Matching(StringComparison.Ordinal) is [_, ..] exact ? exact : Matching(StringComparison.OrdinalIgnoreCase);
        if (places is [var only])
            return Shared($"#{only}", new Term(Term.Named) { Used = [only], IsTruth = isTruth(only) });
        return places is [] && name is "pi" or "Pi" or "PI"
            ? Shared(Term.Pi, new Term(Term.Pi))
            : throw Error(
                places is []
                    ? $"nothing is called {Excerpt.Of(name)}: the names are {string.Join(", ", names.Take(20).Select(each => Excerpt.Of(each)))}"
                    : $"{places.Count} columns are called {Excerpt.Of(name)}"
            );
    }

    // The first term that was made with this key.
    private Term Shared(string key, Term term)
    {
        if (known.TryAdd(key, term))
            numbers[term] = numbers.Count;
        return known[key];
    }
}
