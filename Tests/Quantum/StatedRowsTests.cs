namespace ApproxCounting.Tests.Quantum;

/// <summary>Tables of which the user says which lines are data, and which texts are missing values. "/" is a line break.</summary>
public class StatedRowsTests : Scratch
{
    [Theory]
    [InlineData("name,v/Ann,3/Bo,5/Total,9", "2-4")]
    [InlineData("name,v/Ann,3/#2,5/Cy,9/Dee,100", "2-4")]
    [InlineData("Monthly/w,v/7,70/8,80//Yearly/v,w/3,30/5,50/9,90//Source: us", "8-10")]
    [InlineData("v;w/1,5;2/2,5;3//name,other,v/A,1,3/B,1,5/C,1,9", "6-")]
    [InlineData("name,v/Ann,3/See the note, \"below/Bo,5/name,v/Cy,9", "2,4,6")]
    [InlineData("Made by,us/Code,v/Unit,Index/Published,03-05-2024/Remarks,/2001,3/2002,5/2003,9", "6-8")]
    [InlineData("name,v/,(EUR)/Zed,1/Yan,NA/Ann,3/Bo,5/Cy,9", "5-7")]
    [InlineData("sep=;/name;v/Ann;3/Bo;5/Cy;9", "3-5")]
    [InlineData("# name v/Ann 3/Bo 5/Cy 9/All 17", "2-4")]
    [InlineData("Title/v/3//Page 2/5/9", "3,6-7")]
    public void Rows_AreTheDataAndAllOfIt(string text, string rows)
    {
        var file = File(text, rows);

        Assert.Equal([3, 5, 9], file.ReadValue("v").Values);
        Assert.Empty(file.ReadValue("v").Warnings);
        Assert.Equal([3, 5, 9], Measured.Accepted(file.ReadItems(20, "v")));
    }

    [Fact]
    public void Heading_IsFoundFarAbove()
    {
        var text = "n;v/" + string.Concat(Enumerable.Range(2, 1000).Select(line => $"{line};{line},5/"));

        Assert.Equal([900.5, 901.5], File(text, "900-901").ReadValue("v").Values);
    }

    [Fact]
    public void Heading_OfYears_IsFound() =>
        Assert.Equal([7, 9], File("shop,2023,2024/A,1,2//shop,2024,2025/A,7,8/B,9,3", "5-6").ReadValue("2024").Values);

    [Fact]
    public void Heading_ThatIsMerged_YieldsToAPlace()
    {
        var value = File(",Loss,,Loss,/name,low,high,low,high/Ann,1,2,3,4/Bo,5,6,7,8", "3-4").ReadValue("[#4]", "[#2]");

        Assert.Equal([3, 7], value.Values);
        Assert.Contains(("column", "[#4] is 'Loss low'"), value.Notes);
    }

    [Fact]
    public void Place_ShowsThatACommaSeparatesCells() =>
        Assert.Equal([3, 5], File("Losses by year/2001,3/2002,5", "2-3").ReadValue("[#2]").Values);

    [Fact]
    public void Heading_AboveABreak_GetsAWarning() =>
        Assert.Contains("breaks off at line 5", Assert.Single(File("a,v/1,2/3,4//10,20/5,6", "6").ReadValue("v").Warnings));

    [Fact]
    public void Tallies_AreChosenByTheirLines()
    {
        var table = File("k,shots,good/0,10,1//good,shots,k/7,20,1", "5").ReadTallies();

        Assert.Equal([new TallyRow(3, new(20, 7), null)], table.Rows(withFidelity: false));
    }

    [Theory]
    [InlineData("name,v/A,1//name,w/B,2", "5", "v", "nothing is called 'v'")]
    [InlineData("name,v/A,1/B,2", "1-3", "[#2]", ":1: 'v' in column '#2' is not a number")]
    [InlineData("name,v/A,1/B,2", "2-3", "[#3]", "they run from [#1] to [#2]")]
    [InlineData("name,v/A,1/B,2", "2,7-9", "v", "no row on the lines from 7 to 9")]
    [InlineData("name,v/A,1/B,2", "3-2", "v", "runs backwards")]
    [InlineData("name,v/A,1/B,2", "0-2", "v", "is not FIRST-LAST")]
    [InlineData("v/1//2", "2-4", "v", ":3: the cell in column 'v' is empty")]
    public void Rows_ThatDoNotFit_AreRefused(string text, string rows, string value, string cause) =>
        Measured.Refuses(cause, () => File(text, rows).ReadValue(value));

    [Theory]
    [InlineData("name,v/A,-999/B,3/C,-999.00/D,5", "-999")]
    [InlineData("name,v,w/A,x,x/B,3,1/C,X,1/D,5,1", "x")]
    [InlineData("name,v/A,-/B,3/C,withheld/D,5", "-", "withheld")]
    [InlineData("v/3///5", "")]
    public void MissingTexts_AreLeftOutAndCounted(string text, params string[] texts)
    {
        var file = File(text, null, texts);

        Assert.Equal([3, 5], file.ReadValue("v").Values);
        Assert.Contains("2 rows are left out", Assert.Single(file.ReadValue("v").Warnings));
        Assert.Equal([3, 5], Measured.Accepted(file.ReadItems(8, "v")));
    }

    [Fact]
    public void MissingTexts_LeaveOutNothingElse()
    {
        Measured.Refuses("--skip-missing", () => File("v/3/-1/NA", null, "-1").ReadValue());
        Measured.Refuses("give --column", () => File("3,5,7/1,2", null, "7").ReadItems(8));
        Assert.Contains("no value is '99'", Assert.Single(File("id,v/99,3/98,-99", null, "99").ReadValue("v").Warnings));
    }

    private TableFile File(string text, string? rows, params string[] missing) =>
        new(Write("t.csv", text.Replace('/', '\n'))) { Rows = rows, MissingTexts = missing };
}
