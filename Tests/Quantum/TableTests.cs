using static ApproxCounting.Tests.Xlsx;

namespace ApproxCounting.Tests.Quantum;

/// <summary>The one reader of tables, as lists, values and tallies use it.</summary>
public class TableTests : Scratch
{
    // Each holds the rows 3, 5 and 9 in a column "v". A line break is written as "/".
    public static TheoryData<string> Shapes =>
        [
            "name,v/Ann,3/Bo,5/Cy,9",
            "Losses by branch, first quarter//name,v/Ann,3/Bo,5/Cy,9//Source: our ledger, 2024",
            "Losses by branch, first quarter/name,v/Ann,3/Bo,5/Cy,9/All figures are before tax",
            "Report 2024;/;/name;v/Ann;3/Bo;5/Cy;9/;/Note: 2 rows are estimates;",
            "Year,2024/Author,Ann//name,v/Ann,3/Bo,5/Cy,9",
            "Price,v/Ticker,XYZ/Date,/2025-03-03,3/2025-03-04,5/2025-03-05,9",
            "```/name,v/,-/Ann,3/Bo,5/Cy,9/```",
            "name,v/,(EUR)/Ann,3/Bo,5/Cy,9",
            "# made by hand/# name,v/Ann,3/Bo,5/# it's \"odd/Cy,9",
            "#,v/#1,3/#2,5/#3,9",
            "ticket,v/#101,3/A7,5/# 103,9",
            "name v/Ann 3/Bo 5/Cy 9",
            "name         v/North East   3/South        5/West         9",
            "| name | v |/|---|---:|/| Ann | 3 |/| Bo | 5 |/| Cy | 9 |",
            "day\tv/3 March 2025\t3/4 March 2025\t5/5 March 2025\t9",
            "v,day/3,2025-03-03 10:00/5,2025-03-04 10:00/9,2025-03-05 10:00",
            "name,v/5\" disk,3/\"Bo, B\",5/name,v/Cy,9",
            "name,v/Ann,3/Bo,5/Cy,9/Total,17/Average,5.67",
            "name,v/Ann,3/Bo,5/Cy,9/Firm total2,17",
            "name,v/Grand total,17/Ann,3/Bo,5/Cy,9",
            "area,name,v/North,Ann,3/North,Bo,5/North,Total,8/South,Cy,9/South,Total,9/,Grand Total,17",
            "name,v/Ann,3/Bo,5/Total losses,8/Cy,9",
            "film,v/Up,3/Total Recall,5/Dim Sum,9",
            "rating,v/Good,3/Average,5/Poor,9",
            "age,name,v/Total,Ann,3/Total,Bo,5/Total,Cy,9",
            "Title/v/3/5/9//Source: us",
        ];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Table_IsReadAlikeAsValuesAndAsAList(string text)
    {
        var file = File(text);

        Assert.Equal([3, 5, 9], file.ReadValue().Values);
        Assert.Equal([3, 5, 9], file.ReadValue("v").Values);
        Assert.Equal([3, 5, 9], Measured.Accepted(file.ReadItems(20)));
        Assert.Equal([3, 5, 9], Measured.Accepted(file.ReadItems(20, "v")));
    }

    [Theory]
    [InlineData("Run 7 of May//job,k,shots,good/#1,0,100,25/#2,1,200,7/Total,,300,32//Source: the lab")]
    [InlineData("# k shots good/0 100 25/# 5 100 3/1 200 7")]
    [InlineData("k,shots,good,day/0,100,25,2025-03-03/1,200,7,2025-03-04")]
    [InlineData("   k  shots  good/a  0    100    25/b  1    200     7")]
    public void Table_IsReadAsTallies(string text) =>
        Assert.Equal([new(1, new(100, 25), null), new TallyRow(3, new(200, 7), null)], File(text).ReadTallies().Rows(withFidelity: false));

