namespace ApproxCounting.Lab;

/// <summary>
/// A game in which the student chooses the rounds. The hidden items and every toss follow from the game's number, so the engine plays
/// all the moves again for each question, and keeps nothing.
/// </summary>
internal static class GameLesson
{
    private const int Items = 64;
    private const int LargestR = 41;
    private const int MostShots = 1000;
    private const int MostMoves = 200;
    private const double Delta = 0.05;

    public static async Task<JsonObject> PlayAsync(Question question)
    {
        var number = Whole((string)question["game"]!, "the game's number", int.MaxValue);
        var marked = HiddenItems(number);
        var problem = MarkedItems.Parse(Items, marked);
        await using var coin = await new StateVectorBackend().CoinAsync(problem, number);
        var rounds = new List<Round>();
        foreach (var (r, shots) in MovesIn((string)question["moves"]!))
        {
            var tally = await coin.TossAsync(r, shots);
            rounds.Add(new Round("move", r, shots, tally.Marked));
        }

        var quantity = problem.Quantity;
        var counts = Enumerable.Range(0, Items + 1).ToList();
        var rows = rounds.Select(round => new TallyRow(round.R, new Tally(round.Shots, round.Marked)));
        var ranges = rounds is [] ? null : Analysis.Of(rows, quantity, assumption: null, Delta).Ranges;
        bool Fits(int count) => ranges?.Any(range => range.Lower <= count && count <= range.Upper) ?? true;
        JsonArray ChancesAt(int r) => new([.. counts.Select(count => Math.Pow(Math.Sin(r * quantity.AngleOf(count)), 2))]);
        return new JsonObject
        {
            ["rounds"] = new JsonArray([.. rounds.Select(Of)]),
            ["fits"] = new JsonArray([.. counts.Select(Fits)]),
            ["chances"] = new JsonArray([.. Enumerable.Range(0, LargestR / 2 + 1).Select(iterations => ChancesAt(2 * iterations + 1))]),
            ["marked"] = (bool)question["isOver"]! ? marked : null,
        };
    }

    private static string HiddenItems(long number)
    {
        var random = Sampling.Generator(number, stream: 1);
        var items = Enumerable.Range(0, Items).ToArray();
        random.Shuffle(items);
        return string.Join(',', items[..random.Next(1, Items)].Order());
    }

    // A move is "3x20", for 20 shots at r = 3.
    private static List<(long R, long Shots)> MovesIn(string text)
    {
        var moves = text.Split(',', StringSplitOptions.RemoveEmptyEntries);
        if (moves.Length > MostMoves)
            throw new InputException($"a game has at most {MostMoves} moves");
        return [.. moves.Select(MoveIn)];
    }

    private static (long R, long Shots) MoveIn(string text) =>
        text.Split('x') is [var r, var shots]
            ? (Whole(r, "r", LargestR), Whole(shots, "the shots", MostShots))
            : throw new InputException($"'{text}' is not a move such as 3x20");

    private static long Whole(string text, string name, long most) =>
        long.TryParse(text, out var number) && number >= 1 && number <= most
            ? number
            : throw new InputException($"{name} must be a whole number from 1 to {most}, and '{text}' is not");

    private static JsonObject Of(Round round) =>
        new()
        {
            ["r"] = round.R,
            ["shots"] = round.Shots,
            ["heads"] = round.Marked,
            ["queries"] = (long)round.Queries,
        };
}
