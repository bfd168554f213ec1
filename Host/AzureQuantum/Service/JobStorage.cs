using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace ApproxCounting.AzureQuantum;

/// <summary>A job's input and output blobs. Their SAS alone authorises a request: no workspace credential is sent.</summary>
internal sealed class JobStorage(Workspace workspace, WorkspaceClient client)
{
    private const string InputBlob = "inputData";
    private static readonly TimeSpan ExpiryMargin = TimeSpan.FromMinutes(5);

    private readonly BlobClientOptions options = workspace.Configure(
        new BlobClientOptions(BlobClientOptions.ServiceVersion.V2023_01_03),
        WorkspaceClient.Retries
    );

    /// <summary>Uploads a job's QIR, and returns the container's address with its SAS and the blob's without.</summary>
    public Task<(Uri Container, string Input)> UploadAsync(string jobId, string qir, CancellationToken cancel) =>
        WithSasAsync(
            null,
            $"job-{jobId}",
            null,
            async container =>
            {
                var blob = new BlobContainerClient(container, options).GetBlobClient(InputBlob);
                await blob.UploadAsync(
                        BinaryData.FromString(qir),
                        new BlobUploadOptions { HttpHeaders = new BlobHttpHeaders { ContentType = "qir.v1" } },
                        cancel
                    )
                    .ConfigureAwait(false);
                return (container, blob.Uri.GetLeftPart(UriPartial.Path));
            },
            cancel
        );

    public Task<BinaryData> DownloadAsync(Uri output, CancellationToken cancel)
    {
        var parts = new BlobUriBuilder(output);
        return WithSasAsync(
            parts.Sas?.ExpiresOn > DateTimeOffset.UtcNow + ExpiryMargin ? output : null,
            parts.BlobContainerName,
            parts.BlobName,
            async blob => (await new BlobClient(blob, options).DownloadContentAsync(cancel).ConfigureAwait(false)).Value.Content,
            cancel
        );
    }

    // A signature that storage refuses is replaced once by a fresh one.
    private async Task<T> WithSasAsync<T>(Uri? signed, string container, string? blob, Func<Uri, Task<T>> use, CancellationToken cancel)
    {
        for (var attempt = 0; ; attempt++, signed = null)
        {
            signed ??= await client.SasAsync(container, blob, cancel).ConfigureAwait(false);
            if (!signed.IsAbsoluteUri || !Workspace.IsPrivate(signed))
                throw workspace.Failure("the workspace gave a storage address that is not https");
            try
            {
                return await use(signed).ConfigureAwait(false);
            }
            catch (RequestFailedException refusal) when (refusal.Status == 403 && attempt == 0)
            {
                continue;
            }
            catch (RequestFailedException refusal) when (refusal.Status > 0)
            {
                var advice =
                    refusal.ErrorCode == "AuthorizationFailure" ? ": the storage account may have public network access turned off" : "";
                throw workspace.Failure($"the workspace's storage answered {refusal.Status} ({refusal.ErrorCode}){advice}");
            }
            catch (Exception failure)
                when (!cancel.IsCancellationRequested
                    && failure is RequestFailedException or AggregateException or IOException or OperationCanceledException
                )
            {
                throw workspace.Failure($"{signed.Host} could not be reached: {failure.GetBaseException().Message}");
            }
        }
    }
}
