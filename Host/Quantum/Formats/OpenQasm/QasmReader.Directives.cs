using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

// Pragmas and annotations. Only those that are known to leave the state alone are passed over in silence.
internal sealed partial class QasmReader
{
    private void Directive(Frame frame)
    {
        var (line, text) = (frame.Tokens.Line, frame.Tokens.Take());
        var tokens = new QasmTokens(text[0] == '#' ? text["#pragma".Length..] : text[1..], name, line);
        var words = text.Split([' ', '\t', '.', '(', '_'], StringSplitOptions.RemoveEmptyEntries);
        switch (words)
        {
            case ["#pragma", "braket", "unitary", ..]:
                tokens.Take();
                tokens.Take();
                Unitary(frame with { Tokens = tokens });
                break;
            case ["#pragma", "braket", "result" or "verbatim", ..] or ["#pragma", "qdk", "qir" or "box", ..]:
            case ["#pragma", "ibm", "user" or "max", ..] or ["@reversible" or "@bind" or "@noswap", ..]:
                break;
            case var _ when words.Contains("noise", StringComparer.OrdinalIgnoreCase) && !Circuit.IsDiscarded:
                throw tokens.Error($"this pragma adds noise, which cannot be run backwards: remove it, and rehearse with {Setting.Noise}");
            default:
                Circuit.Warn(
                    $"{name}:{line}: {TextInput.Quote(text)} is not known, and is passed over: if it changes the state, the answer is wrong"
                );
                break;
        }
    }

    // ([[a, b], [c, d]]) and the qubits, of which the first is the highest bit of an index.
    private void Unitary(Frame frame)
    {
        var (tokens, expression) = (frame.Tokens, frame.Expression);
        T[] Listed<T>(Func<T> item) => [.. tokens.TakeList("[", "]", item)];
        tokens.Expect("(");
        Complex[][] rows = Listed(() => Listed(() => expression.Known(expression.Value(isWhole: false))));
        tokens.Expect(")");
        int[] qubits = [.. tokens.TakeList("", expression.Qubits).SelectMany(operand => operand.Indices)];
        if (tokens.Peek is not ("" or ";") || tokens.Second != "")
            throw tokens.Error($"the pragma goes on with {tokens.Found()} after its qubits");
        if (qubits.Length is < 1 or > UnitaryGates.MostQubits || frame.Repeats(qubits))
            throw tokens.Error($"a unitary pragma needs 1 to {UnitaryGates.MostQubits} different qubits");
        var size = 1 << qubits.Length;
        if (rows.Length != size || Array.Exists(rows, row => row.Length != size))
            throw tokens.Error($"the matrix of this pragma must have {size} rows and columns, for its {qubits.Length} qubits");

        Spend(frame, 1L << 3 * qubits.Length);
        foreach (var gate in UnitaryGates.Of(rows, qubits) ?? throw tokens.Error("the matrix of this pragma is not unitary to six places"))
            Circuit.Add(new Gate(gate.Operation, gate.Argument, [.. frame.Controls, .. gate.Controls], gate.Target), frame.Line);
    }
}
