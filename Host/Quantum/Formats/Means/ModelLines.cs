using System.Text.RegularExpressions;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Reads the lines of a model in order: variables such as "z ~ normal(0, 1)", and named values such as "s = 100*exp(0.2*z)".</summary>
internal static partial class ModelLines
{
    private const int MostLines = 20_000;
    private const int MostPointsInAll = 1 << 21;

    /// <summary>"@FILE" stands for that file's lines, but for empty ones and comments after '#'.</summary>
    public static List<string> In(IEnumerable<string> definitions) =>
        [.. definitions.SelectMany(text => text.StartsWith('@') ? OfFile(text[1..]) : [text])];

    /// <summary>Likewise for one expression, which may run over several lines.</summary>
    public static string ExpressionIn(string text) =>
        text is not ['@', .. var path] ? text
        : string.Join(' ', OfFile(path)) is [_, ..] whole ? whole
        : throw new InputException($"{path}: the file holds no expression");

    public static bool NamesFile(string? text) => text is ['@', .. var path] && File.Exists(path);

    public static bool IsNamedValue(string line) => Start().Match(line).Groups["equals"].Success;

    public static Scope Read(List<string> lines, Reading reading)
    {
        if (lines.Count > MostLines)
            throw new InputException(Invariant($"{Setting.Variable}: past the limit of {MostLines:N0} definitions"));
        var scope = new Scope();
        foreach (var text in lines)
        {
            var start = Start().Match(text);
            var name = start.Groups["name"].Value;
            if (ValueSyntax.IsKeyword(name))
            {
                throw new InputException(
                    $"{Setting.Variable} {TextInput.Quote(text)}: '{name}' is a word of expressions: choose another name"
                );
            }

            if (scope.AllNames.Contains(name))
                throw new InputException($"{Setting.Variable}: {name} is defined twice");

            if (IsNamedValue(text))
                scope.Add(name, ValueOf(name, text[start.Length..].Trim(), scope));
            else
                scope.Add(new VariableParser(text, scope, reading).Read());
            if (scope.Variables.Count > Problem.MostVariableQubits || scope.Variables.Sum(each => each.Points.Count) > MostPointsInAll)
            {
                throw new InputException(
                    Invariant(
                        $"{Setting.Variable}: past the limit of {Problem.MostVariableQubits:N0} variables, or of {MostPointsInAll:N0} points added up"
                    )
                );
            }
        }
        return scope.Variables is [] ? throw new InputException($"{Setting.Variable}: none is defined with a distribution") : scope;
    }

    // A '#' after a '[' is no comment, but a column's number.
    private static IEnumerable<string> OfFile(string path) =>
        TextInput.Read(path).Split('\n').Select(line => Comment().Replace(line, "").Trim()).Where(line => line != "");

    private static Term ValueOf(string name, string text, Scope scope)
    {
        try
        {
            return new ValueExpression(text, scope).Root;
        }
        catch (InputException refusal)
        {
            var cure = VariableParser.IsDistribution(text) ? $". A distribution is written \"{name} ~ …\"" : "";
            throw new InputException($"{Setting.Variable} {name}: {refusal.Message}{cure}");
        }
    }

    [GeneratedRegex(@"^\s*(?<name>[A-Za-z_][A-Za-z0-9_]*)\s*(?:~|(?<equals>=)(?!=))")]
    private static partial Regex Start();

    [GeneratedRegex(@"(?<!\[\s*)#.*")]
    private static partial Regex Comment();
}
