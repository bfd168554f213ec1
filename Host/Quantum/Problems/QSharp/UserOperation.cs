namespace ApproxCounting.Quantum.Problems;

/// <summary>An operation in the user's own Q#.</summary>
/// <param name="Package">The sources that hold it.</param>
/// <param name="Name">Its name as the user gave it.</param>
/// <param name="FullName">Its name with its namespace, put together from identifiers in the sources.</param>
/// <param name="Place">The file and line of its declaration.</param>
/// <param name="Signature">The type that it must have.</param>
/// <param name="CompileTime">How long the compiler may take to unroll it.</param>
internal sealed record UserOperation(Package Package, string Name, string FullName, string Place, string Signature, TimeSpan CompileTime)
{
    /// <summary>Whether <see cref="FullName"/> is an expression, just as the user gave it.</summary>
    public bool IsExpression { get; init; }

    /// <summary>
    /// The translation of sources that look classic, even if they compile as they stand and are run so. Journals know them by it.
    /// </summary>
    public Package? Translation { get; init; }

    /// <summary>Whether its sources cannot be lowered to QIR, so that its gates must come from the interpreter.</summary>
    public bool IsInterpreted { get; init; }
}
