using static ApproxCounting.Tests.Xlsx;

namespace ApproxCounting.Tests.Quantum;

/// <summary>What a workbook has and a text lacks: errors, formulas and hidden sheets.</summary>
public class WorkbookTests : Scratch
{
    private const string Unsaved = "<c><f>A1</f><v/></c>";
    private const string Zero = "<c><f>A1</f><v>0</v></c>";

    [Theory]
    [InlineData("<c t=\"e\"><f>1/0</f><v>#REF!</v></c>", ":3: '#REF!'")]
    [InlineData(Unsaved, ":3: the formula in column 'v' has no saved value")]
    [InlineData("<c t=\"str\"><f>A1</f></c>", ":3: the formula in column 'v' has no saved value")]
    public void Cell_WithoutAValue_IsNoBlank(string cell, string cause)
    {
        var file = new TableFile(Book([Row("w", "v"), Row(1, 3), Row(2, cell)])) { SkipsMissing = true };

        Measured.Refuses(cause, () => file.ReadValue("v"));
        Measured.Refuses(cause, () => file.ReadItems(8, "v"));
        Assert.Equal([1, 2], file.ReadValue("w").Values);
    }

    [Theory]
    [InlineData("<c t=\"e\"><v>#N/A</v></c>")]
    [InlineData("<c t=\"str\"><f>A1</f><v></v></c>")]
    public void Cell_ThatSaysItIsMissing_MayBeSkipped(string cell) =>
        Assert.Equal([3], new TableFile(Book([Row("w", "v"), Row(1, 3), Row(2, cell)])) { SkipsMissing = true }.ReadValue("v").Values);

    [Fact]
    public void Column_OfErrors_IsNotPassedOver()
    {
        var file = new TableFile(Book([Row("id", "v"), Row(1, "<c t=\"e\"><v>#NUM!</v></c>")]));

        Measured.Refuses("say with --value", () => file.ReadValue());
        Measured.Refuses("say which lists the items", () => file.ReadItems(8));
    }

    [Fact]
    public void Zeros_AreNoValuesIfTheWorkbookAsksToBeCalculated()
    {
        string[] rows = [Row("v"), Row(3), Row(Zero)];

        Assert.Equal([3, 0], new TableFile(Book(rows)).ReadValue().Values);
        Measured.Refuses("has no saved value", () => new TableFile(Book(rows, "<calcPr fullCalcOnLoad=\"1\"/>")).ReadValue());
    }

    [Fact]
    public void Total_WithoutASavedValue_IsLeftOut() =>
        Assert.Equal([3, 5], new TableFile(Book([Row("name", "v"), Row("A", 3), Row("B", 5), Row("Total", Unsaved)])).ReadValue().Values);

    [Fact]
    public void HiddenSheet_IsReadOnlyByName()
    {
        var path = Write("book.xlsx", Of([("Notes", [Row("About this file")]), (".old", [Row("v"), Row(7)])]));

        Measured.Refuses("no visible sheet holds data: say which to read with --sheet, of 'Notes', '.old' (hidden)", () =>
            new TableFile(path).ReadValue()
        );
        Assert.Equal([7], new TableFile(path) { Sheet = ".old" }.ReadValue().Values);
    }

    [Fact]
    public void StrictWorkbook_IsRead()
    {
        const string Day = "<c t=\"d\"><v>2025-03-03</v></c>";
        var path = Write("book.xlsx", Of([("Data", [Row("day", "v"), Row(Day, 3), Row(Day, 5)])], isStrict: true));

        Assert.Equal([3, 5], new TableFile(path).ReadValue().Values);
    }

    [Fact]
    public void Rows_AreNumberedAsInTheSheet()
    {
        var path = Book([Row("v"), Row(1), "<row r=\"7\"><c r=\"B7\"><v>4</v></c></row>", Row("v"), Row(2), Row(6)]);

        Assert.Equal([2, 6], new TableFile(path) { Rows = "9-10" }.ReadValue("v").Values);
    }

    private string Book(string[] rows, string settings = "") => Write("book.xlsx", Of([("Data", rows)], settings));
}
