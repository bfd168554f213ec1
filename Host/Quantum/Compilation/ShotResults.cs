using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>Decodes what a backend counted: how often each string of results, such as "0110", came.</summary>
internal static class ShotResults
{
    /// <summary>Each shot's results as a number, lowest bit first.</summary>
    public static IReadOnlyList<long> Phases(IEnumerable<KeyValuePair<string, long>> counts) =>
        [.. counts.SelectMany(pair => Enumerable.Repeat(pair.Key.Index().Sum(bit => bit.Item == '1' ? 1L << bit.Index : 0), (int)pair.Value))];

    public static Tally Ones(IEnumerable<KeyValuePair<string, long>> counts) => Counted(counts, 1, results => results == "1");

    /// <summary>The shots of a whole register that hold a marked item. One whose padding qubit is 1 holds no item.</summary>
    public static Tally MarkedItems(IEnumerable<KeyValuePair<string, long>> counts, Problem problem, int registerSize) =>
        Counted(counts, registerSize, results =>
            !results.AsSpan(problem.Qubits).Contains('1')
            && ((KnownOracle)problem.Oracle).Accepts([.. results.Take(problem.Qubits).Select(bit => bit == '1')])
        );

    public static void Check(string results, long count, int width)
    {
        if (count < 0 || results.Length != width || results.AsSpan().ContainsAnyExcept('0', '1'))
        {
            throw new BackendException(
                $"the backend counted {TextInput.Quote(results)} {count} times, and a shot of this circuit returns {width} results, each 0 or 1"
            );
        }
    }

    private static Tally Counted(IEnumerable<KeyValuePair<string, long>> counts, int width, Func<string, bool> isHeads)
    {
        var tally = default(Tally);
        foreach (var (results, count) in counts)
        {
            Check(results, count, width);
            tally = tally.Plus(new Tally(count, isHeads(results) ? count : 0));
        }
        return tally;
    }
}
