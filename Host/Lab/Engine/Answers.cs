using System.IO.Compression;
using System.Text;

namespace ApproxCounting.Lab;

/// <summary>The engine's answers. Those about any command of the tool are here, and those of one lesson in Lessons/.</summary>
internal static class Answers
{
    public static async Task<string> ToAsync(string json, byte[]? content)
    {
        Setting.NameOptions();
        var question = new Question(JsonNode.Parse(json)!, content);
        JsonObject answer;
        try
        {
            answer = await (
                question.Topic switch
                {
                    "run" => RunAsync(question),
                    "project" => ProjectAsync(question),
                    "trace" => CoinLesson.TraceAsync(question),
                    "toss" => CoinLesson.TossAsync(question),
                    "game" => GameLesson.PlayAsync(question),
                    "paper" => PaperLesson.StepsAsync(question),
                    var topic => throw new InvalidOperationException($"there is no topic {topic}"),
                }
            );
        }
        catch (Exception failure)
        {
            answer = new JsonObject
            {
                ["refusal"] = SafeText.Of(Failures.MessageOf(failure)),
                ["isTooLarge"] = failure is TooLargeException || Failures.IsOutOfMemory(failure),
            };
        }
        return TextOf(answer, question);
    }

    /// <summary>What the tool prints of a result.</summary>
    public static JsonObject Printed(Result result, Question question)
    {
        foreach (var notice in result.Notices)
            question.Notify(notice);
        if (result.Error is { } reason)
            question.Note($"error: {reason}");
        return new JsonObject
        {
            ["lines"] = new JsonArray([.. result.Lines.Select(SafeText.Of)]),
            ["json"] = JsonOutput.TextOf(result.Json!()),
        };
    }

    private static string TextOf(JsonObject answer, Question question)
    {
        answer["notes"] = new JsonArray([.. question.Notes]);
        return answer.ToJsonString();
    }

    // A report can take longer than its run, so the result is shown first.
    private static async Task<JsonObject> RunAsync(Question question)
    {
        var result = await question.Command.RunAsync(question.Request(), question, default);
        var answer = Printed(result, question);
        if ((bool?)question["wantsReport"] == true)
        {
            Worker.ShowDraft(TextOf(answer, question));
            question.Step = "drawing the report";
            answer["report"] = await result.ReportAsync!();
        }
        return answer;
    }

    // The project that `export` writes for the problem of a run: one Grover iteration, without padding.
    private static async Task<JsonObject> ProjectAsync(Question question)
    {
        const string Folder = "project";
        var asked = question.Request();
        var stating = Formats.AllFlags.Concat(CircuitFlags.All).Where(asked.Has).Select(flag => flag.Name).Distinct();
        var options = stating.ToDictionary(name => name, name => asked.Options[name]);
        options["--method"] = "sequential";
        options["--r"] = 3L;
        options[ExportCommand.Project.Name] = Folder;
        var result = await new ExportCommand().RunAsync(asked with { Options = options }, question, default);

        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in result.Files!)
            {
                using var entry = archive.CreateEntry($"{Folder}/{name}").Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return new JsonObject { ["zip"] = Convert.ToBase64String(packed.ToArray()) };
    }
}
