using System.Security.Cryptography;
using System.Text;
using ApproxCounting.Core;
using ApproxCounting.Quantum;
using static System.FormattableString;

namespace ApproxCounting.AzureQuantum;

/// <summary>All that must be the same for a journal to be picked up. Budgets and file names may change.</summary>
internal sealed class RunIdentity
{
    public RunIdentity(Problem problem, Request request, string target, Workspace workspace)
    {
        var (accuracy, quantity) = (request.Goal.Accuracy, request.Quantity);
        var settings = Invariant(
            $"{request.Estimator.Settings}, {accuracy.Kind} epsilon {accuracy.Epsilon}, delta {accuracy.Delta}, on {target.ToLowerInvariant()}"
        );
        var sources = problem.User?.Package.WithAllDependencies().SelectMany(package => package.Sources).Select(source => source.Text)
            ?? [];
        string[] parts =
        [
            settings,
            workspace.Address.AbsolutePath.ToLowerInvariant(),
            Invariant($"{quantity.Kind} {quantity.Maximum} {quantity.Floor} {problem.Qubits}"),
            problem.Prepare,
            problem.Oracle.Mark,
            problem.Data,
            .. sources,
        ];
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))));
        Description = $"{Path.GetFileName(problem.Name)}, {settings}";
    }

    public string Fingerprint { get; }

    public string Description { get; }

    /// <summary>The journal in the current folder for a run that names none: this run's unfinished one, or else a new one.</summary>
    public string DefaultJournalPath()
    {
        for (var number = 1; ; number++)
        {
            var path = Invariant($"approxcount-{Fingerprint[..8]}-{number}.journal");
            if (!File.Exists(path))
                return path;
            using var journal = Journal.Open(path, FileMode.Open);
            if (!journal.Entries.Any(entry => entry.Event == JournalEntry.Finished))
                return path;
        }
    }
}
