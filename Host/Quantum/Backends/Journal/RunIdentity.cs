using System.Security.Cryptography;
using System.Text;
using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Backends;

/// <summary>All that must be the same for a journal to be picked up. Budgets, file names and the way circuits are built may change.</summary>
internal sealed class RunIdentity
{
    private readonly CoinCircuits circuits;
    private readonly string allButProblem;

    /// <summary>Without a <paramref name="request"/>, the run is one of tosses by hand.</summary>
    public RunIdentity(CoinCircuits circuits, Request? request, string target, string account)
        : this(
            circuits,
            request is null ? "tossed by hand" : MethodOf(request.Estimator, request.Goal.Accuracy),
            target,
            account,
            request?.Quantity
        )
    { }

    /// <summary>A run whose method is given in words. Its quantity is the problem's, unless another is given.</summary>
    public RunIdentity(CoinCircuits circuits, string method, string target, string account, Quantity? quantity = null)
    {
        var problem = circuits.Problem;
        quantity ??= problem.Quantity;
        var settings = $"{method}, on {target.ToLowerInvariant()}";

        this.circuits = circuits;
        allButProblem = string.Join(
            '\0',
            settings,
            account,
            Invariant($"{quantity.Kind} {quantity.Maximum} {quantity.Floor} {problem.Qubits}")
        );
        Description = $"{Path.GetFileName(problem.Name)}, {settings}";
    }

    public string Description { get; }

    /// <inheritdoc cref="Problem.IsAsReleased"/>
    public bool IsAsReleased => circuits.Problem.IsAsReleased;

    public static string MethodOf(Estimator estimator, Accuracy accuracy) =>
        Invariant($"{estimator.Settings}, {accuracy.Kind} epsilon {accuracy.Epsilon}, delta {accuracy.Delta}")
        + (accuracy.Threshold is { } threshold ? Invariant($", against {threshold}") : "");

    /// <summary>The fingerprint that a journal of this version has if it is this run's. Version 1 knew no edited library, and no arithmetic.</summary>
    public string? Fingerprint(int version)
    {
        var library = circuits.Options.Library;
        var problem =
            version > 1 ? Invariant($"padding {circuits.Padding}\0{ProblemIdentity.Of(circuits.Problem, library)}")
            : library.IsEdited || circuits.Problem.Computation is not null ? null
            : ProblemIdentity.OfVersion1(circuits.Problem);
        return problem is null ? null : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{allButProblem}\0{problem}")));
    }

    /// <summary>
    /// The journal in the current folder for a run that names none: this run's unfinished one of either version, or else a new one.
    /// </summary>
    public string DefaultJournalPath()
    {
        var earlier = Fingerprint(1) is { } fingerprint ? FirstUnfinished(fingerprint) : null;
        return File.Exists(earlier) ? earlier : FirstUnfinished(Fingerprint(Journal.Version)!);
    }

    private static string FirstUnfinished(string fingerprint)
    {
        for (var number = 1; ; number++)
        {
            var path = Invariant($"approxcount-{fingerprint[..8]}-{number}.journal");
            if (!File.Exists(path))
                return path;
            using var journal = Journal.Open(path);
            if (!journal.IsFinished)
                return path;
        }
    }
}
