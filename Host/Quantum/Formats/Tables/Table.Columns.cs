using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

// What the columns are called.
internal sealed partial class Table
{
    /// <summary>What to say when a column is not found.</summary>
    public static string ColumnAdvice => $"A column can be named by its place, as in [#2], and {Setting.Rows} says which lines are data";

    /// <summary>The places of all columns, from 0.</summary>
    public List<int> Columns => [.. Enumerable.Range(0, Width)];

    /// <summary>A column's title: its cells in the heading, from the top down.</summary>
    public string TitleOf(int column) => string.Join(' ', PartsOfTitle(column));

    /// <summary>What a column may be called: by its title, or by its cell in any row of the heading.</summary>
    public IEnumerable<string> NamesOf(int column) => PartsOfTitle(column).Prepend(TitleOf(column)).Distinct();

    public List<int> ColumnsCalled(params string[] names) =>
        Columns.FindAll(column => NamesOf(column).Intersect(names, StringComparer.OrdinalIgnoreCase).Any());

    /// <summary>The column that a text such as "[#2]" or "#2" names by its place, unless that is some column's title.</summary>
    public int? ColumnAt(string text)
    {
        if (TableRequest.PlaceIn(text) is not { } number || ColumnsCalled($"#{number}").Count > 0)
            return null;
        if (number < 1 || number > Width)
            throw new InputException($"{Name}: there is no column [#{number}]: they run from [#1] to [#{Width}]");
        if (TitleOf(number - 1) is not "" and var title)
            Notes.Add(("column", $"[#{number}] is {TextInput.Quote(title)}"));
        return number - 1;
    }

    /// <summary>Some columns as a message offers them. One whose title is missing, too long or shared is given by its place.</summary>
    public string Listed(IEnumerable<int> columns)
    {
        string Offered(int column)
        {
            var title = TitleOf(column);
            var quoted = TextInput.Quote(title);
            return title == "" ? $"[#{column + 1}]"
                : quoted == $"'{title}'" && ColumnsCalled(title).Count == 1 ? quoted
                : $"[#{column + 1}] ({quoted})";
        }
        return string.Join(", ", columns.Take(20).Select(Offered));
    }

    // An empty cell above a title continues a merged cell.
    private IEnumerable<string> PartsOfTitle(int column)
    {
        string PartIn(TableRow row) =>
            row.Line == heading[^1].Line || heading[^1][column] == ""
                ? row[column]
                : row.Cells.Take(column + 1).LastOrDefault(cell => cell != "", "");
        return heading.Select(PartIn).Where(part => part != "").Distinct();
    }
}
