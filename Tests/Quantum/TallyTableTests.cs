namespace ApproxCounting.Tests.Quantum;

public class TallyTableTests
{
    [Theory]
    [InlineData("k,shots,good,fidelity\n0,4096,500,0.75\n2,100,7,0.5")]
    [InlineData("Good,Note,FIDELITY,R,Shots\r\n500,\"a, b\",75%,1,4096\r\n,,,,\r\n7,,5e-1,5,1E+02\r\n")]
    [InlineData("sep=;\nRun of 3 May\n\nk;shots;good;fidelity\n0;4 096;500,0;0,75\n# again\n2;100;7;0,5")]
    [InlineData(",k,r,shots,good,fidelity\n0,0.0,1,4096.0,500.0,0.75\n,k,r,shots,good,fidelity\n1,2,5,100,7,.5")]
    [InlineData("k\tshots\tgood\tfidelity\n0\t4096\t500\t0.75\n2\t100\t7\t0.5\t")]
    [InlineData("  k  shots  good  fidelity\n  0   4096   500  0.75\n  2    100     7  0.5")]
    [InlineData("# k,shots,good,fidelity\n0,\"4,096\",500,0.75\n2,100,7,0.5")]
    public void Table_IsReadAsPeopleSaveIt(string text) =>
        Assert.Equal([new(1, new(4096, 500), 0.75), new TallyRow(5, new(100, 7), 0.5)], TallyTable.Parse(text).Rows(withFidelity: true));

    [Theory]
    [InlineData("r,shots,good\n1,10,5\n\n4,10,5", "table:4: r = 4 is even")]
    [InlineData("title\nk,shots,good\n1,10,11", "table:3: good = 11 is more than the 10 shots")]
    [InlineData("k,shots,good\n1,10,", "table:2: the cell for good is not filled in")]
    [InlineData("k,shots,good\n1,10", "table:2: the cell for good is not filled in")]
    [InlineData("k,shots,good\n1,10,0.5", "table:2: good is '0.5', which is not a whole number")]
    [InlineData("k,shots,good\n1,4096,0.500", "table:2: good is '0.500', which is not a whole number")]
    [InlineData("k,shots,good\n-1,10,5", "table:2: k is '-1'")]
    [InlineData("k,shots,good\nTotal,10,5", "table:2: k is 'Total'")]
    [InlineData("k,shots,good\n#REF!,10,5", "table:2: k is '#REF!'")]
    [InlineData("k,shots,good\n1,4096,1.827", "decimals or thousands")]
    [InlineData("k;shots;good\n1;4.000;5", "decimals or thousands")]
    [InlineData("k,shots,good\n1,4,096,5", "table:2: this row has 4 cells")]
    [InlineData("k,r,shots,good\n1,1,10,5", "is not 2k + 1")]
    [InlineData("k,shots,good,Good\n1,10,5,6", "two columns are called 'good'")]
    [InlineData("depth,shots,good\n1,10,5", "no column is called k")]
    [InlineData("1,10,5", "no row names the columns")]
    [InlineData("k,shots,good", "no rows")]
    [InlineData("k,shots,good,fidelity\n1,10,5,72", "table:2: fidelity is '72'")]
    [InlineData("k,shots,good,fidelity\n1,10,5,", "the cell for fidelity")]
    public void Table_ThatCouldBeMisreadIsRefusedWithItsLine(string text, string cause) =>
        Measured.Refuses(cause, () => TallyTable.Parse(text) is var table ? table.Rows(table.HasFidelity) : []);

    [Fact]
    public void Table_PastTheLimitIsRefused() =>
        Measured.Refuses("limit of 100,000 rows", () =>
            TallyTable.Parse("k,shots,good\n" + string.Concat(Enumerable.Repeat("1,1,1\n", 100_001)))
        );

    // 1,000 items take 1,024 basis states, and it is those that fix the angle.
    [Fact]
    public void Schedule_SaysWhatItsAngleStandsFor()
    {
        static TallyTable Of(Quantity quantity) => TallyTable.Parse(TallyTable.Blank(quantity, [("k0.qasm", 1, 10, null)]));

        Assert.Equal(Quantity.Count(1000, 1024), Of(Quantity.Count(1000, 1024)).QuantityOf(1000));
        Assert.Equal(Quantity.Count(1024), Of(Quantity.Count(1000, 1024)).QuantityOf(null));
        Assert.Equal(2.5, Of(Quantity.WeightedCount(2.5, 0.1)).QuantityOf(null)!.Maximum);
        Assert.Null(Of(Quantity.Amplitude()).QuantityOf(null));
        Measured.Refuses("is more than", () => Of(Quantity.Count(16)).QuantityOf(17)!);
    }
}
