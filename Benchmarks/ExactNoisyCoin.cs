using System.Numerics;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

namespace ApproxCounting.Benchmarks;

/// <summary>A device's coin with the noise of <c>--noise</c>, whose chance of heads at each depth is found once, from its density matrix.</summary>
internal sealed class ExactNoisyCoin(FaultRates faults, List<double> headsByDepth, long seed) : IGroverCoin
{
    // A run goes no deeper than it takes the contrast to fall to about e^−1.5, so this leaves room.
    private const double MostFaults = 12;

    private readonly Random random = Sampling.Generator(seed);

    public FaultRates Faults => faults;

    public static async Task<ExactNoisyCoin> OfAsync(Problem problem, ErrorRates rates)
    {
        var circuits = new CoinCircuits(problem);
        var size = (await circuits.SizeAsync(isOnDevice: true)).Unshortened;
        var (faults, state) = (rates.FaultsOf(size), new DensityMatrix(size.At(3).Qubits, rates));
        var iteration = await circuits.PartAsync(CircuitPart.Iteration);
        state.Apply(await circuits.PartAsync(CircuitPart.Preparation));

        var headsByDepth = new List<double>();
        for (; headsByDepth.Count * faults.PerIteration < MostFaults; state.Apply(iteration))
        {
            var results = state.Measure(circuits.RegisterSize);
            headsByDepth.Add(results.Sum(result => result.Chance * circuits.TallyOf([new(result.Bits, 1)]).Marked));
        }
        return new ExactNoisyCoin(faults, headsByDepth, 0);
    }

    public ExactNoisyCoin WithSeed(long other) => new(faults, headsByDepth, other);

    public Task<Tally> TossAsync(long r, long shots, CancellationToken cancel) =>
        r / 2 < headsByDepth.Count
            ? Task.FromResult(new Tally(shots, Sampling.Binomial(random, shots, headsByDepth[(int)(r / 2)])))
            : throw new BudgetException("this depth has not been simulated");

    // The low bits of an index are the row, and the high ones the column.
    private sealed class DensityMatrix(int qubits, ErrorRates rates)
    {
        private readonly Complex[] entries = [1, .. new Complex[(1 << (2 * qubits)) - 1]];

        public void Apply(Circuit circuit)
        {
            foreach (var gate in circuit.Gates)
            {
                foreach (var op in Op.Lower("benchmark", [gate]))
                {
                    var (controls, (a, b, c, d)) = (op.Qubits.Sum(qubit => 1 << qubit), op.Matrix);
                    Multiply(controls, 1 << op.Target, op.Matrix);
                    Multiply(controls << qubits, 1 << (op.Target + qubits), new(Bar(a), Bar(b), Bar(c), Bar(d)));
                }
                var chance = 1 - Math.Pow(rates.FidelityOf(CircuitSize.Of([gate])), 1.0 / gate.Qubits.Length);
                foreach (var qubit in gate.Qubits)
                    Depolarise(qubit, chance);
            }
        }

        public IEnumerable<(string Bits, double Chance)> Measure(int bits)
        {
            double Misread(int flips) => Math.Pow(rates.Readout, flips) * Math.Pow(1 - rates.Readout, bits - flips);
            return Enumerable
                .Range(0, 1 << bits)
                .Select(result =>
                    (
                        string.Concat(Enumerable.Range(0, bits).Select(place => result >> place & 1)),
                        Enumerable
                            .Range(0, 1 << qubits)
                            .Sum(state => entries[state | state << qubits].Real * Misread(int.PopCount((state ^ result) % (1 << bits))))
                    )
                );
        }

        private static Complex Bar(Complex value) => Complex.Conjugate(value);

        private void Multiply(int ones, int target, Matrix2 matrix)
        {
            for (var index = ones; index < entries.Length; index = (index + 1) | ones)
            {
                var (zero, one) = (entries[index ^ target], entries[index]);
                (entries[index ^ target], entries[index]) = (matrix.A * zero + matrix.B * one, matrix.C * zero + matrix.D * one);
            }
        }

        // X, Y and Z, each with a third of the chance.
        private void Depolarise(int qubit, double chance)
        {
            var (row, column) = (1 << qubit, 1 << (qubit + qubits));
            var both = row | column;
            for (var index = both; index < entries.Length; index = (index + 1) | both)
            {
                var moved = 2 * chance / 3 * (entries[index] - entries[index ^ both]);
                entries[index] -= moved;
                entries[index ^ both] += moved;
                entries[index ^ row] *= 1 - 4 * chance / 3;
                entries[index ^ column] *= 1 - 4 * chance / 3;
            }
        }
    }
}
