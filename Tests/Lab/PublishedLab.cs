using System.Diagnostics;
using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Logging;

namespace ApproxCounting.Tests.Lab;

/// <summary>The folder that `dotnet publish` gives, on a plain web server that knows only HTML, CSS and JavaScript, under a path.</summary>
internal static class PublishedLab
{
    private const string Place = "/some/course/lab";

    private static readonly Lazy<Task<string>> Served = new(ServeAsync);

    public static string Repository { get; } =
        typeof(PublishedLab).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "RepositoryRoot").Value!;

    public static string Folder => Path.Combine(Output, "wwwroot");

    private static string Output => Path.Combine(Repository, "artifacts", "tested-lab");

    /// <summary>Its address. The first call publishes it, and it is served until the process ends.</summary>
    public static Task<string> AddressAsync() => Served.Value;

    private static async Task<string> ServeAsync()
    {
        if (Directory.Exists(Output))
            Directory.Delete(Output, recursive: true);
        string[] arguments = ["publish", Path.Combine(Repository, "Host", "Lab"), "--output", Output, "--disable-build-servers"];
        using var publish = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var log = await publish.StandardOutput.ReadToEndAsync();
        await publish.WaitForExitAsync();
        if (publish.ExitCode != 0)
            throw new InvalidOperationException($"the lab could not be published:\n{log}");

        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        var files = new FileServerOptions { FileProvider = new PhysicalFileProvider(Folder), RequestPath = Place };
        var types = new Dictionary<string, string> { [".html"] = "text/html", [".css"] = "text/css", [".js"] = "text/javascript" };
        files.StaticFileOptions.ContentTypeProvider = new FileExtensionContentTypeProvider(types);
        files.StaticFileOptions.ServeUnknownFileTypes = true;
        server.UseFileServer(files);
        await server.StartAsync();
        return $"{server.Urls.Single()}{Place}/";
    }
}