    [Theory]
    [InlineData("name,v/Ann,1/Bo,2/Cy,3", "v", new[] { 1.0, 2, 3 })]
    [InlineData("Ann,1/Bo,2", null, new[] { 1.0, 2 })]
    [InlineData("2025-03-03,1/2025-03-04,2", "x", new[] { 1.0, 2 })]
    [InlineData("shop,2023,2024/Ann,1,2/Bo,3,4", "2024", new[] { 2.0, 4 })]
    [InlineData("shop,2024/Ann,1/Bo,3", null, new[] { 1.0, 3 })]
    [InlineData(",0/0,7/1,8", "0", new[] { 7.0, 8 })]
    [InlineData("Price,Close,Close/Ticker,A,B/Date,,/2025-03-03,1,2", "[Close B]", new[] { 2.0 })]
    [InlineData("\"a\" \"b\"/\"1\" 4 5/\"2\" 6 7/\"3\" 8 9", "b", new[] { 5.0, 7, 9 })]
    [InlineData("a b/10 250/20 750", "b", new[] { 250.0, 750 })]
    [InlineData("# of days/1958 3 315.7/1958 4 317.5", "x3", new[] { 315.7, 317.5 })]
    [InlineData("% Made by us/%/year v/1990 1.5/1991 2.5 Provisional/1992 3", "v", new[] { 1.5, 2.5, 3 })]
    [InlineData(";index;change/;2015=100;in (%)/1991;64.0;./1992;65.5;2.3", "index", new[] { 64, 65.5 })]
    [InlineData("Unit Price/1 200/950", null, new[] { 1200.0, 950 })]
    [InlineData("id,v/A,\" $ (300.00)\"/B,\" $ -   \"/C,\"$1,200.00\"", null, new[] { -300.0, 0, 1200 })]
    [InlineData("id,v,note/A,5%,late/B,0", null, new[] { 0.05, 0 })]
    [InlineData("v/10/100/110", null, new[] { 10.0, 100, 110 })]
    [InlineData("v/007/010/000", null, new[] { 7.0, 10, 0 })]
    [InlineData("id,v/A,1.005K/B,$2.5M/C,-0.07B/D,12", null, new[] { 1005.0, 2_500_000, -70_000_000, 12 })]
    [InlineData("id;v/A;950/B;1,2K", null, new[] { 950.0, 1200 })]
    [InlineData("id,v/A,1.5M/B,2M", null, new[] { 1.5, 2 })]
    [InlineData("\"a\" \"b\"/\"ND\" 4 5/\"SD\" 6 7", "b", new[] { 5.0, 7 })]
    [InlineData("shop,v,v/Ann,1,2/Bo,3,4", "[#3] - [#2] * 2", new[] { 0.0, -2 })]
    [InlineData("a,#1/1,2/3,4", "[#1]", new[] { 2.0, 4 })]
    public void Values_AreRead(string text, string? value, double[] values) => Assert.Equal(values, File(text).ReadValue(value).Values);

    [Theory]
    [InlineData("name,v/Ann,3/Bo,5/Total,9", ":4: 'Total,9' seems to sum up")]
    [InlineData("name,v/Ann,3/Bo,5/North Total,10/Cy,1", ":4: 'North Total,10' seems to sum up")]
    [InlineData("name,v/Ann,3/Bo,5/Cy,6/Median,5", ":5: 'Median,5' seems to sum up")]
    [InlineData("name,v/Ann,3/Bo,5/,8", ":4: ',8' has no label")]
    [InlineData("name,v/Ann,lost/Bo,5", ":2: 'lost'")]
    [InlineData("name,v/Ann,about 3/Bo,5", ":2: 'about 3'")]
    [InlineData("name,v/Ann,-/Bo,5", ":2: '-' in column 'v' may be zero or missing")]
    [InlineData("name,v/Ann,/Bo,5", ":2: the cell in column 'v' is empty: to leave out such rows, give --skip-missing")]
    [InlineData("name,v/Ann,3/Bo,", ":3: the cell in column 'v' is empty")]
    [InlineData("name,v/Ann,3/#2,lost", ":3: 'lost'")]
    [InlineData("name,v/Ann,3/#2,1,5", ":3: this row has 3 cells")]
    [InlineData("a,v/1,5/2", ":3: this row has 1 cells")]
    [InlineData("name,v/Ann,3 kg/Bo,5 g", ":3: '5 g' in column 'v' is not in kg")]
    [InlineData("name,v/Ann,3/Bo,5k", ":3: '5k' in column 'v' is not a number")]
    [InlineData("name,v/Ann,3/\"Bo,5/Cy,6", "a quotation mark is not closed")]
    [InlineData("name,v/Ann,3 m/Bo,5K", ":3: '5K' in column 'v' is not in m")]
    [InlineData("name,v/Ann,1 010/Bo,0 110", ":3: '0 110' in column 'v' is a string of bits")]
    [InlineData("v,shots/11,480/00,520", ":3: '00' in column 'v' is a string of bits")]
    public void Row_ThatIsDoubtful_IsRefusedWithItsLine(string text, string cause) =>
        Measured.Refuses(cause, () => File(text).ReadValue("v"));

