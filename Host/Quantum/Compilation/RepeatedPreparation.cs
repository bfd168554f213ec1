namespace ApproxCounting.Quantum.Compilation;

/// <summary>
/// A coin's parts hold the preparation three times, and a table's takes most of the compiler's time. So it is compiled once, as the
/// first section, and put in the place of each call of <c>StandInForPreparation</c>.
/// </summary>
internal static class RepeatedPreparation
{
    public static List<Circuit> FilledIn(List<Circuit> sections)
    {
        var forwards = sections[0].Gates;
        var backwards = Gate.Inverse(forwards);
        IEnumerable<Gate> Filled(Gate gate) =>
            gate.Name != "Preparation" ? [gate]
            : gate.Argument > 0 ? forwards
            : backwards;
        return [.. sections.Skip(1).Select(section => section.With([.. section.Gates.SelectMany(Filled)]))];
    }
}
