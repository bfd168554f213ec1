using System.Globalization;
using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A cell as spreadsheets format numbers: "-1.5e3", "1.234,50 €", "($300)", "12%". What it means can depend on the decimal mark.</summary>
/// <param name="WithPoint">Its value if the mark is a point, or null if it is then no number.</param>
/// <param name="WithComma">The same if it is a comma.</param>
/// <param name="Currency">Its currency sign, if it has one.</param>
internal readonly partial record struct SheetNumber(double? WithPoint, double? WithComma, string Currency)
{
    public bool IsNumber => (WithPoint ?? WithComma) is not null;

    /// <summary>The mark that it shows, if only one makes a number of it.</summary>
    public char? Mark =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static SheetNumber Of(string cell)
    {
        var isBracketed = cell is ['(', .., ')'];
        var parts = Parts().Match((isBracketed ? cell[1..^1] : cell).Replace('−', '-'));
        var (signs, currencies) = (parts.Groups["sign"].Captures, parts.Groups["currency"].Captures);
        if (!parts.Success || signs.Count + (isBracketed ? 1 : 0) > 1 || currencies.Count > 1)
            return new SheetNumber(null, null, "");

        var factor = isBracketed || parts.Groups["sign"].Value == "-" ? -1 : 1;
        double? With(Regex grammar, char mark)
        {
            var digits = parts.Groups["digits"].Value;
            if (!grammar.IsMatch(digits))
                return null;
            var plain = string.Concat(digits.Where(letter => char.IsAsciiDigit(letter) || letter == mark)).Replace(mark, '.');
            var number = double.Parse(plain + parts.Groups["exponent"].Value, NumberStyles.Float, CultureInfo.InvariantCulture);
            return double.IsFinite(number) ? factor * number / (parts.Groups["percent"].Success ? 100 : 1) : null;
        }
        return new SheetNumber(With(PointDigits(), '.'), With(CommaDigits(), ','), parts.Groups["currency"].Value);
    }

    [GeneratedRegex(
        @"^(?<sign>[-+])?(?:(?<currency>\p{Sc})\s?)?(?<sign>[-+])?(?<digits>[0-9.,](?:[0-9.,'’ \u00A0\u202F]{0,400}[0-9.,])?)"
            + @"(?<exponent>[eE][-+]?[0-9]{1,4})?\s?(?:(?<percent>%)|(?<currency>\p{Sc}))?$"
    )]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([,'’ \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3})*)(?:\.[0-9]*)?|\.[0-9]+)$")]
    private static partial Regex PointDigits();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([.'’ \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3})*)(?:,[0-9]+)?)$")]
    private static partial Regex CommaDigits();
}
