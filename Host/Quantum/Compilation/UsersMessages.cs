namespace ApproxCounting.Quantum.Compilation;

/// <summary>Runs a user's Q# once on Microsoft's simulator, for the lines that it prints.</summary>
/// <remarks>
/// An operation that is declared Adj is called once on the start state. An edited library runs one shot at r = 3, and repeated output is
/// shown once. With more than 16 qubits an oracle is called on |0…0⟩, and the other kinds of code are not run.
/// </remarks>
internal static class UsersMessages
{
    // That simulator takes about a second to run a small circuit on this many qubits in superposition.
    private const int MostQubits = 16;

    public static async Task<IReadOnlyList<string>> OfAsync(CoinCircuits circuits, CancellationToken cancel)
    {
        var problem = circuits.Problem;
        var isInLibrary = circuits.Options.Library.Rules.Prints;
        if (!isInLibrary && problem.User?.Package.AllSources.Any(PrintedLines.MayPrint) != true)
            return [];

        var isSmall = circuits.RegisterSize <= MostQubits;
        if (!isSmall && (isInLibrary || !problem.HasUsersOracle))
            return [$"(not shown: Message and DumpMachine need a problem of at most {MostQubits} qubits)"];
        var program = circuits.Program(isInLibrary ? circuits.Entries.Toss(3) : circuits.Entries.UsersCall(isPrepared: isSmall));
        var lines = PrintedLines.Of(await program.ListenAsync(ProjectFiles.EntryCall, cancel).ConfigureAwait(false), isInLibrary);
        return isSmall || lines is [] ? lines : [$"(past {MostQubits} qubits, the oracle is called on |0…0⟩ alone)", .. lines];
    }
}
