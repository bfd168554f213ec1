namespace ApproxCounting.Simulator;

/// <summary>What a circuit does in the plane of the start state's marked and unmarked parts, found by applying it to both as full states.</summary>
/// <param name="Matrix">Its matrix, in the basis (marked, unmarked).</param>
/// <param name="Sin">The start state's marked amplitude, sin θ.</param>
/// <param name="Cos">Its unmarked one.</param>
internal sealed record PlaneAction(Matrix2 Matrix, double Sin, double Cos)
{
    /// <summary>What the oracle should do: negate the marked part.</summary>
    public static Matrix2 Oracle => new(-1, 0, 0, 1);

    /// <summary>What the diffusion should do: I − 2|ψ⟩⟨ψ|.</summary>
    public Matrix2 Diffusion => new(1 - 2 * Sin * Sin, -2 * Sin * Cos, -2 * Sin * Cos, 1 - 2 * Cos * Cos);

    /// <summary>What the two should do together, up to sign: turn by 2θ.</summary>
    public Matrix2 Rotation => new(Cos * Cos - Sin * Sin, 2 * Sin * Cos, -2 * Sin * Cos, Cos * Cos - Sin * Sin);

    /// <summary>The action, or null if the circuit takes a state out of the plane.</summary>
    /// <param name="coin">The coin.</param>
    /// <param name="circuit">The circuit to apply.</param>
    /// <param name="isControlled">Whether it has a control qubit above the register. It is then run with that in |+⟩, which shows its phase too.</param>
    public static PlaneAction? Of(CompiledCoin coin, Plan circuit, bool isControlled = false)
    {
        using var start = coin.NewStartState();
        using var work = new State(circuit.Stored.Count, circuit.IsComplex || start.IsComplex);
        var weights = PlaneKernels.Weights(coin, start);
        var (marked, unmarked) = (weights.Marked.Real, weights.Unmarked.Real);
        var (good, bad, offset) = (Math.Sqrt(marked), Math.Sqrt(unmarked), isControlled ? coin.RegisterLength : 0);
        var scale = new Sums(good > 1e-100 ? 1 / good : 0, bad > 1e-100 ? 1 / bad : 0);

        var isKept = true;
        Sums ImageOf(Sums part)
        {
            if (work.Length > offset + coin.RegisterLength)
                work.Clear(coin.Machine);
            PlaneKernels.Combine(coin, start, part, work, 0);
            if (isControlled)
                PlaneKernels.Combine(coin, start, part, work, offset);
            circuit.Apply(work);

            var image = Scaled(PlaneKernels.Overlap(coin, start, work, offset), scale);
            var stray =
                PlaneKernels.Residual(coin, start, Scaled(image, scale), work, offset)
                + work.WeightFrom(coin.Machine, offset + coin.RegisterLength);
            var idle = isControlled ? Scaled(PlaneKernels.Overlap(coin, start, work, 0), part) : new Sums(1, 0);
            var globalPhase = idle.Marked + idle.Unmarked;
            isKept &= Math.Sqrt(stray) < CompiledCoin.Tolerance && Math.Abs(globalPhase.Magnitude - 1) < CompiledCoin.Tolerance;
            return new Sums(image.Marked / globalPhase, image.Unmarked / globalPhase);
        }

        // With no marked items, or no others, the plane is a line, on which a circuit is a phase.
        Sums? first = scale.Marked == 0 ? null : ImageOf(scale with { Unmarked = 0 }),
            second = scale.Unmarked == 0 ? null : ImageOf(scale with { Marked = 0 });
        var (a, d) = (first?.Marked ?? second!.Value.Unmarked, second?.Unmarked ?? first!.Value.Marked);
        var norm = Math.Sqrt(marked + unmarked);
        return isKept ? new PlaneAction(new Matrix2(a, second?.Marked ?? 0, first?.Unmarked ?? 0, d), good / norm, bad / norm) : null;
    }

    /// <summary>Whether it is this matrix, up to a global phase. On a line, every matrix is a phase.</summary>
    public bool Is(Matrix2 expected)
    {
        var overlap = expected.A * Matrix.A + expected.B * Matrix.B + expected.C * Matrix.C + expected.D * Matrix.D;
        return Math.Min(Sin, Cos) <= 1e-100 || (Matrix - overlap / 2 * expected).Norm < CompiledCoin.Tolerance;
    }

    private static Sums Scaled(Sums sums, Sums scale) => new(sums.Marked * scale.Marked, sums.Unmarked * scale.Unmarked);
}
