using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Arithmetic on beliefs, four levels at a time, so each must have a multiple of four. The width does not follow the
/// processor's, because that would change the order of sums.
/// </summary>
internal static class Lanes
{
    public static Span<Vector256<double>> Of(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    public static ReadOnlySpan<Vector256<double>> Read(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    /// <summary>The sum of the products. The second span may be the longer.</summary>
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var sum = Vector256<double>.Zero;
        ReadOnlySpan<Vector256<double>> ones = Read(one), others = Read(other);
        for (var i = 0; i < ones.Length; i++)
        {
            sum += ones[i] * others[i];
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Adds a multiple of some values to the start of a span.</summary>
    public static void Add(Span<double> sum, double weight, ReadOnlySpan<double> values)
    {
        var sums = Of(sum);
        var more = Read(values);
        for (var i = 0; i < more.Length; i++)
        {
            sums[i] += weight * more[i];
        }
    }

    public static void Multiply(ReadOnlySpan<double> one, ReadOnlySpan<double> other, Span<double> product)
    {
        var products = Of(product);
        ReadOnlySpan<Vector256<double>> ones = Read(one), others = Read(other);
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = ones[i] * others[i];
        }
    }

    public static void Divide(ReadOnlySpan<double> one, ReadOnlySpan<double> other, Span<double> quotient)
    {
        var quotients = Of(quotient);
        ReadOnlySpan<Vector256<double>> ones = Read(one), others = Read(other);
        for (var i = 0; i < quotients.Length; i++)
        {
            quotients[i] = ones[i] / others[i];
        }
    }

    /// <summary>Gives a belief after a likelihood, and returns how likely the belief found it.</summary>
    public static double Update(ReadOnlySpan<double> belief, ReadOnlySpan<double> likelihoods, Span<double> updated)
    {
        var total = Dot(belief, likelihoods);
        var (scale, lanes) = (Vector256.Create(1 / total), Read(belief).Length);
        var products = Of(updated);
        ReadOnlySpan<Vector256<double>> ones = Read(belief), others = Read(likelihoods);
        for (var i = 0; i < lanes; i++)
        {
            products[i] = ones[i] * others[i] * scale;
        }

        return total;
    }

    public static double Greatest(ReadOnlySpan<double> values)
    {
        var most = Vector256.Create(double.NegativeInfinity);
        foreach (var four in Read(values))
        {
            most = Vector256.MaxNative(most, four);
        }

        var two = Vector128.MaxNative(most.GetLower(), most.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }
}
