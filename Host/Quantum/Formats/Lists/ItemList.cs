using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>A list of items as it is typed, such as "3,5,10-20".</summary>
internal static partial class ItemList
{
    /// <summary>Reads items and ranges separated by commas, semicolons or blanks. A spreadsheet's "3.0" is 3.</summary>
    public static IEnumerable<ItemRange> Parse(string list, long items, Func<string, InputException> refusal)
    {
        long Item(Group digits) =>
            long.TryParse(digits.ValueSpan, CultureInfo.InvariantCulture, out var item) && item < items
                ? item
                : throw refusal(
                    $"item {TextInput.Quote(digits.Value)} is past the {items} items, which are numbered from 0 to {items - 1}"
                        + (digits.ValueSpan.ContainsAnyExcept('0', '1') ? "" : " in decimal, and not as strings of bits")
                );
        for (var entry = Entry().Match(Scientific().Replace(list, WholeIfComplete)); entry.Success; entry = entry.NextMatch())
        {
            if (!entry.Groups["first"].Success)
                throw refusal($"{TextInput.Quote(entry.Value)} is neither an item number such as 7 nor a range such as 10-20");

            var first = Item(entry.Groups["first"]);
            var last = entry.Groups["last"].Success ? Item(entry.Groups["last"]) : first;
            yield return first <= last
                ? new ItemRange(first, last)
                : throw refusal($"the range {TextInput.Quote(entry.Value)} runs backwards");
        }
    }

    // NumPy's 1.200000e+03 has all its digits. A spreadsheet's 1.2E+03 may have lost some, and is left to be refused.
    private static string WholeIfComplete(Match number)
    {
        var (decimals, exponent) = (
            number.Groups["decimals"].Value,
            int.Parse(number.Groups["exponent"].Value, CultureInfo.InvariantCulture)
        );
        return exponent <= decimals.Length && !decimals.AsSpan(exponent).ContainsAnyExcept('0')
            ? number.Value[0] + decimals[..exponent]
            : number.Value;
    }

    [GeneratedRegex(@"(?<![^,; \t\r\n])[0-9](?:\.(?<decimals>[0-9]+))?[eE]\+?(?<exponent>[0-9]{1,3})(?![^,; \t\r\n])")]
    private static partial Regex Scientific();

    // A dash with a blank only before it is a minus sign, not a range.
    [GeneratedRegex(@"(?<first>[0-9]+)(?:\.00?|(?:[-–]|[ ]+[-–][ ]+|[ ]*\.\.[ ]*)(?<last>[0-9]+))?(?=$|[,; \t\r\n])|[^,; \t\r\n]+")]
    private static partial Regex Entry();
}
