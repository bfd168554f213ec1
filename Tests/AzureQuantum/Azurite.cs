using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Azure.Storage;
using Azure.Storage.Blobs;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>The real blob emulator, on a free loopback port, with a key made up for this run.</summary>
public sealed partial class Azurite : IAsyncLifetime
{
    private const string Account = "quantum";

    private Process process = null!;

    public BlobServiceClient Blobs { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        var key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
        var script = Path.Combine(Scratch.Repository, "Tests", "node_modules", "azurite", "dist", "src", "blob", "main.js");
        process = Process.Start(
            new ProcessStartInfo(
                "node",
                [script, "--blobHost", "127.0.0.1", "--blobPort", "0", "--inMemoryPersistence", "--disableTelemetry", "--silent"]
            )
            {
                WorkingDirectory = AppContext.BaseDirectory,
                RedirectStandardOutput = true,
                Environment = { ["AZURITE_ACCOUNTS"] = $"{Account}:{key}" },
            }
        )!;
        var address = Match.Empty;
        while (!address.Success)
        {
            address = Listening()
                .Match(await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("Azurite did not start"));
        }

        Blobs = new BlobServiceClient(
            new Uri($"{address.Value}/{Account}"),
            new StorageSharedKeyCredential(Account, key),
            new BlobClientOptions(BlobClientOptions.ServiceVersion.V2023_01_03)
        );
    }

    public Task DisposeAsync()
    {
        process.Kill();
        process.Dispose();
        return Task.CompletedTask;
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Listening();
}

[CollectionDefinition(nameof(Azurite))]
public sealed class SharesAzurite : ICollectionFixture<Azurite>;
