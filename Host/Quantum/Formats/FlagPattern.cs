using System.Globalization;
using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Which states are good in amplitude estimation: "2=1,anc[0]=0" asks for those bits in those qubits.</summary>
internal static partial class FlagPattern
{
    /// <summary>Reads the pattern.</summary>
    /// <param name="text">The pattern.</param>
    /// <param name="file">The file that it is about, for messages.</param>
    /// <param name="qubits">How many qubits there are.</param>
    /// <param name="registers">The qubits of each named register, if the circuit has names. A bit stands for the qubit measured into it, or has −1.</param>
    public static SortedDictionary<int, bool> Parse(string text, string file, int qubits, IReadOnlyDictionary<string, int[]>? registers)
    {
        var pattern = new SortedDictionary<int, bool>();
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            var match = Condition().Match(part);
            if (!match.Success)
                throw new InputException($"{file}: {Setting.Flag}: {TextInput.Quote(part)} is not QUBIT=BIT, such as 2=1 or q[2]=1");
            var (name, bit) = (match.Groups["name"].Value, match.Groups["bit"].Value == "1");
            int? index = match.Groups["index"].Success ? int.Parse(match.Groups["index"].Value, CultureInfo.InvariantCulture) : null;
            var qubit = name == "" ? index!.Value : Find(file, name, index, registers);
            if (qubit < 0)
            {
                throw new InputException(
                    $"{file}: {Setting.Flag}: {TextInput.Quote(part)} names a bit that does not end as the result of measuring a qubit"
                );
            }
            if (qubit >= qubits)
            {
                throw new InputException(
                    $"{file}: {Setting.Flag}: qubit {qubit} is past the {qubits} qubits of the circuit, which are numbered from 0"
                );
            }
            if (!pattern.TryAdd(qubit, bit) && pattern[qubit] != bit)
                throw new InputException($"{file}: {Setting.Flag}: qubit {qubit} cannot be both 0 and 1");
        }
        return pattern;
    }

    private static int Find(string file, string name, int? index, IReadOnlyDictionary<string, int[]>? registers)
    {
        if (registers is null)
            throw new InputException($"{file}: {Setting.Flag}: a Q# operation's qubits have no names: give the qubit's number, such as 2=1");
        if (!registers.TryGetValue(name, out var register))
        {
            throw new InputException(
                $"{file}: {Setting.Flag}: there is no register {TextInput.Quote(name)}; "
                    + $"{(registers.Count == 0 ? "give the qubit's number" : $"the circuit has {string.Join(", ", registers.Keys.Take(20))}")}"
            );
        }

        return (index ?? (register.Length == 1 ? 0 : register.Length)) is var place && place < register.Length
            ? register[place]
            : throw new InputException(
                $"{file}: {Setting.Flag}: {name} has {register.Length} places: name one from {name}[0] to {name}[{register.Length - 1}]"
            );
    }

    [GeneratedRegex(@"^(?:\$?(?<index>[0-9]{1,9})|(?<name>[\p{L}_]\w*)\s*(?:\[\s*(?<index>[0-9]{1,9})\s*\])?)\s*=\s*(?<bit>[01])$")]
    private static partial Regex Condition();
}
