namespace ApproxCounting.Pipeline;

/// <summary>A line of <see cref="Methods.Table"/>. A method with options of its own derives from this.</summary>
internal class MethodEntry(Estimator plain) : Entry
{
    public override string Name => plain.Name;

    /// <summary>The method as it is when no option is given.</summary>
    public Estimator Plain => plain;

    /// <summary>The method as the options set it up.</summary>
    /// <param name="asked">The options.</param>
    /// <param name="maxDepth">The limit of --max-depth, of which <c>compare</c> tries several.</param>
    /// <param name="isForDevice">Whether each round will be a job in a queue.</param>
    public virtual Estimator Create(UserRequest asked, long? maxDepth, bool isForDevice) => plain;

    /// <summary>Whether <c>compare</c> runs it when no method is named. A refusal by one method ends the whole comparison.</summary>
    public virtual bool IsComparedUnasked(UserRequest asked) => true;

    /// <summary>The circuit of its round at this r.</summary>
    public virtual RoundCircuit RoundAt(long r) => RoundCircuit.Toss(r);
}
