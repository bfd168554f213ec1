using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>What is known of a target without signing in. One that is not listed is taken for a paid device of unknown size.</summary>
public sealed record Target
{
    private static readonly Tariff Aria = new("USD", 12.4166, 0.000220, 0.000975, PerDebiasedJob: 97.50);
    private static readonly Tariff Forte = new("USD", 25.7899, 0.0001645, 0.001121, PerDebiasedJob: 168.195);
    private static readonly Tariff Quantinuum = new("HQC (Quantinuum credits)", 5, 1 / 5000.0, 10 / 5000.0, 5 / 5000.0);
    private static readonly Tariff QuantinuumEmulator = Quantinuum with { Unit = "eHQC (Quantinuum emulator credits)" };

    private readonly Tariff? tariff;

    private Target(string id, TargetKind kind, int? qubits, Tariff? tariff = null, ErrorRates? rates = null)
    {
        Id = id;
        Kind = kind;
        Qubits = qubits;
        this.tariff = tariff;
        Rates = IsFree ? PublishedRates.None : rates;
    }

    /// <summary>The shots of one job: the limit of every target that states one.</summary>
    public static long MostShots => 10_000;

    /// <summary>Its id, such as "ionq.qpu.forte-1".</summary>
    public string Id { get; }

    /// <summary>Its width, if that is known.</summary>
    public int? Qubits { get; init; }

    /// <summary>Its error rates, if they are known. Published ones come with a margin, and may be replaced by the day's own.</summary>
    public ErrorRates? Rates { get; init; }

    /// <summary>Whether it is, or emulates, a QPU.</summary>
    public bool IsNoisy => Kind is TargetKind.Device or TargetKind.Emulator;

    /// <summary>What its prices are in, if a formula for them is known.</summary>
    public string? PriceUnit => Tariff?.Unit;

    /// <summary>Whether it only checks a circuit and returns zeros, so that it can give no estimate.</summary>
    public bool IsSyntaxChecker => Kind == TargetKind.SyntaxChecker;

    internal TargetKind Kind { get; }

    internal Tariff? Tariff => Debiases && tariff?.PerDebiasedJob is { } minimum ? tariff with { PerJob = minimum } : tariff;

