namespace ApproxCounting.Pipeline;

/// <summary>The Q# library that a request's circuits are built with, and what its user is told of their own Q#.</summary>
internal sealed class LibraryChoice(UserRequest asked, Surroundings around)
{
    public QSharpLibrary Library => field ??= asked.Library ?? Read();

    /// <summary>Shows what the user's Q# prints, which compiled circuits leave out, and says if an edit changes nothing.</summary>
    public async Task ShowEffectsAsync(CoinCircuits circuits, Estimator method, CancellationToken cancel)
    {
        var printed = await circuits.MessagesAsync(cancel);
        foreach (var line in printed)
            around.Note(line);
        if (method.RoundKind is RoundKind.Phase or RoundKind.HadamardTest || !await circuits.IsEditIdleAsync(cancel))
            return;
        var finding = $"{Library.Folder}: your edit to the library changes no gate here";
        if (printed.Count > 0)
            around.Notify($"{finding}, which is right if it only prints");
        else
            around.Warn($"{finding}: it only prints, or is in code that this problem never calls");
    }

    // An exported project that is named as the problem brings its own library.
    private QSharpLibrary Read()
    {
        var project = QSharpFormat.ExportedProjectIn(asked);
        if ((project ?? asked.Get(CircuitFlags.QSharp)) is not { } folder)
            return QSharpLibrary.BuiltIn;
        var library = QSharpLibrary.Read(folder);
        var place = Path.Combine(folder, "src", "ApproxCounting");
        var state = library.IsEdited ? $"using the edited Q# in {place}" : $"the Q# in {place} is the same as the built-in library";
        var others =
            project is not null ? $"the oracle is that of {Path.Combine(folder, "src", "Oracle.qs")}, and Main.qs is run only by VS Code"
            : TextbookProject.IsIn(folder) ? $"the project's other files are not used: for its oracle too, run 'approxcount count {folder}'"
            : "the project's other files are not used";
        around.Notify($"{state}; {others}");
        return library;
    }
}
