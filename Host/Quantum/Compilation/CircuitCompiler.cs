using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>Turns a problem's Q# programs into circuits. A user's own gates are then made cheaper for a device, as ours are by their Q#.</summary>
internal sealed class CircuitCompiler(Problem problem, CircuitOptions options, EntryPoints entries)
{
    private bool hasCheckedFacts;
    private Circuit? cheapAnd;

    /// <summary>Whether whole circuits are shortened. An edited library's are run as they are written.</summary>
    public bool Shortens => options is { Gates: GateSet.Device, Library.Rules.AllowsShortCuts: true };

    public QSharpProgram Program(Package package) => new(package, problem.User, options.Library.Folder) { Cache = options.Cache };

    /// <summary>The circuit, refused if it is wider than the options allow.</summary>
    public async Task<Circuit> WholeAsync(Package package, CancellationToken cancel)
    {
        var circuit = await CheapenedAsync(await ParseAsync(package, cancel).ConfigureAwait(false), cancel).ConfigureAwait(false);
        if (Shortens)
            circuit = circuit.With(Shortening.Of(circuit.Gates, circuit.Outputs, entries.RegisterSize));
        if (options.MaxQubits is not null)
            RequireFit(circuit.Size.Qubits);
        return circuit;
    }

    /// <summary>The parts between calls of <c>NextSection</c>.</summary>
    public async Task<List<Circuit>> SectionsAsync(Package package, int count, CancellationToken cancel)
    {
        var sections = (await ParseAsync(package, cancel).ConfigureAwait(false)).Sections();
        if (entries.PreparesOnce)
            sections = RepeatedPreparation.FilledIn(sections);
        if (sections.Count != count)
            throw new InputException($"{options.Library.Folder ?? problem.Name}: the calls of NextSection must stay as Sections.qs has them");
        for (var index = 0; index < count; index++)
            sections[index] = await CheapenedAsync(sections[index], cancel).ConfigureAwait(false);
        return sections;
    }

    /// <summary>A circuit is only too wide if it is the narrowest that was found, so its width is what would do.</summary>
    public void RequireFit(int qubits)
    {
        if (options.Gates == GateSet.Device && qubits > options.MaxQubits)
        {
            throw new InputException(
                $"{problem.Name}: no circuit was found that fits {options.MaxQubits} qubits: {Setting.MaxQubits} {qubits} would do"
            );
        }
    }

    private async Task<Circuit> ParseAsync(Package package, CancellationToken cancel)
    {
        var factsR = options.Library.Rules.FactsR ?? (problem.HasUsersQSharp ? 1 : null);
        if (!hasCheckedFacts && factsR is { } r)
            await Program(entries.Toss(r)).CheckFactsAsync(cancel).ConfigureAwait(false);
        hasCheckedFacts = true;
        return Circuit.Parse(await Program(package).CompileAsync(cancel).ConfigureAwait(false));
    }

    private async Task<Circuit> CheapenedAsync(Circuit circuit, CancellationToken cancel)
    {
        if (options.Gates != GateSet.Device)
            return circuit;
        if (circuit.Gates.Any(gate => Lowering.ForDevices(gate) is not [var same] || same.Name != gate.Name))
            circuit = circuit.With([.. circuit.Gates.SelectMany(Lowering.ForDevices)]);
        if (!(problem.HasUsersOracle || problem.Preparation is GatePreparation or QSharpPreparation))
            return circuit;
        var gates = Cancellation.Apply(circuit.Gates);
        var paired = ToffoliPairs.In(gates).ToList();
        if (paired.TrueForAll(each => each.IsUndoing is null))
            return gates.Count == circuit.Gates.Count ? circuit : circuit.With(gates);

        // That AND is its own adjoint.
        var and = cheapAnd ??= await ParseAsync(entries.And, cancel).ConfigureAwait(false);
        IEnumerable<Gate> AndFor(Gate toffoli) => and.Gates.Select(gate => gate.Renumbered(place => toffoli.Qubits[place]));
        return circuit.With([.. paired.SelectMany(each => each.IsUndoing is null ? [each.Gate] : AndFor(each.Gate))]);
    }
}
