using System.IO.Compression;
using System.Text;

namespace ApproxCounting.Tests.Quantum;

public class TextInputTests : Scratch
{
    private const string Text = "c café\np cnf 2 1\n1 2 0\n";

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Read_DecodesPlainAndGzipped(string name, bool hasMark, string ending)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.Replace("\n", ending))];

        Assert.Equal(Text, TextInput.Read(Write("f.cnf", bytes)));
        Assert.Equal(Text, TextInput.Read(Write("f.cnf.gz", Gzip(bytes))));
    }

    [Fact]
    public void Read_RefusesEveryCutOfAGzipFile()
    {
        var whole = Gzip(Encoding.UTF8.GetBytes(Text));
        for (var length = 2; length < whole.Length; length++)
            Measured.Refuses("damaged or cut short", () => TextInput.Read(Write("cut.gz", whole[..length])));
    }

    [Fact]
    public void Read_RefusesWhatIsNotText()
    {
        Measured.Refuses("past the limit of 32 MiB", () => TextInput.Read(Write("bomb.gz", Gzip(new byte[40 << 20]))));
        Measured.Refuses("workbook", () => TextInput.Read(Write("list.csv", "PK\u0003\u0004")));
        Measured.Refuses("not a text file", () => TextInput.Read(Write("f.cnf", "1 2 \0 0")));
        Measured.Refuses("no such file", () => TextInput.Read(PathOf("missing")));
        Measured.Refuses("a folder", () => TextInput.Read(Folder));
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(bytes);
        return packed.ToArray();
    }
}
