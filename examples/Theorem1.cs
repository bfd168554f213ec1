#:project ../Host/Simulator/ApproxCounting.Simulator.csproj
#:property PublishAot=false

// Theorem 1 of Aaronson and Rall's "Quantum Approximate Counting, Simplified", on one page. Run it with: dotnet run examples/Theorem1.cs
// All that it takes from the libraries is the coin: the compiled Q#, which lands heads with probability sin²(rθ). The answer is 3.
using ApproxCounting.Quantum;
using ApproxCounting.Simulator;

const int N = 16;
const double Epsilon = 0.1;
const double Delta = 0.05;

// The paper adds 10⁶·N unmarked items, so that sin²θ = K / paddedN and θ ≤ 0.001.
const double PaddedN = (1e6 + 1) * N;
var problem = MarkedItems.Parse(N, "3,10,11");
await using var coin = await new StateVectorBackend().CoinAsync(problem, seed: 7, padding: 1 / Math.Sqrt(1e6 + 1));

// Step 1: raise r by 5% a round, until 95% of the shots are heads. If even K = 1 would have got there by now, then K = 0.
var lastK = Math.Floor(Math.Log(0.9 / Math.Asin(Math.Sqrt(1 / PaddedN)), 1.05)) + 10;
var k = 0;
while (await ShareOfHeadsAsync(LargestOddUpTo(Math.Pow(1.05, k)), shots: 5000 * Math.Log(5 / Delta)) < 0.95)
{
    if (++k > lastK)
    {
        Console.WriteLine("K = 0");
        return;
    }
}
var thetaMin = 0.9 * Math.Pow(1.05, -k);
var thetaMax = 1.65 * thetaMin;

// Step 2: cut a tenth off the interval in each round, until it is narrow enough.
for (var t = 0; thetaMax > (1 + Epsilon / 5) * thetaMin; t++)
{
    // Lemma 2: at this r, the coin would mostly land tails if θ were θ_min, and mostly heads if it were θ_max.
    var halfTurns = Math.Round(thetaMin / (2 * (thetaMax - thetaMin)));
    var r = NearestOdd(Math.PI * halfTurns / thetaMin);

    // The cheap early rounds are made very sure, and the dear late ones get most of δ.
    var deltaT = Delta * Epsilon / 65 * Math.Pow(0.9, -t);
    var gamma = thetaMax / thetaMin - 1;
    if (await ShareOfHeadsAsync(r, shots: 250 * Math.Log(1 / deltaT)) >= 0.12)
        thetaMin = thetaMax / (1 + 0.9 * gamma);
    else
        thetaMax = (1 + 0.9 * gamma) * thetaMin;
}

// Step 3: with probability 1 − δ, this is within a factor 1 ± ε of K.
Console.WriteLine(FormattableString.Invariant($"K ≈ {PaddedN * Math.Pow(Math.Sin(thetaMax), 2):F3}"));

async Task<double> ShareOfHeadsAsync(long r, double shots)
{
    var tally = await coin.TossAsync(r, (long)Math.Ceiling(shots));
    Console.WriteLine($"r = {r}: {tally.Marked} heads in {tally.Shots} shots");
    return (double)tally.Marked / tally.Shots;
}

static long LargestOddUpTo(double limit) => 2 * (long)((limit - 1) / 2) + 1;

static long NearestOdd(double value) => 2 * (long)(value / 2) + 1;
