namespace ApproxCounting.Tests.Quantum;

public class MarkedItemsTests : Scratch
{
    [Theory]
    [InlineData("3\n5\n10\n11\n12\n")]
    [InlineData("3,5,10-12")]
    [InlineData("3; 5; 10 - 12;\n\n5\n")]
    [InlineData("3,5\n10;11..12\n")]
    [InlineData("3 5\t10–12")]
    [InlineData("Marked items, audit of 2026\n\nitem\n3\n\n5\n3\n10-12\n")]
    [InlineData("sep=;\nTitle;;\n;;\n\"3\";;\n5,0;;\n10-12;;\n")]
    [InlineData("# a comment with 7\nname,item\n\"Ann, B\",3.0\nBo,5\nCy,10-12\n")]
    [InlineData("name,item\nAnn\tB; C,3\nBo,5\nCy,10-12\n")]
    [InlineData("item,name\n3,Ann\n5,Bo; C\n10-12,Cy\n")]
    [InlineData("3E+00\n5.000000e+00\n1.000000e+01\n1.1e1\n12\n")]
    [InlineData("[ 3  5 10\n 11 12]\n")]
    public void Read_FindsTheItems(string text) =>
        Assert.Equal([3, 5, 10, 11, 12], Measured.Accepted(MarkedItems.Read(20, Write("list.csv", text))));

    [Theory]
    [InlineData("3\n20\n", "list.csv:2: item '20' is past the 20 items")]
    [InlineData("", "no item numbers")]
    [InlineData("Ann 3 Bo 5\n", "no item numbers")]
    [InlineData("item\n#DIV/0!\n4\n", "list.csv:2: '#DIV/0!' is neither")]
    [InlineData("item\nNaN\n4\n", "list.csv:2: 'NaN' is neither")]
    [InlineData("item\n３\n4\n", "list.csv:2: '３' is neither")]
    [InlineData("item\nabout 3\n4\n", "list.csv:2: 'about' is neither")]
    [InlineData("name,item\nalpha,about 3\nbeta,10\n", "list.csv:2: 'about' is neither")]
    [InlineData("name,item\nalpha,\nbeta,10\n", "list.csv:2: 'alpha,' is not a row with an item")]
    [InlineData("alpha,three\nbeta,10\n", "list.csv:1: 'three' may be")]
    [InlineData("item\nperhaps 3 or 4\n10\n", "list.csv:2: 'perhaps' is neither")]
    [InlineData("1E+01\n", "'1E+01' is neither")]
    [InlineData("id,marked\n0,TRUE\n1,FALSE\n", "list.csv:3: this row seems to say")]
    [InlineData("0,1,0,1,1,0,0,0,0,0,0,1,0,1,1,0,0,0,0,0", "a 0 or 1 for every item")]
    [InlineData("id,name\n1 002,Al\n", "'1 002' may be")]
    [InlineData("0,17\n1,4\n2,9\n", "several columns")]
    [InlineData("-3\n", "list.csv:1: '-3' is neither")]
    [InlineData("3.5\n4\n", "list.csv:1: '3.5' is neither")]
    [InlineData("1.000\n", "'1.000' is neither")]
    [InlineData("Oct-20\n4\n", "list.csv:1: 'Oct-20' is neither")]
    [InlineData("3\nfive\n", "list.csv:2: 'five' is neither")]
    [InlineData("9-4\n", "runs backwards")]
    [InlineData("3;1,5\n", "may be a decimal")]
    [InlineData("\"1,005\"\n", "may be a decimal")]
    [InlineData("1,005\n", "may be one number or two")]
    [InlineData("row,item\n1,3\n2,5\n", "several columns hold numbers ('row', 'item')")]
    [InlineData(",0\n0,3\n1,5\n", "several columns")]
    [InlineData("name,item\nAnn,3\nTotal,1\n", "list.csv:3: 'Total,1' seems to sum up")]
    [InlineData("alpha,about 3\nbeta,10\n", "list.csv:1: 'about 3' may be")]
    public void Read_RefusesWhatIsWrongOrAmbiguous(string text, string cause) =>
        Measured.Refuses(cause, () => MarkedItems.Read(20, Write("list.csv", text)));

    [Theory]
    [InlineData("Audit 2026\nname,item\nAnn,3\n", null, 0)]
    [InlineData("name,item\nAnn,lost\nBo,3\n", null, 1)]
    [InlineData("id,2024\n3,12\n", "id", 0)]
    [InlineData("id,2024\n3,12\n", "1", 1)]
    [InlineData("Exported,12\nitem\n3\n", null, 2)]
    [InlineData("name,run 1\nAnn,3\n", null, 1)]
    [InlineData("id,2024\n12,3\n", "2024", 0)]
    [InlineData("name,run 1\nAnn,3\n", "run 1", 0)]
    public void Read_WarnsOfAHeadingOnlyIfItMayBeData(string text, string? column, int warnings)
    {
        var problem = MarkedItems.Read(20, Write("list.csv", text), column);

        Assert.Equal([3], Measured.Accepted(problem));
        Assert.Equal(warnings, problem.Warnings.Count);
    }

    [Fact]
    public void Read_TakesTheNamedColumn()
    {
        var path = Write("list.csv", "row;Item\n1;3\n2;5\n");

        Assert.Equal([3, 5], Measured.Accepted(MarkedItems.Read(20, path, "item")));
        Assert.Equal([1, 2], Measured.Accepted(MarkedItems.Read(20, path, "1")));
        Assert.Equal([4, 17], Measured.Accepted(MarkedItems.Read(20, Write("series.csv", ",0\n0,17\n1,4\n"), "2")));
        Measured.Refuses("not exactly one column", () => MarkedItems.Read(20, path, "id"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Oracle_MarksRandomOverlappingRanges()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var items = random.Next(1, 300);
            var ranges = Enumerable
                .Range(0, random.Next(12))
                .Select(_ => random.Next(items))
                .Select(first => (first, last: Math.Min(items - 1, first + random.Next(2) * random.Next(40))))
                .ToList();
            var problem = MarkedItems.Read(
                items,
                Write(
                    "list.txt",
                    "items\n" + string.Join(random.GetItems([",", ";", "\n"], 1)[0], ranges.Select(range => $"{range.first}-{range.last}"))
                )
            );
            var expected = Enumerable.Range(0, items).Where(item => ranges.Exists(range => range.first <= item && item <= range.last));

            Assert.Equal(expected, trial < 5 ? await Measured.MarkedAsync(problem) : Measured.Accepted(problem));
        }
    }
}
