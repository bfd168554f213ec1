namespace ApproxCounting.Quantum.Logic;

/// <summary>Numbers that are worked out only the first time, for as long as there is room to keep them.</summary>
internal sealed class Memo
{
    private const int MostKept = 1 << 17;

    private readonly Dictionary<object, Real> kept = [];

    public Real Of(object key, Func<Real> work)
    {
        if (kept.TryGetValue(key, out var known))
            return known;
        var number = work();
        if (kept.Count < MostKept)
            kept[key] = number;
        return number;
    }
}
