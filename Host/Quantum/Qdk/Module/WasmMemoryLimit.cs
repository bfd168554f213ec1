namespace ApproxCounting.Quantum.Qdk;

/// <summary>Caps a WebAssembly module's memory. V8's heap limits do not cover it, so the cap is written into the module.</summary>
internal static class WasmMemoryLimit
{
    private const int HeaderBytes = 8;
    private const byte MemorySection = 5;
    private const int PageBits = 16;

    public static byte[] Apply(byte[] module, long bytes)
    {
        // Sizes are LEB128 numbers, which is what .NET calls 7-bit encoded.
        using var reader = new BinaryReader(new MemoryStream(module) { Position = HeaderBytes });
        while (reader.ReadByte() != MemorySection)
            reader.BaseStream.Seek(reader.Read7BitEncodedInt(), SeekOrigin.Current);
        var start = (int)reader.BaseStream.Position;
        var end = reader.Read7BitEncodedInt() + (int)reader.BaseStream.Position;
        if (reader.ReadByte() != 1 || reader.ReadByte() > 1)
            throw new InvalidDataException("expected one plain 32-bit memory");

        var section = new MemoryStream();
        using var writer = new BinaryWriter(section);
        writer.Write([1, 1]); // One memory, with a maximum.
        writer.Write7BitEncodedInt(reader.Read7BitEncodedInt());
        writer.Write7BitEncodedInt((int)(bytes >> PageBits));
        return [.. module.AsSpan(0, start), (byte)section.Length, .. section.ToArray(), .. module.AsSpan(end)];
    }
}
