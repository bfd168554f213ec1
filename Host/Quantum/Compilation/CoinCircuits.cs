using System.ComponentModel;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum;

/// <summary>The circuits of one problem's coin, compiled from the Q# as they are asked for. Faults in a user's code show then.</summary>
public sealed class CoinCircuits
{
    private readonly CoinParts parts;
    private readonly CircuitCompiler compiler;

    /// <summary>Compiles nothing yet.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="padding">The factor by which a padding qubit shrinks sin θ, or 1 for no such qubit.</param>
    /// <param name="options">How to build the circuits.</param>
    public CoinCircuits(Problem problem, double padding = 1, CircuitOptions? options = null)
    {
        Problem = problem;
        Padding = padding is > 0 and <= 1
            ? padding
            : throw new InputException(Invariant($"the padding {padding} is not above 0 and at most 1"));
        Options = options ?? new CircuitOptions();
        Entries = new EntryPoints(problem, padding, Options);
        compiler = new CircuitCompiler(problem, Options, Entries);
        parts = new CoinParts(this, compiler);
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>The factor by which the padding qubit shrinks sin θ, or 1 if there is none.</summary>
    public double Padding { get; }

    /// <summary>How the circuits are built.</summary>
    public CircuitOptions Options { get; }

    /// <summary>The item qubits, and after them the padding qubit if there is one.</summary>
    public int RegisterSize => Entries.RegisterSize;

    /// <summary>How many results <see cref="ShotAsync"/> returns.</summary>
    public int ResultsPerShot => SamplesRegister ? RegisterSize : 1;

    internal EntryPoints Entries { get; }

    /// <summary>Whether a shot measures the whole register, and leaves the last query to the host.</summary>
    internal bool SamplesRegister => !Entries.Shot.HasLastQuery && RegisterSize > 0;

    /// <summary>The one qubit that says whether a shot is heads, and its bit if so. It needs no last query.</summary>
    internal (int Qubit, bool Bit)? HeadsQubit =>
        compiler.Shortens && Padding == 1 && Problem is { Oracle: PatternOracle([var only]), Payoff: null or { Guess: null } } ? only : null;

    /// <summary>The phases that shots of <see cref="PhaseAsync"/> gave, from how often each string of results came.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IReadOnlyList<long> PhasesOf(IEnumerable<KeyValuePair<string, long>> counts) => ShotResults.Phases(counts);

    /// <summary>The results 1 among shots of <see cref="TestAsync"/>, from how often each string of results came.</summary>
    /// <exception cref="BackendException">A string does not fit the circuit.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Tally OnesOf(IEnumerable<KeyValuePair<string, long>> counts) => ShotResults.Ones(counts);

    /// <summary>The same coin's circuits, built in another way.</summary>
    public CoinCircuits With(CircuitOptions options) => options == Options ? this : new CoinCircuits(Problem, Padding, options);

    /// <summary>One toss at an odd r. Its one result is 1 for heads.</summary>
    public Task<Circuit> TossAsync(long r, CancellationToken cancel = default) =>
        compiler.WholeAsync(HeadsQubit is var (qubit, bit) ? Entries.TossOf(qubit, bit, r) : Entries.Toss(r), cancel);

    /// <summary>
    /// One toss as a device should run it, for <see cref="TallyOf"/>. It measures the register and leaves the last query to the host,
    /// unless the oracle is the user's or <see cref="CircuitOptions.MeasuresHeads"/> is set.
    /// </summary>
    public Task<Circuit> ShotAsync(long r, CancellationToken cancel = default) =>
        SamplesRegister ? compiler.WholeAsync(Entries.Sample(r), cancel) : TossAsync(r, cancel);

    /// <summary>The heads among shots of <see cref="ShotAsync"/>, from how often each string of results, such as "0110", came.</summary>
    /// <exception cref="BackendException">A string does not fit the circuit.</exception>
    public Tally TallyOf(IEnumerable<KeyValuePair<string, long>> counts) =>
        SamplesRegister ? ShotResults.MarkedItems(counts, Problem, RegisterSize) : ShotResults.Ones(counts);

    /// <summary>Phase estimation of G. Its results are the phase, lowest bit first.</summary>
    public Task<Circuit> PhaseAsync(int bits, CancellationToken cancel = default) => compiler.WholeAsync(Entries.Phase(bits), cancel);

    /// <summary>Phase estimation on its own qubits only, with a gate "RotationPower" for each power of the controlled rotation.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Task<Circuit> PhaseReadoutAsync(int bits, CancellationToken cancel = default) =>
        With(Options with { MaxQubits = null }).compiler.WholeAsync(Entries.PhaseReadout(bits), cancel);

    /// <summary>The Hadamard test of G^<paramref name="power"/>. Its one result is 1 with probability sin²(power·θ).</summary>
    public Task<Circuit> TestAsync(long power, CancellationToken cancel = default) => compiler.WholeAsync(Entries.Test(power), cancel);

    /// <summary>The Hadamard test on its own qubit only, with a gate "RotationPower" for the controlled rotation.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Task<Circuit> TestReadoutAsync(CancellationToken cancel = default) =>
        With(Options with { MaxQubits = null }).compiler.WholeAsync(Entries.TestReadout, cancel);

    /// <summary>The circuits of a mean's coin whose amplitude is its difference from a guess, as <see cref="IDifferenceCoin"/> tosses it.</summary>
    /// <exception cref="InputException">The problem is no mean.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CoinCircuits Less(double guess) => new(MeanProblem.MinusGuess(Problem, guess), Padding, Options);

    /// <summary>One piece of the coin.</summary>
    public Task<Circuit> PartAsync(CircuitPart part, CancellationToken cancel = default) => parts.GetAsync(part, cancel);

    /// <summary>The sizes of <see cref="TossAsync"/>, or with <paramref name="isOnDevice"/> those of <see cref="ShotAsync"/>.</summary>
    /// <exception cref="InputException">They are wider than <see cref="CircuitOptions.MaxQubits"/>.</exception>
    public async Task<CoinSize> SizeAsync(bool isOnDevice, CancellationToken cancel = default)
    {
        var size = await AnySizeAsync(isOnDevice, cancel).ConfigureAwait(false);
        compiler.RequireFit(size.At(3).Qubits);
        return size;
    }

    /// <summary>The Q# project of <see cref="TossAsync"/>: each file's path and text. With a textbook oracle it is a <see cref="TextbookProject"/>.</summary>
    public IReadOnlyDictionary<string, string> TossProject(long r)
    {
        var isSmall = Options is { Oracle: OracleStyle.Textbook, Library.Rules.AllowsShortCuts: true } && TextbookProject.CanHold(Problem);
        return ProjectFiles.Of(isSmall ? TextbookProject.Of(Problem, Padding, r) : Entries.Toss(r));
    }

    /// <summary>The Q# project of <see cref="PhaseAsync"/>.</summary>
    public IReadOnlyDictionary<string, string> PhaseProject(int bits) => ProjectFiles.Of(Entries.Phase(bits));

    /// <summary>The Q# project of <see cref="TestAsync"/>.</summary>
    public IReadOnlyDictionary<string, string> TestProject(long power) => ProjectFiles.Of(Entries.Test(power));

    /// <summary>
    /// The lines that <c>Message</c> and <c>DumpMachine</c> print, which compiled circuits leave out. They come from one call of the
    /// user's operation, or from one toss at r = 3 with an edited library, on Microsoft's simulator.
    /// </summary>
    public Task<IReadOnlyList<string>> MessagesAsync(CancellationToken cancel = default) => UsersMessages.OfAsync(this, cancel);

    /// <summary>Whether the library is edited, and yet a toss has the very gates that it had before.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public async Task<bool> IsEditIdleAsync(CancellationToken cancel = default) =>
        Options.Library is { Rules: { NeedsCheck: true, EditsToss: false } }
        && await parts.AreSameAsAsync(With(Options with { Library = Options.Library.Unedited }).parts, cancel).ConfigureAwait(false);

    /// <summary>The sizes, whether or not the circuits fit.</summary>
    internal Task<CoinSize> AnySizeAsync(bool isOnDevice, CancellationToken cancel) => parts.SizeAsync(isOnDevice, cancel);

    internal Task<Circuit> WholeAsync(Package package, CancellationToken cancel) => compiler.WholeAsync(package, cancel);

    internal QSharpProgram Program(Package package) => compiler.Program(package);
}
