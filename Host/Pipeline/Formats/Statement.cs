namespace ApproxCounting.Pipeline;

/// <summary>What a reader makes of an input. It knows no device, so where there is a choice of circuits it leaves that to the plan.</summary>
internal abstract record Statement
{
    public static implicit operator Statement(Problem problem) => new WholeProblem(problem);
}

internal sealed record WholeProblem(Problem Problem) : Statement;

/// <summary>The mean of an expression over variables, which a table or arithmetic might find.</summary>
internal sealed record MeanOfVariables(string[] Definitions, string? Value, (double Low, double High)? Clamp) : Statement;

/// <summary>The count of the points of some variables where a condition holds, which a table or arithmetic might find.</summary>
internal sealed record CountOfPoints(string[] Definitions, string Condition) : Statement;
