using System.Numerics;

namespace ApproxCounting.Simulator;

/// <summary>
/// The start state |ψ⟩, to compare others with. If its gates each act on one qubit, it is the product of a state of the low qubits and
/// one of the high ones, and takes next to no memory.
/// </summary>
/// <param name="Low">The whole state, or its factor on the low qubits.</param>
/// <param name="High">Its other factor, if it has one.</param>
internal sealed record StartState(State Low, State? High = null) : IDisposable
{
    private const int LowQubits = 14;

    public bool IsComplex => Low.IsComplex || High?.IsComplex == true;

    /// <summary>Whether these gates make a product that is worth holding as one.</summary>
    public static bool IsProduct(List<Op> preparation, int registerSize) =>
        registerSize > LowQubits && preparation.TrueForAll(op => op.Qubits is [var only] && only < registerSize);

    public static StartState ProductOf(Machine machine, string name, List<Op> preparation, int registerSize)
    {
        State Factor(int first, int qubits)
        {
            var own = preparation.Where(op => op.Target >= first && op.Target < first + qubits);
            var moved = own.Select(op => op with { Qubits = [op.Target - first] }).ToList();
            var plan = new PassPlanner(machine, name, qubits, states: 1).Compile(moved);
            var state = plan.NewState();
            plan.Apply(state);
            return state;
        }
        return new StartState(Factor(0, LowQubits), Factor(LowQubits, registerSize - LowQubits));
    }

    /// <summary>The amplitudes from an index to the end of its run of 64 are those of <see cref="Low"/> from a place on, times a factor.</summary>
    public (long Place, Complex Factor) At(long index) => High is null ? (index, 1) : (index & (Low.Length - 1), High[index >> LowQubits]);

    public void Dispose()
    {
        Low.Dispose();
        High?.Dispose();
    }
}
