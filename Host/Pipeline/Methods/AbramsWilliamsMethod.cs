namespace ApproxCounting.Pipeline;

/// <summary><c>--method abrams-williams</c>, which is for means.</summary>
internal sealed class AbramsWilliamsMethod() : MethodEntry(new AbramsWilliams())
{
    public override bool IsComparedUnasked(UserRequest asked) => asked.Has(ModelOptions.TrueMean);
}
