using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

// What stands in brackets after a gate's name.
internal sealed partial class QasmReader
{
    private static List<QasmValue> Angles(Frame frame) => frame.Tokens.TakeArguments<QasmValue>(() => new QasmNumber(frame.Expression.Real(), false));

    // Qiskit defines a gate with its numbers filled in, and then calls it with a complex number, a label, or nothing for an argument.
    // So a bad argument of the file's own gate is a fault only where the body uses it.
    private List<QasmValue> OwnArguments(Frame frame, string gate, int count)
    {
        var arguments = frame.Tokens.TakeArguments(() => ArgumentOrUnknown(frame));
        var mismatch = new QasmUnknown($"the call on line {frame.Tokens.Line}: {gate} takes {count} parameters, not {arguments.Count}");
        return arguments.Count == count || count == 0 ? arguments : [.. Enumerable.Repeat(mismatch, count)];
    }

    private QasmValue ArgumentOrUnknown(Frame frame)
    {
        var trial = frame with { Tokens = frame.Tokens.Fork() };
        var start = frame.Tokens.Position;
        frame.Tokens.SkipOperand(",");
        try
        {
            var angle = trial.Expression.Real();
            return trial.Tokens.Position == frame.Tokens.Position
                ? new QasmNumber(angle, false)
                : throw trial.Tokens.Error($"expected ',' or ')' but found {trial.Tokens.Found()}");
        }
        catch (InputException refusal)
        {
            Spend(frame, 1000 + frame.Tokens.Position - start);
            return new QasmUnknown($"an argument that is no real number ({refusal.Message})");
        }
    }
}
