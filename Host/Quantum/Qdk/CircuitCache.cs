using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace ApproxCounting.Quantum;

/// <summary>
/// A folder of the compiler's replies, each under the hash of every source and of the compiler. It only ever saves time: an entry that is
/// damaged, or that cannot be read or written, is passed over, and several processes may share the folder.
/// </summary>
/// <param name="folder">Where the entries go. It is made when the first is written.</param>
/// <param name="mostBytes">Past this size, the entries that were used longest ago are removed.</param>
public sealed class CircuitCache(string folder, long mostBytes = 256 << 20)
{
    private const string Extension = ".approxcount-circuit";

    /// <summary>The folder in APPROXCOUNT_CACHE, or none if that is "off", or else one in the platform's cache folder. A browser has none.</summary>
    public static CircuitCache? Default { get; } = OperatingSystem.IsBrowser() ? null : FromVariables(Environment.GetEnvironmentVariable);

    /// <summary>Where the entries go.</summary>
    public string Folder => folder;

    internal static CircuitCache? FromVariables(Func<string, string?> variable)
    {
        if (variable("APPROXCOUNT_CACHE") is { Length: > 0 } chosen)
            return chosen.Equals("off", StringComparison.OrdinalIgnoreCase) ? null : new CircuitCache(Path.GetFullPath(chosen));
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var caches =
            variable("XDG_CACHE_HOME") is { } given && Path.IsPathFullyQualified(given) ? given
            : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        return Path.IsPathFullyQualified(caches) ? new CircuitCache(Path.Combine(caches, "approxcount")) : null;
    }

    /// <summary>This assembly embeds the compiler and all that mends it, so its build's id stands for their versions.</summary>
    internal static string KeyOf(string[] call) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{typeof(CircuitCache).Module.ModuleVersionId}\0{string.Join('\0', call)}"))
        );

    internal string? Find(string key)
    {
        string? reply = null;
        Attempt(() =>
        {
            var entry = new FileInfo(PathOf(key));
            if (!entry.Exists || entry.Length < SHA256.HashSizeInBytes || entry.Length > mostBytes)
                return;
            var bytes = File.ReadAllBytes(entry.FullName);
            if (bytes.Length < SHA256.HashSizeInBytes || !bytes.AsSpan().StartsWith(SealOf(key, bytes.AsSpan(SHA256.HashSizeInBytes))))
                return;
            var packed = new MemoryStream(bytes) { Position = SHA256.HashSizeInBytes };
            using (var reader = new StreamReader(new DeflateStream(packed, CompressionMode.Decompress)))
                reply = reader.ReadToEnd();
            entry.LastWriteTimeUtc = DateTime.UtcNow;
        });
        return reply;
    }

    internal void Keep(string key, string reply)
    {
        var packed = new MemoryStream();
        using (var writer = new StreamWriter(new DeflateStream(packed, CompressionLevel.Fastest)))
            writer.Write(reply);
        var bytes = packed.ToArray();
        if (bytes.Length > mostBytes / 4)
            return;

        // Only a whole file gets an entry's name. A draft that is left behind ages out like an entry.
        Attempt(() =>
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(folder);
            else
                Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            var draft = PathOf($"draft-{Guid.NewGuid():N}");
            File.WriteAllBytes(draft, [.. SealOf(key, bytes), .. bytes]);
            File.Move(draft, PathOf(key), overwrite: true);
        });
        Attempt(Trim);
    }

    // The key is sealed in too, so an entry under another's name is damaged.
    private static byte[] SealOf(string key, ReadOnlySpan<byte> packed) => HMACSHA256.HashData(Encoding.ASCII.GetBytes(key), packed);

    private static void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // The compiler can always be asked again.
        }
    }

    private string PathOf(string key) => Path.Combine(folder, key + Extension);

    private void Trim()
    {
        const long BlockBytes = 4096;
        var total = 0L;
        foreach (var entry in new DirectoryInfo(folder).GetFiles($"*{Extension}").OrderByDescending(entry => entry.LastWriteTimeUtc))
        {
            if ((total += Math.Max(BlockBytes, entry.Length)) > mostBytes)
                entry.Delete();
        }
    }
}
