namespace ApproxCounting.Core;

/// <summary>A coin that can also run phase estimation on G, as <see cref="Bhmt"/> needs.</summary>
public interface IPhaseCoin : IGroverCoin
{
    /// <summary>Runs phase estimation with <paramref name="bits"/> bits.</summary>
    /// <returns>One outcome y for each shot really taken, with π·y / 2^bits likely near θ or π − θ.</returns>
    Task<IReadOnlyList<long>> MeasurePhaseAsync(int bits, int shots, CancellationToken cancel);
}