    /// <summary>Whether it is a QPU of IonQ's, whose jobs are debiased unless they say otherwise.</summary>
    public bool OffersDebiasing => Id.StartsWith("ionq.qpu.", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether its jobs are to be debiased, which raises their minimum price.</summary>
    public bool Debiases
    {
        get;
        init => field = !value || OffersDebiasing ? value : throw new InputException($"{Setting.Debias} is for IonQ's QPUs, and {Id} is not one");
    }

    /// <summary>The provider's own parameters for its jobs.</summary>
    public JobOptions Options { get; init; } = JobOptions.None;

    /// <summary>The longest program that its provider is reported to take, in bytes, if there is a known limit.</summary>
    public long? MostProgramBytes => Id.StartsWith("ionq.", StringComparison.OrdinalIgnoreCase) ? 10_000_000 : null;

    /// <summary>The fewest and the most shots of one job. IonQ debiases no job of under 500.</summary>
    internal (long Least, long Most) JobShots
    {
        get => Debiases ? (500, field.Most) : field;
        init;
    } = (1, MostShots);

    /// <summary>Whether it says by itself what fidelity a circuit has once it is routed, as a runner does.</summary>
    internal bool ReportsFidelity { get; init; }

    /// <summary>The faults that such reports give the coin at hand.</summary>
    internal FaultRates? ReportedFaults { get; init; }

    /// <summary>The work qubits of the coin at hand that it measures, if it measures any.</summary>
    internal WorkChecks? Checks { get; init; }

    /// <summary>Whether its jobs cost nothing.</summary>
    public bool IsFree => Kind is TargetKind.Simulator or TargetKind.ScalingSimulator or TargetKind.SyntaxChecker;

    /// <summary>Why its counts are not those of independent shots, if they are not. No method's guarantee then holds.</summary>
    public string? Defect =>
        Kind == TargetKind.ScalingSimulator
            ? $"{Id} scales exact probabilities rather than sampling, so this run checks the circuits but the statistical guarantee does not describe it"
        : Debiases ? $"{Id} debiases its jobs, so their counts are not those of single shots, and no guarantee describes them"
        : Options.Doubtful is { } names ? JobOptions.DefectOf(names)
        : null;

    /// <summary>What it takes away from a guarantee, if anything.</summary>
    public string? Caveat =>
        Defect
        ?? Kind switch
        {
            TargetKind.Device => $"the guarantee assumes no noise, and {Id} is taken for a noisy QPU",
            TargetKind.Emulator => $"the guarantee assumes no noise, and {Id} emulates a noisy QPU",
            _ => null,
        };

    /// <summary>The cheapest form of some circuits that suits this target and is no wider, if there is one.</summary>
    public CoinCircuits Fit(CoinCircuits circuits)
    {
        // A scaling simulator rounds each outcome's count, so a register's many rare outcomes would come back as none.
        // Where one qubit tells heads, measuring the others would only add faults.
        var measuresHeads = Kind == TargetKind.ScalingSimulator || circuits.HeadsQubit is not null;
        var options = measuresHeads ? circuits.Options with { MeasuresHeads = true } : circuits.Options;
        return circuits.With(Qubits is { } width && !(options.MaxQubits < width) ? options with { MaxQubits = width } : options);
    }

    /// <summary>How likely a coin's shots are to have a fault on it, if that is known.</summary>
    internal FaultRates? FaultsOf(CoinSize size) =>
        (ReportedFaults ?? Rates?.FaultsOf(size)) is { } faults ? faults with { InChecks = Checks?.Loss } : null;

    /// <summary>How many work qubits a shot measures. Without an iteration, none has been at work.</summary>
    internal int ChecksAt(long r) => r > 1 ? Checks?.Qubits ?? 0 : 0;

    /// <summary>The size of a shot with its checks, from that without.</summary>
    internal CircuitSize WithChecks(CircuitSize shot, long r) => ChecksAt(r) > 0 ? shot.Then(Checks!.Added) : shot;

    /// <summary>A device that a runner talks to. Its name says nothing of its prices or its rates, even if Azure has one so called.</summary>
    internal static Target OfRunner(string name, int qubits) => new(name, TargetKind.Device, qubits) { ReportsFidelity = true };

    /// <summary>The target with this id, which is to give an estimate.</summary>
    /// <exception cref="InputException">It is a syntax checker.</exception>
    public static Target ForEstimate(string id) =>
        Of(id) is { IsSyntaxChecker: false } known
            ? known
            : throw new InputException(
                $"{id} is a syntax checker that returns all zeros, so nothing can be estimated from it: choose a simulator, an emulator or a QPU"
            );

    /// <summary>A device of which only the error rates are known, to rehearse on.</summary>
    public static Target WithRates(ErrorRates rates) => new("a device with these error rates", TargetKind.Device, null, null, rates);

    /// <summary>The target with this id.</summary>
    public static Target Of(string id) =>
        id.ToLowerInvariant() switch
        {
            "ionq.simulator" => new(id, TargetKind.ScalingSimulator, 29),
            "ionq.qpu.aria-1" => new(id, TargetKind.Device, 25, Aria, PublishedRates.Aria),
            "ionq.qpu.forte-1" or "ionq.qpu.forte-enterprise-1" => new(id, TargetKind.Device, 36, Forte, PublishedRates.Forte),
            "quantinuum.sim.h2-1e" => new(id, TargetKind.Emulator, 32, QuantinuumEmulator, PublishedRates.H21),
            "quantinuum.sim.h2-2e" => new(id, TargetKind.Emulator, 32, QuantinuumEmulator, PublishedRates.H22),
            "quantinuum.qpu.h2-1" => new(id, TargetKind.Device, 56, Quantinuum, PublishedRates.H21),
            "quantinuum.qpu.h2-2" => new(id, TargetKind.Device, 56, Quantinuum, PublishedRates.H22),
            "quantinuum.qpu.helios-1" => new(id, TargetKind.Device, 98, null, PublishedRates.Helios),
            "quantinuum.sim.helios-1e" => new(id, TargetKind.Emulator, 98, null, PublishedRates.Helios),
            "rigetti.sim.qvm" => new(id, TargetKind.Simulator, 30),
            "rigetti.qpu.cepheus-1-108q" => new(id, TargetKind.Device, 108),
            var other when NamesSyntaxChecker(other) => new(id, TargetKind.SyntaxChecker, null),
            _ => new(id, TargetKind.Device, null),
        };

    private static bool NamesSyntaxChecker(string id) =>
        id.StartsWith("quantinuum.sim.", StringComparison.Ordinal) && id.EndsWith("sc", StringComparison.Ordinal);
}
