namespace ApproxCounting.Quantum.Formats;

/// <summary>
/// How one reading of a program takes the two things on which tools disagree, and whether it met them. A program that has either is read
/// again the other way, to see whether that matters.
/// </summary>
internal sealed class QasmReading
{
    /// <summary>Whether U, u2 and u3 have Qiskit's phases, and not those of OpenQASM 3.</summary>
    public bool HasQiskitsPhases { get; init; }

    /// <summary>Whether a value of the type angle is brought between 0 and 2π, as OpenQASM 3 says, and not kept as it is written.</summary>
    public bool WrapsAngles { get; init; }

    public bool HasMetDisputedPhase { get; set; }

    /// <summary>The line of the first angle that is not between 0 and 2π.</summary>
    public int? LineOfOuterAngle { get; private set; }

    public double Angle(double written, int line)
    {
        if (written is >= 0 and < Math.Tau)
            return written;
        LineOfOuterAngle ??= line;
        return WrapsAngles ? written - Math.Tau * Math.Floor(written / Math.Tau) : written;
    }

    /// <summary>Whether two readings' gates do the same, up to a global phase.</summary>
    public static bool AreAlike(List<Gate> first, List<Gate> second)
    {
        var ones = first.FindAll(gate => !gate.IsGlobalPhase);
        var others = second.FindAll(gate => !gate.IsGlobalPhase);
        return ones.Count == others.Count && ones.Zip(others, AreAlike).All(isAlike => isAlike);
    }

    // A full turn negates a rotation, which shows only under a control.
    private static bool AreAlike(Gate one, Gate other)
    {
        var difference = one.Argument - other.Argument;
        if (one.Operation == "p" || one.Controls.Length == 0)
            difference = Math.IEEERemainder(difference, Math.Tau);
        return one.Operation == other.Operation && one.Qubits.SequenceEqual(other.Qubits) && Math.Abs(difference) < 1e-9;
    }
}
