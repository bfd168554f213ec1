using System.Collections.Concurrent;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>Compiles the pieces of a coin, each once, and finds their sizes.</summary>
internal sealed class CoinParts(CoinCircuits circuits, CircuitCompiler compiler)
{
    private static readonly CircuitPart[] OfToss = [CircuitPart.Preparation, CircuitPart.Iteration, CircuitPart.Measurement];

    private readonly ConcurrentDictionary<CircuitPart, Circuit> parts = [];

    public async Task<Circuit> GetAsync(CircuitPart part, CancellationToken cancel)
    {
        if (parts.TryGetValue(part, out var known))
            return known;

        // One program gives several pieces, as its last sections.
        var entries = circuits.Entries;
        Task<List<Circuit>> CompileAsync(Package program, int sections) => compiler.SectionsAsync(program, sections, cancel);
        (CircuitPart[] names, var sections) = part switch
        {
            CircuitPart.Query => ([part], await CompileAsync(entries.Query, 1).ConfigureAwait(false)),
            CircuitPart.ControlledRotation => ([part], await CompileAsync(entries.ControlledRotation, 1).ConfigureAwait(false)),
            CircuitPart.PhaseOracle or CircuitPart.Diffusion => (
                [CircuitPart.PhaseOracle, CircuitPart.Diffusion],
                await CompileAsync(entries.IterationSections, 3).ConfigureAwait(false)
            ),
            _ => (
                OfToss,
                await BothPaddings.TryCompileAsync(circuits, cancel).ConfigureAwait(false)
                    ?? await CompileAsync(entries.CoinSections(entries.Shot), 3).ConfigureAwait(false)
            ),
        };
        foreach (var (name, section) in names.Zip(sections[^names.Length..]))
            parts[name] = section;
        return parts[part];
    }

    public async Task<bool> AreSameAsAsync(CoinParts other, CancellationToken cancel)
    {
        foreach (var part in OfToss)
        {
            var own = (await GetAsync(part, cancel).ConfigureAwait(false)).Gates;
            var theirs = (await other.GetAsync(part, cancel).ConfigureAwait(false)).Gates;
            if (own.Count != theirs.Count || !own.Zip(theirs).All(pair => pair.First.IsSameAs(pair.Second)))
                return false;
        }
        return true;
    }

    /// <summary>The sizes of a toss, or of a device's shot, whether or not they fit.</summary>
    public async Task<CoinSize> SizeAsync(bool isOnDevice, CancellationToken cancel)
    {
        // Under a limit on qubits, a toss's last query takes some from the oracle, which is then not the shot's.
        var sections = new List<Circuit>();
        if (isOnDevice || circuits.Options is { MaxQubits: null, FewQubits: false })
        {
            foreach (var part in OfToss)
                sections.Add(await GetAsync(part, cancel).ConfigureAwait(false));
        }
        else
        {
            sections = await compiler.SectionsAsync(circuits.Entries.CoinSections(CircuitRole.Toss), 3, cancel).ConfigureAwait(false);
        }
        var preparation = sections[0];
        var iteration = sections[1];
        var measurement =
            isOnDevice && circuits.SamplesRegister ? Circuit.Measuring([], [.. Enumerable.Range(0, circuits.RegisterSize)])
            : circuits.HeadsQubit is var (qubit, bit) ? Circuit.Measuring(bit ? [] : [new Gate("x", [qubit])], [qubit])
            : sections[2];
        if (CountedArithmetic.In(circuits.Problem, circuits.Options) is { } counted)
        {
            CircuitSize With(Circuit part, int uses, int flags = 0) =>
                counted.AddedTo(part.Size, uses, circuits.RegisterSize + flags, circuits.Options.Gates);
            var lastQuery = With(measurement, measurement == sections[2] ? counted.Uses.LastQuery : 0, flags: 1);
            return CoinSize.OfParts(With(preparation, counted.Uses.Preparation), With(iteration, counted.Uses.Iteration), lastQuery);
        }
        var size = CoinSize.OfParts(preparation.Size, iteration.Size, measurement.Size);
        if (!compiler.Shortens)
            return size;

        CircuitSize WholeSize(int iterations)
        {
            var repeated = Enumerable.Repeat(iteration.Gates, iterations).SelectMany(each => each);
            List<Gate> gates = [.. preparation.Gates, .. repeated, .. measurement.Gates];
            return CircuitSize.Of(Shortening.Of(gates, measurement.Outputs, circuits.RegisterSize));
        }
        return size.Shortened([.. Enumerable.Range(0, 4).Select(WholeSize)]);
    }
}
