using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Items from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly partial record struct ItemRange(long First, long Last)
{
    /// <summary>Reads items and ranges separated by commas, semicolons or blanks. A spreadsheet's "3.0" is 3.</summary>
    public static IEnumerable<ItemRange> ParseList(string list, long items, string place) => Entry().Matches(list).Select(entry =>
    {
        if (!entry.Groups["first"].Success)
            throw new InputException($"{place}: {TextInput.Quote(entry.Value)} is neither an item number such as 7 nor a range such as 10-20");
        long Item(Group digits) => long.TryParse(digits.Value, CultureInfo.InvariantCulture, out var item) && item < items
            ? item : throw new InputException($"{place}: item {TextInput.Quote(digits.Value)} is past the {items} items, which are numbered from 0 to {items - 1}");
        var (first, last) = (Item(entry.Groups["first"]), Item(entry.Groups[entry.Groups["last"].Success ? "last" : "first"]));
        return first <= last ? new ItemRange(first, last) : throw new InputException($"{place}: the range {TextInput.Quote(entry.Value)} runs backwards");
    });

    // A dash with a blank only before it is a minus sign, not a range.
    [GeneratedRegex(@"(?<first>[0-9]+)(?:\.00?|(?:[-–]|[ ]+[-–][ ]+|[ ]*\.\.[ ]*)(?<last>[0-9]+))?(?=$|[,; \t\r\n])|[^,; \t\r\n]+")]
    private static partial Regex Entry();
}
