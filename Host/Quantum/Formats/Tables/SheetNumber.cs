using System.Globalization;
using System.Text.RegularExpressions;
using Fractions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// A cell as spreadsheets format numbers: "-1.5e3", "1.234,50 €", "($300)", "12%", "10 kg". What it means can depend on the decimal mark.
/// </summary>
/// <param name="WithPoint">Its value if the mark is a point, or null if it is then no number.</param>
/// <param name="WithComma">The same if it is a comma.</param>
/// <param name="Currency">Its currency sign, if it has one.</param>
/// <param name="Unit">The word beside it, if it has one.</param>
/// <param name="IsPercentage">Whether it has a percent sign, for which its value has been divided by 100.</param>
internal readonly partial record struct SheetNumber(
    double? WithPoint,
    double? WithComma,
    string Currency = "",
    string Unit = "",
    bool IsPercentage = false
)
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

    // The sign and the digits as they are written, and the power of ten that the rest of the cell adds.
    private string Digits { get; init; } = "0";

    private int Exponent { get; init; }

    /// <summary>The very number that it spells with this decimal mark, however many digits it has.</summary>
    public Fraction Exactly(char mark) => Rational.OfDecimal(Plain(Digits, mark), Exponent);

    /// <summary>The power of ten for which its unit may stand, as the M of "1.5M" does; or 0.</summary>
    public int Magnitude =>
        Unit switch
        {
            "K" or "k" => 3,
            "M" or "mn" or "Mn" => 6,
            "B" or "bn" or "Bn" => 9,
            "T" or "tn" or "Tn" => 12,
            _ => 0,
        };

    /// <summary>The plain number that it spells if its unit is a <see cref="Magnitude"/>.</summary>
    public SheetNumber Magnified()
    {
        var scale = Math.Pow(10, Magnitude);
        return this with { WithPoint = WithPoint * scale, WithComma = WithComma * scale, Unit = "", Exponent = Exponent + Magnitude };
    }

    public static SheetNumber Of(string cell)
    {
        if (AccountingZero().Match(cell) is { Success: true } zero)
            return new SheetNumber(0, 0, zero.Groups["currency"].Value);
        var parts = Parts().Match(cell.Replace('−', '-'));
        int CountOf(string group) => parts.Groups[group].Captures.Count;
        if (!parts.Success || CountOf("sign") + CountOf("open") > 1 || CountOf("open") != CountOf("close") || CountOf("currency") > 1)
            return new SheetNumber(null, null);

        var factor = CountOf("open") == 1 || parts.Groups["sign"].Value == "-" ? -1 : 1;
        var isPercentage = CountOf("percent") == 1;
        double? With(Regex grammar, char mark)
        {
            var digits = parts.Groups["digits"].Value;
            if (!grammar.IsMatch(digits))
                return null;
            var number = double.Parse(Plain(digits, mark) + parts.Groups["exponent"].Value, NumberStyles.Float, CultureInfo.InvariantCulture);
            return double.IsFinite(number) ? factor * number / (isPercentage ? 100 : 1) : null;
        }
        var unit = string.Join(' ', parts.Groups["unit"].Captures);
        var exponent = CountOf("exponent") == 1 ? int.Parse(parts.Groups["exponent"].ValueSpan[1..], CultureInfo.InvariantCulture) : 0;
        return new SheetNumber(With(PointDigits(), '.'), With(CommaDigits(), ','), parts.Groups["currency"].Value, unit, isPercentage)
        {
            Digits = (factor < 0 ? "-" : "") + parts.Groups["digits"].Value,
            Exponent = isPercentage ? exponent - 2 : exponent,
        };
    }

    private static string Plain(string digits, char mark) =>
        string.Concat(digits.Where(letter => char.IsAsciiDigit(letter) || letter == mark || letter == '-')).Replace(mark, '.');

    // A unit before the number is a currency's code. One after it is a short word, but not the ending of "1st", nor a bare exponent's "e".
    [GeneratedRegex(
        @"^(?<open>\()?(?<sign>[-+])?(?:(?<currency>[A-Z]{0,2}\p{Sc})\s*|(?<unit>USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|Rs\.?|kr\.?)\s*)?"
            + @"(?<open>\()?(?<sign>[-+])?(?<digits>[0-9.,](?:[0-9.,'’ \u00A0\u202F]{0,400}[0-9.,])?)(?<exponent>[eE][-+]?[0-9]{1,4})?(?<close>\))?\s?"
            + @"(?:(?<percent>%)|(?<currency>\p{Sc})|(?!(?:st|nd|rd|th|e|E)$)(?<unit>[\p{L}°][\p{L}/²³]{0,6}\.?))?(?<close>\))?$"
    )]
    private static partial Regex Parts();

    // The accounting format shows 0 as a dash beside the currency sign.
    [GeneratedRegex(@"^(?:(?<currency>[A-Z]{0,2}\p{Sc})\s*[-–]|[-–]\s*(?<currency>\p{Sc}))$")]
    private static partial Regex AccountingZero();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([,'’ \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3})*)(?:\.[0-9]*)?|\.[0-9]+)$")]
    private static partial Regex PointDigits();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([.'’ \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3})*)(?:,[0-9]+)?)$")]
    private static partial Regex CommaDigits();
}