    [Theory]
    [InlineData("area,v/Country,10/A,1/B,2/C,3/D,4", "is read as data, though it is the sum of other rows")]
    [InlineData("year,v/1990,315.7/1991,-99.99", "if it marks a missing value")]
    [InlineData("name,v/Ann,3/Bo,5/Total Recall,9", "is read as data, since it does not add up: if it is a total, give")]
    [InlineData("area,year,v/Firm,2024,40/A,2024,15/B,2024,25", ":2: 'Firm,2024,40' is read as data, though it is the sum")]
    [InlineData("area,v/Asia,-3.5/World,9.0/Europe,12.5", ":3: 'World,9.0' is read as data, though it is the sum")]
    [InlineData("area,v/East,140/A,65/B,75/West,300/C,100/D,200", ":2: 'East,140' is read as data, though it is the sum")]
    [InlineData("v/3/5/9/17", ":5: '17' is read as data, though it is the sum")]
    [InlineData("v/0/1/10/11/100", "has only the digits 0 and 1")]
    [InlineData("year,v/1990,3/1991,5//year,v/1990,70/1991,90", "second table seems to start on line 5")]
    public void Row_ThatMayNotBeData_IsReadWithAWarning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(File(text).ReadValue("v").Warnings));

    [Theory]
    [InlineData("v/1/2/3")]
    [InlineData("name,v/A,1/B,0/C,1/D,0/E,0")]
    [InlineData("name,v/A,6/B,1/C,2/D,3/E,5")]
    [InlineData("name,v/A,10/B,110/C,100/D,10")]
    public void Rows_ThatAddUpByChance_GetNoWarning(string text) => Assert.Empty(File(text).ReadValue("v").Warnings);

    [Theory]
    [InlineData("10 EUR")]
    [InlineData("EUR 10")]
    [InlineData("10 thousand euros")]
    [InlineData("1.2M")]
    [InlineData("<5")]
    [InlineData("NA")]
    public void Column_IsNotChosenBecauseTheOtherHasUnits(string cell) =>
        Measured.Refuses("say with --value", () => File($"year,loss/2021,{cell}/2022,{cell}").ReadValue());

    [Theory]
    [InlineData("name,v/A,/B,3/C,NA/D,./E,null/F,5/G,#N|A", "5 rows are left out")]
    [InlineData("v/NA/3//5", "2 rows are left out")]
    public void MissingValues_AreLeftOutAndCounted(string text, string note)
    {
        var file = new TableFile(Write("t.csv", text.Replace('/', '\n').Replace('|', '/'))) { SkipsMissing = true };

        Assert.Equal([3, 5], file.ReadValue().Values);
        Assert.Contains(note, Assert.Single(file.ReadValue().Warnings));
        Assert.Equal([3, 5], Measured.Accepted(file.ReadItems(8)));
    }

    [Fact]
    public void MissingCounts_AreLeftOutOnlyIfAsked()
    {
        var path = Write("t.csv", "k,shots,good\n0,10,4\n1,10,\n");

        Measured.Refuses("--skip-missing", () => new TableFile(path).ReadTallies().Rows(withFidelity: false));
        var table = new TableFile(path) { SkipsMissing = true }.ReadTallies();
        Assert.Equal((1, 1), (table.Rows(withFidelity: false).Count, table.Warnings.Count));
    }

    [Fact]
    public void Workbook_NeedsASheetOnlyIfSeveralHoldData()
    {
        string[] data = [Row("name", "v"), Row("Ann", 1.234), Row("Bo", 5), Row("Total", 6.234)];
        var one = Workbook(("Notes", [Row("About this file")]), ("Data", data));
        Assert.Equal([1.234, 5], new TableFile(one).ReadValue().Values);

        var two = Workbook(("Data", data), ("Items", [Row("item"), Row(3), Row(7)]));
        Measured.Refuses("say which with --sheet, of 'Data', 'Items'", () => new TableFile(two).ReadValue());
        Assert.Equal([3, 7], Measured.Accepted(new TableFile(two) { Sheet = "items" }.ReadItems(8)));
        Measured.Refuses("damaged or cut short", () =>
            new TableFile(Write("cut.xlsx", System.IO.File.ReadAllBytes(two)[..^30])).ReadValue()
        );
    }

    [Fact]
    public void File_PastALimit_IsRefused()
    {
        Measured.Refuses("limit of 131,072 rows", () => File(string.Concat(Enumerable.Repeat("1/", 300_000))).ReadValue());
        Measured.Refuses("limit of 16,384 cells", () => File(string.Concat(Enumerable.Repeat("1,", 20_000))).ReadTallies());
        Measured.Refuses("limit of 2,000,000 cells", () => File(string.Concat(Enumerable.Repeat("1 ", 2_000_001))).ReadItems(4));
        Measured.Refuses("limit of 16,384 cells", () =>
            new TableFile(Workbook(("Wide", [Row([.. Enumerable.Repeat<object>(1, 20_000)])]))).ReadValue()
        );
    }

    private TableFile File(string text) => new(Write("t.csv", text.Replace('/', '\n')));

    private string Workbook(params (string Name, string[] Rows)[] sheets) => Write("book.xlsx", Xlsx.Of(sheets));
}
