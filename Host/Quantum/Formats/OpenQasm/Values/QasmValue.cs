using System.Numerics;

namespace ApproxCounting.Quantum.Formats;

/// <summary>What an OpenQASM expression or name stands for.</summary>
internal abstract record QasmValue;

/// <summary>A number, or a truth value as 0 or 1. OpenQASM 3 divides integers as integers; in OpenQASM 2 all literals are real.</summary>
/// <param name="Value">Its value.</param>
/// <param name="IsInteger">Whether its type is whole.</param>
/// <param name="Width">Its bits, if its type says.</param>
internal sealed record QasmNumber(Complex Value, bool IsInteger, long? Width = null) : QasmValue
{
    public static QasmNumber Of(bool truth) => new(truth ? 1 : 0, true);
}

/// <summary>A classical bit: known, or the result of measuring a qubit, or neither.</summary>
internal readonly record struct QasmBit(bool? Value, int? Qubit = null);

/// <summary>Classical bits, the lowest first.</summary>
internal sealed record QasmBits(QasmBit[] Bits) : QasmValue;

/// <summary>An array, or a set in braces.</summary>
internal sealed record QasmArray(QasmValue[] Items) : QasmValue;

/// <summary>Qubits. A gate is applied to each qubit of a register in turn.</summary>
internal sealed record QasmQubits(int[] Indices, bool IsRegister) : QasmValue;

/// <summary>A value that is not known before the run. It may be stored and computed with, but can decide nothing.</summary>
/// <param name="Why">What it depends on, as the end of a sentence.</param>
internal sealed record QasmUnknown(string Why) : QasmValue
{
    public static QasmUnknown Measured { get; } =
        new("a measurement: the circuit is also run backwards, so it can only measure at its end");
}
