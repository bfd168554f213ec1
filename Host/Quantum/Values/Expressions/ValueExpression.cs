using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Values;

/// <summary>An expression of some named numbers, checked and made into <see cref="Term"/>s: arithmetic, comparisons and functions.</summary>
internal sealed class ValueExpression
{
    private readonly Scope scope;

    /// <param name="text">The expression. One that is just a name needs no brackets, whatever it holds.</param>
    /// <param name="names">The names that it may use.</param>
    public ValueExpression(string text, IReadOnlyList<string> names)
        : this(text, new Scope { Names = [.. names] }) { }

    public ValueExpression(string text, Scope scope)
    {
        Text = text;
        this.scope = scope;
        IsOneName = scope.Names.Contains(text.Trim()) || ValueSyntax.IsPhrase(text);
        Root = IsOneName ? Named(text.Trim()) : Build(ValueSyntax.Parse(text));
        ValueSyntax.RequireShallow(text, Root);
    }

    public string Text { get; }

    public Term Root { get; private set; }

    public bool IsOneName { get; }

    public bool IsCondition => Root.IsCondition;

    /// <summary>The places of the names that it reads.</summary>
    public IReadOnlyList<int> Used => Root.Used;

    /// <summary>An expression that must read some of a scope's names.</summary>
    public static ValueExpression Over(string text, Scope scope) =>
        new ValueExpression(text, scope) is { Used.Count: > 0 } expression
            ? expression
            : throw new InputException($"the expression {Excerpt.Of(text)} reads none of {string.Join(", ", scope.Names.Take(20))}");

    public string NameAt(int place) => scope.Names[place];

    /// <summary>Moves every value that lies outside a range to its nearer end. The ends are taken for the decimals that they print as.</summary>
    public void Clamp(double low, double high)
    {
        static Term Typed(double end) => Term.Of(Rational.OfDecimal(FormattableString.Invariant($"{end:R}")));
        Root = IsCondition
            ? throw Error($"it is true or false, and {Setting.Between} is for a number")
            : new Term("min", new Term("max", Root, Typed(low)), Typed(high));
    }

    public InputException Error(string cause) => ValueSyntax.Error(Text, cause);

    private Term Build(Term written)
    {
        if (written.Name == Term.Word)
            return Named(written.Text);
        if (written.Name == Term.Literal)
            return scope.Shared($"{written} {written.IsCondition}", written);
        return scope.Shared(Checked(written.Name, Array.ConvertAll(written.Parts, Build)));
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
        List<string> Matching(StringComparison how) => [.. scope.AllNames.Where(each => each.Equals(name, how))];
        var matches = Matching(StringComparison.Ordinal) is [_, ..] exact ? exact : Matching(StringComparison.OrdinalIgnoreCase);
        if (matches is [var only])
            return scope.Values.GetValueOrDefault(only) ?? At(scope.Names.IndexOf(only));
        return matches is [] && name is "pi" or "Pi" or "PI"
            ? scope.Shared(Term.Pi, new Term(Term.Pi))
            : throw Error(
                matches is []
                    ? $"nothing is called {Excerpt.Of(name)}: the names are {string.Join(", ", scope.AllNames.Take(20).Select(each => Excerpt.Of(each)))}"
                    : $"{matches.Count} columns are called {Excerpt.Of(name)}"
            );
    }

    private Term At(int place) =>
        scope.Shared(
            $"#{place}",
            new Term(Term.Named) { Used = [place], IsTruth = scope.Variables.ElementAtOrDefault(place)?.IsTruth == true }
        );
}
