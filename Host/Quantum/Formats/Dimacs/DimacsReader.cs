using System.Globalization;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Reads one DIMACS text into a <see cref="Formula"/>.</summary>
internal sealed class DimacsReader(string name, bool needsHeader)
{
    public const int MostVariables = 1_000_000;
    public const int MostNumbers = 1_000_000;

    private readonly List<Clause> clauses = [];
    private readonly List<int> open = [];
    private readonly Dictionary<int, (double Weight, int Line)> weights = [];
    private HashSet<int>? shown;
    private (int Variables, long Clauses)? header;
    private (int Variable, int Line) largest;
    private (string Name, int Line)? declaredType;
    private int clausesRead;
    private bool isXor;
    private int openedOn;
    private int lastLiteralOn;
    private int numbers;
    private int line;

    public List<string> Warnings { get; } = [];

    public Formula Read(string text)
    {
        var hasEnded = false;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            line++;
            var words = text[range].Split((char[]?)null, MostNumbers + 2, StringSplitOptions.RemoveEmptyEntries);
            if (words is [])
                continue;
            if (words[0][0] is 'c' or 'C')
                ReadComment([.. words.Select(word => word.ToLowerInvariant())]);
            else if (words is ["%"] or ["%", "0"] || (hasEnded && words is ["0"]))
                hasEnded = true; // SATLIB files close with "%" and a "0" that is no clause.
            else if (hasEnded)
                throw Error("there is more after the '%' line that ends the formula");
            else if (words[0] is "p" or "P")
                ReadHeader(words);
            else
                ReadLiterals(words);
        }
        return Finish();
    }

    private static IEnumerable<string> BeforeComment(string[] words) => words.TakeWhile(word => word is not ("c" or "C"));

    private void ReadHeader(string[] words)
    {
        if (
            BeforeComment(words).ToArray() is not [_, var format, var variables, var count]
            || !format.Equals("cnf", StringComparison.OrdinalIgnoreCase)
            || !variables.All(char.IsAsciiDigit)
            || !long.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var clauseCount)
        )
        {
            throw Error($"the header must be 'p cnf VARIABLES CLAUSES', not {TextInput.Quote(string.Join(' ', words))}");
        }

        var earlier = header;
        header =
            int.TryParse(variables, CultureInfo.InvariantCulture, out var variableCount) && variableCount <= MostVariables
                ? (variableCount, clauseCount)
                : throw Error(
                    $"{TextInput.Quote(variables)} variables are past the limit: "
                        + $"{Problem.MostItemQubits} can be counted, and {MostVariables:N0} declared"
                );

        // Some published benchmarks repeat their header before the first clause.
        if (earlier is not null && (earlier != header || clauses.Count > 0))
            throw Error("this is a second header: keep one formula to a file");
    }

    private void ReadComment(string[] words)
    {
        switch (words)
        {
            case ["c", "p", "show", .. var variables]:
                ReadShown(variables);
                break;
            case ["c", "ind", .. var variables]:
                ReadShown(variables);
                break;
            case ["c", "p", "weight", .. var rest]:
                ReadWeight([.. BeforeComment(rest)]);
                break;
            case ["c", "t", "mc" or "wmc" or "pmc" or "pwmc" or "wpmc"]:
                declaredType = (words[2], line);
                break;
            case ["c", "weights", [>= '0' and <= '9' or '.', ..], ..]:
                throw Error("'c weights' lines are not read: write 'c p weight LITERAL WEIGHT 0' for each literal");
            case ["c", "must", "multiply", "by", ..] when words.ElementAtOrDefault(4) != "1":
                throw Error("a preprocessor left a factor here that is not applied: delete the line, and multiply the result yourself");
        }
    }

    private void ReadShown(string[] words)
    {
        shown ??= [];
        foreach (var variable in BeforeComment(words).Select(Literal).Where(literal => literal != 0))
            shown.Add(variable > 0 ? variable : throw Error($"a projection lists variables, and {variable} is a negated one"));
    }

    private void ReadWeight(string[] words)
    {
        if (words is not ([_, _] or [_, _, "0"]) || Literal(words[0]) is not (var literal and not 0))
            throw Error("a weight line must be 'c p weight LITERAL WEIGHT 0'");
        var parts = words[1]
            .Split('/')
            .Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN)
            .ToArray();
        var weight = parts switch
        {
            [var whole] => whole,
            [var above, var below] => above / below,
            _ => double.NaN,
        };
        if (
            !double.IsFinite(weight)
            || (weight == 0 && words[1].TakeWhile(letter => letter is not ('e' or '/')).Any(digit => digit is >= '1' and <= '9'))
        )
        {
            throw Error($"the weight {TextInput.Quote(words[1])} is not a number that a double can hold, written like 0.25, 2.5e-1 or 1/4");
        }

        if (weight < 0)
            throw Error($"the weight {words[1]} is negative, and a quantum state cannot be prepared with negative probabilities");
        if (!weights.TryAdd(literal, (Math.Abs(weight), line)) && weights[literal].Weight != weight)
            throw Error($"literal {literal} was given another weight on line {weights[literal].Line}");
    }

    private void ReadLiterals(string[] words)
    {
        if (words[0] is "w" or "vp")
        {
            throw Error(
                $"'{words[0]}' lines mean different things to different tools: write 'c p weight LITERAL WEIGHT 0' and 'c p show VARIABLES 0'"
            );
        }

        foreach (var word in BeforeComment(words))
        {
            var startsXor = word[0] is 'x' or 'X';
            if (startsXor && (open.Count > 0 || isXor))
                throw Error($"an XOR starts here, but the clause from line {openedOn} has no closing 0");
            if (open.Count == 0 && !isXor)
                (openedOn, isXor) = (line, startsXor);
            if (startsXor && word.Length == 1)
                continue;
            lastLiteralOn = line;
            if (Literal(startsXor ? word[1..] : word) is var literal and not 0)
                open.Add(literal);
            else
                CloseClause();
        }
    }

    private void CloseClause()
    {
        if ((isXor ? Clause.Xor(open) : Clause.Or(open)) is { } clause)
            clauses.Add(clause);
        clausesRead++;
        open.Clear();
        isXor = false;
    }

    private int Literal(string word)
    {
        if (++numbers > MostNumbers)
            throw Error($"the file is past the limit of {MostNumbers:N0} numbers");
        var digits = word.AsSpan(word[0] is '-' or '+' ? 1 : 0);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9') || word == "-0")
            throw Error($"{TextInput.Quote(word)} is not a literal: expected a whole number such as 3 or -3");
        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out var variable) || variable > MostVariables)
            throw Error($"variable {TextInput.Quote(digits)} is past the limit of {MostVariables:N0}");
        if (variable > largest.Variable)
            largest = (variable, line);
        return word[0] == '-' ? -variable : variable;
    }

    private Formula Finish()
    {
        if (open.Count > 0 || isXor)
        {
            if (clausesRead == 0 && lastLiteralOn > openedOn && header?.Clauses != 1)
            {
                throw Error(
                    $"no clause ends with 0, so all the lines would be one clause: end each with 0 (a list of marked items needs {Setting.Items})",
                    openedOn
                );
            }

            CloseClause();
        }
        if (header is null && clausesRead == 0)
            throw new InputException($"{name}: there is neither a 'p cnf' header nor a clause");
        if (header is null && needsHeader)
        {
            throw new InputException(
                $"{name}: without a 'p cnf' header this may be a formula or a list: give {Setting.NoHeader}, or {Setting.ListOfItems}"
            );
        }

        if (header is not { } declared)
        {
            Warnings.Add($"{name}: there is no 'p cnf' header, so the variables are taken to be 1 to {largest.Variable}");
        }
        else if (largest.Variable > declared.Variables)
        {
            throw Error($"variable {largest.Variable} is past the {declared.Variables} that the header declares", largest.Line);
        }
        else if (declared.Clauses != clausesRead)
        {
            var meaning = declared.Clauses > clausesRead ? "the file may be cut short" : "all of them are read";
            Warnings.Add($"{name}: the header declares {declared.Clauses} clauses but there are {clausesRead}: {meaning}");
        }

        if (
            declaredType is var (type, typeLine)
            && (type.Contains('w', StringComparison.Ordinal), type.Contains('p', StringComparison.Ordinal))
                != (weights.Count > 0, shown is not null)
        )
        {
            Warnings.Add(
                $"{name}:{typeLine}: the type is given as {type}, but the count follows the weight and show lines that the file really has"
            );
        }

        return new Formula(header?.Variables ?? largest.Variable, clauses, shown, WeightsByVariable());
    }

    private Dictionary<int, (double, double)> WeightsByVariable()
    {
        if (shown is not null && weights.Keys.FirstOrDefault(literal => !shown.Contains(Math.Abs(literal))) is var hidden and not 0)
        {
            Warnings.Add(
                $"{name}:{weights[hidden].Line}: variable {Math.Abs(hidden)} is hidden "
                    + "by the projection, and the weights of hidden variables do not count"
            );
        }

        var forced = new Lazy<Func<int, bool>>(ForcedLiterals);
        double WeightOf(int literal) =>
            weights.TryGetValue(literal, out var given) ? given.Weight
            : weights[-literal].Weight <= 1 || shown?.Contains(Math.Abs(literal)) == false ? 1 - weights[-literal].Weight
            : forced.Value(-literal) ? 0
            : throw Error(
                $"literal {-literal} has a weight above 1 and {literal} has none, so 1 − W would be negative: give {literal} a weight too",
                weights[-literal].Line
            );
        return weights
            .Keys.Select(Math.Abs)
            .Distinct()
            .ToDictionary(variable => variable, variable => (WeightOf(-variable), WeightOf(variable)));
    }

    // Whether unit propagation shows that a literal holds in every model, so that the weight of its negation never counts.
    private Func<int, bool> ForcedLiterals()
    {
        var propagator = new Propagator(largest.Variable, clauses, new Effort(ClauseSet.MostSteps));
        var units = clauses.Where(clause => clause.Literals.Length == 1).Select(clause => clause.Literals[0]);
        var isSatisfiable = clauses.TrueForAll(clause => clause.Literals.Length > 0) && units.All(propagator.Assert);
        var known = propagator.Known.ToHashSet();
        return literal => !isSatisfiable || known.Contains(literal);
    }

    private InputException Error(string cause, int? at = null) => new($"{name}:{at ?? line}: {cause}");
}
