using System.CommandLine;

namespace ApproxCounting.Cli;

/// <summary>Sorts a long list of options under headings. An option that no group names is a common one, and is listed first.</summary>
internal static class HelpGroups
{
    // So few options are easier to read in one list.
    private const int MostUngrouped = 15;

    /// <summary>Each heading, and the names of its options with blanks between them.</summary>
    public static IReadOnlyList<(string Heading, string Names)> All { get; } =
        [
            ("Formulas and file formats", "--simplify --input-format"),
            ("Your own Q# or OpenQASM", "--operation --qubits --flag --unmarked --compile-seconds --phase --set"),
            ("Lists and tables", "--column --weight --decimal --sheet --rows --skip-missing --missing"),
            ("Values and variables", "--variable --value --where --between --circuit"),
            ("Quantiles", "--level --tail --within --resolution"),
            ("The ideal coin, for study", "--true-count --true-amplitude --true-mean --decay --decay-to --drift"),
            ("Tuning the method", "--probability --floor --constant --batch --max-depth --at-least"),
            ("Noise", "--noise --assume --allow-drift"),
            ("Building the circuits", "--oracle --max-qubits --few-qubits --qsharp --no-cache"),
            ("Backends", "--backend --no-fast-forward --max-hours"),
            ("Devices", "--target --run --dry-run --yes --max-jobs --max-shots --max-cost --journal --debias --job-option"),
        ];

    /// <summary>The groups in which a command has options.</summary>
    public static IReadOnlyList<(string Heading, List<Option> Options)> Of(Command command)
    {
        if (command.Options.Count <= MostUngrouped)
            return [];
        var common = CommonIn(command.Name).Split(' ');
        List<Option> Named(string names) =>
            [.. names.Split(' ').Except(common).SelectMany(name => command.Options.Where(option => option.Name == name))];
        return [.. All.Select(group => (group.Heading, Options: Named(group.Names))).Where(group => group.Options.Count > 0)];
    }

    /// <summary>Writes a group in two columns, as the parser's own help does.</summary>
    public static void Write(TextWriter output, string heading, IReadOnlyList<Option> options, int pageWidth)
    {
        static string LabelOf(Option option) => option.HelpName is { } value ? $"  {option.Name} <{value}>  " : $"  {option.Name}  ";
        var labelWidth = options.Max(option => LabelOf(option).Length);
        output.WriteLine($"{heading}:");
        foreach (var option in options)
        {
            var label = LabelOf(option);
            foreach (var line in Wrapped(option.Description ?? "", pageWidth - labelWidth))
            {
                output.WriteLine(label.PadRight(labelWidth) + line);
                label = "";
            }
        }
        output.WriteLine();
    }

    // Options that belong to a group, but that most uses of this command need.
    private static string CommonIn(string command) =>
        command switch
        {
            "amplitude" => "--operation --qubits --flag --probability",
            "mean" => "--variable --value --weight",
            "quantile" => "--variable --value --weight --level --tail --within",
            "compare" => "--true-count --true-amplitude --true-mean",
            "resources" => "--target",
            _ => "",
        };

    private static IEnumerable<string> Wrapped(string text, int width)
    {
        var line = "";
        foreach (var word in text.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length >= width)
            {
                yield return line;
                line = "";
            }
            line = line.Length > 0 ? $"{line} {word}" : word;
        }
        yield return line;
    }
}
