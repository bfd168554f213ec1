using System.Text.RegularExpressions;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What kind of thing a cell's text is.</summary>
internal static partial class CellText
{
    private const string Month = "(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";

    /// <summary>A plain number, as <see cref="SheetNumber"/> reads it, with no unit but a currency sign or %.</summary>
    public static bool IsNumber(string cell) => IsDigits(cell) || SheetNumber.Of(cell) is { IsNumber: true, Unit: "" };

    /// <summary>
    /// Anything that shows its row to be data and not a heading: a number, with a unit or mangled, a range, a date, or a spreadsheet's error.
    /// </summary>
    public static bool IsFigure(string cell) => IsDigits(cell) || Figure().IsMatch(cell) || SheetNumber.Of(cell).IsNumber;

    /// <summary>A number, with whatever unit or remark: "10 thousand euros", "&lt;5", "12.5 (est.)".</summary>
    public static bool IsAmount(string cell) => Amount().IsMatch(cell) || SheetNumber.Of(cell).IsNumber;

    /// <summary>Words that are meant as a number, though they are none: "about 3", "three", "unknown".</summary>
    public static bool IsMeantAsNumber(string cell) => MeantAsNumber().IsMatch(cell);

    public static bool IsMissing(string cell) => cell == "" || IsMissingMark(cell);

    /// <summary>One of the marks that programs and statistics offices write for a missing value.</summary>
    public static bool IsMissingMark(string cell) => Missing().IsMatch(cell);

    /// <summary>For a cell that should hold a value. Elsewhere "ND", for "no data", may be a label such as North Dakota's.</summary>
    public static bool LacksValue(string cell) => IsMissing(cell) || cell.ToUpperInvariant() is "ND" or "N.D." or "N/D";

    /// <summary>Whether two texts are the same but for case, or spell the same number, as -999 and -999.0 do.</summary>
    public static bool AreAlike(string cell, string text)
    {
        if (cell.Equals(text, StringComparison.OrdinalIgnoreCase))
            return true;
        if (text == "" || !IsNumber(text) || !IsNumber(cell))
            return false;
        var (one, other) = (SheetNumber.Of(cell), SheetNumber.Of(text));
        var isMarkInDoubt = one is { WithPoint: { } point, WithComma: { } comma } && point != comma;
        return !isMarkInDoubt && (one.WithPoint ?? one.WithComma) == (other.WithPoint ?? other.WithComma);
    }

    public static bool IsWord(string cell) => !IsMissing(cell) && !IsFigure(cell);

    public static bool IsDate(string cell) => Date().IsMatch(cell);

    public static bool IsYear(string cell) => cell is ['1', '9', _, _] or ['2', '0', _, _] && IsDigits(cell);

    public static bool IsSpreadsheetError(string cell) => SpreadsheetError().IsMatch(cell);

    private static bool IsDigits(string cell) => cell != "" && !cell.AsSpan().ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(
        $@"^[^\p{{L}}\d]*\d(?!.*\p{{L}}{{3}})|^(?:\d+[- ])?{Month}\p{{L}}*\.?(?:[- ]\d+,?)+$|^\d+-\p{{L}}{{3}}$|^\p{{L}}{{3}}-\d+$"
            + @"|^(?:#N/A|#[A-Z/0]+[!?]|[-+]?(?i:nan|inf|infinity|∞)|(?i:n/a|null))$"
    )]
    private static partial Regex Figure();

    [GeneratedRegex(@"^[<>~≈≤≥]?\s?[-+−]?\p{Sc}?\d[\d.,]*(?:\s?[*†%]+|(?: \p{Ll}+){0,2}| ?[±(\[].*)$")]
    private static partial Regex Amount();

    [GeneratedRegex(@"^(?:\.{1,3}|[:?]|\*{3,}|#N/A|<NA>|\\N|(?i:na|n/a|n\.a\.|nan|null|none))$")]
    private static partial Regex Missing();

    [GeneratedRegex(
        @"^(?:\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:[ T].*)?|\d{4}(?:[-/ ]?[QMWH]\d{1,2}|[-/](?:0[1-9]|1[0-2]))|\d{1,2}:\d\d.*|\d{1,2}/\d{1,4}"
            + $@"|(?:\d+[- ])?{Month}\p{{L}}*\.?(?:[- ]\d+,?)*)$"
    )]
    private static partial Regex Date();

    [GeneratedRegex(
        @"\b(?:about|approx\w*|ca|circa|around|roughly|perhaps|maybe|nearly|than|or)\.? \d|^\d[\d.,]* \p{L}"
            + @"|^(?:zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|twenty|unknown|missing|tbd|todo|\?+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MeantAsNumber();

    [GeneratedRegex("^#(?:N/A|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();
}
