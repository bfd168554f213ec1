namespace ApproxCounting.Quantum.Formats;

/// <summary>A row that is not empty, with its cells trimmed.</summary>
/// <param name="Line">The line of the file on which it ends, or its number in a workbook.</param>
/// <param name="Cells">Its cells.</param>
/// <param name="EmptyRowsAbove">How many empty rows lie directly above it.</param>
/// <param name="HasBadQuote">Whether a cell opens with a quotation mark and does not close with one.</param>
internal readonly record struct TableRow(int Line, string[] Cells, int EmptyRowsAbove = 0, bool HasBadQuote = false)
{
    /// <summary>Whether a workbook hides it, as a filter does.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int FilledWidth => Array.FindLastIndex(Cells, cell => cell != "") + 1;

    /// <summary>Whether it starts as a comment does. A spreadsheet's #N/A or #REF! is a cell.</summary>
    public bool HasCommentSign => Cells[0] is ['#', ..] or ['/', '/', ..] && !CellText.IsSpreadsheetError(Cells[0]);

    /// <summary>The row as a heading that was written after '#'. A first column may also be called "#".</summary>
    public TableRow WithoutCommentSign =>
        HasCommentSign && Cells[0] != "#" ? this with { Cells = [Cells[0].TrimStart('#', ' ').Trim('"'), .. Cells[1..]] } : this;

    public bool HasFigure => Array.Exists(Cells, CellText.IsFigure);

    /// <summary>A cell, which is empty past the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The row as messages show it.</summary>
    public string Quoted => TextInput.Quote(string.Join(',', Cells.Take(40)));

    /// <summary>Whether the first cells of three or more rows count them, from 0 or from 1.</summary>
    public static bool AreNumbered(List<TableRow> rows) =>
        rows.Count > 2 && Enumerable.Range(0, 2).Any(first => rows.Index().All(each => each.Item[0] == $"{each.Index + first}"));
}
