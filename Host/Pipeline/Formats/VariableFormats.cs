namespace ApproxCounting.Pipeline;

/// <summary>The mean of an expression over variables.</summary>
internal sealed class VariablesFormat : FormatEntry
{
    public override string Name => "variables";

    public override string Noun => "variables";

    public override Tasks Gives => Tasks.Mean;

    public override IReadOnlyList<Flag> StatedBy => [ValueOptions.Variable];

    public override IReadOnlyList<Flag> Takes => [ValueOptions.Value, ValueOptions.Circuit, ValueOptions.Between];

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel) =>
        new MeanOfVariables(
            asked.Get(ValueOptions.Variable)!,
            ValueOptions.ExpressionIn(asked, ValueOptions.Value),
            ValueOptions.RangeIn(asked)
        );
}

/// <summary>The points of whole-number variables where a condition holds.</summary>
internal sealed class PointsFormat : FormatEntry
{
    public override string Name => "points";

    public override string Noun => "a count of points";

    public override IReadOnlyList<Flag> StatedBy => [ValueOptions.Where, ValueOptions.Variable];

    public override IReadOnlyList<Flag> Takes => [ValueOptions.Circuit];

    public override Statement Read(UserRequest asked, Tasks tasks, CancellationToken cancel) =>
        asked.Get(ValueOptions.Variable) is { } definitions && ValueOptions.ExpressionIn(asked, ValueOptions.Where) is { } condition
            ? new CountOfPoints(definitions, condition)
            : throw new InputException("a count of points needs both --variable \"x ~ integers(a, b)\" and --where CONDITION");
}
