using PeterO.Numbers;

namespace ApproxCounting.Tests.Core;

public class PortableAnglesTests
{
    private static readonly EContext Digits = EContext.ForPrecision(40);

    // There is no tolerance: the true value must lie within half a step of the double.
    [Fact]
    public void EachFunction_IsRoundedCorrectly()
    {
        var random = Sampling.Generator(1);
        for (var draw = 0; draw < 200; draw++)
        {
            var share = Math.Pow(random.NextDouble(), random.GetItems([0.001, 1, 20], 1)[0]);
            var (y, x) = (Exact(share), Exact(1 - share));
            Assert.Equal(Sin(Exact(share * Math.PI / 2)).ToDouble(), PortableAngles.RoundedSin(share * Math.PI / 2));
            AssertIsRoot(PortableAngles.RoundedAsin(share), angle => Sin(angle) - y);
            AssertIsRoot(PortableAngles.RoundedAtan2(share, 1 - share), angle => Sin(angle) * x - Sin(EDecimal.PI(Digits) / 2 - angle) * y);
        }
    }

    private static void AssertIsRoot(double root, Func<EDecimal, EDecimal> rising)
    {
        int SignTowards(double neighbour) => rising((Exact(root) + Exact(neighbour)) / 2).Sign;
        Assert.Equal((-1, 1), (SignTowards(Math.BitDecrement(root)), SignTowards(Math.BitIncrement(root))));
    }

    private static EDecimal Exact(double number) => EDecimal.FromDouble(number);

    private static EDecimal Sin(EDecimal angle)
    {
        var (sum, term) = (angle, angle);
        for (var power = 3; power < 45; power += 2)
        {
            term = (-term * angle * angle).Divide(power * (power - 1), Digits);
            sum += term;
        }
        return sum;
    }
}
