namespace ApproxCounting.Simulator;

/// <summary>What <see cref="StateVectorBackend.CheckAsync"/> found.</summary>
/// <param name="IsTooLarge">Whether the circuits needed a check, and were too large to simulate.</param>
/// <param name="Defect">Which piece of an edited library is broken, if any is.</param>
public readonly record struct CircuitCheck(bool IsTooLarge, string? Defect);
