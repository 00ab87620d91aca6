using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Tf;

/// <summary>A rotation and then a shift, in three dimensions: the pose of one frame in another.</summary>
internal readonly record struct RigidTransform(Vector3 Translation, Quaternion Rotation)
{
    /// <summary>Far beyond any map, and far below where sums of coordinates lose their meaning.</summary>
    private const double FarthestM = 1e9;

    public static RigidTransform Identity => new(default, Quaternion.Identity);

    public RigidTransform Inverse
    {
        get
        {
            var back = new RigidTransform(default, new Quaternion(-Rotation.X, -Rotation.Y, -Rotation.Z, Rotation.W));
            return back with { Translation = back.Rotate(new(-Translation.X, -Translation.Y, -Translation.Z)) };
        }
    }

    /// <summary>Applies <paramref name="inner"/> first.</summary>
    public static RigidTransform operator *(RigidTransform outer, RigidTransform inner)
    {
        var (a, b) = (outer.Rotation, inner.Rotation);
        return new RigidTransform(outer.Apply(inner.Translation), new Quaternion(
            (a.W * b.X) + (a.X * b.W) + (a.Y * b.Z) - (a.Z * b.Y),
            (a.W * b.Y) - (a.X * b.Z) + (a.Y * b.W) + (a.Z * b.X),
            (a.W * b.Z) + (a.X * b.Y) - (a.Y * b.X) + (a.Z * b.W),
            (a.W * b.W) - (a.X * b.X) - (a.Y * b.Y) - (a.Z * b.Z)));
    }

    /// <summary>Reads a geometry_msgs Pose or Transform. Null where it holds NaN or its quaternion is zero.</summary>
    public static RigidTransform? Read(ref CdrReader reader)
    {
        Span<double> v = stackalloc double[7];
        reader.Read(v);
        var norm = Math.Sqrt((v[3] * v[3]) + (v[4] * v[4]) + (v[5] * v[5]) + (v[6] * v[6]));
        return norm is > 1e-3 and < 1e3 && Math.Abs(v[0]) + Math.Abs(v[1]) + Math.Abs(v[2]) < FarthestM
            ? new RigidTransform(new(v[0], v[1], v[2]), new(v[3] / norm, v[4] / norm, v[5] / norm, v[6] / norm))
            : null;
    }

    /// <summary>A share of the way from one pose to another: straight, and turning steadily the short way.</summary>
    public static RigidTransform Between(RigidTransform from, RigidTransform to, double share)
    {
        var (p, q, a, b) = (from.Translation, to.Translation, from.Rotation, to.Rotation);
        var cosine = (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z) + (a.W * b.W);
        var angle = Math.Acos(Math.Min(1, Math.Abs(cosine)));
        var (u, v) = angle < 1e-6
            ? (1 - share, share)
            : (Math.Sin((1 - share) * angle) / Math.Sin(angle), Math.Sin(share * angle) / Math.Sin(angle));
        v = cosine < 0 ? -v : v;
        return new RigidTransform(
            new(double.Lerp(p.X, q.X, share), double.Lerp(p.Y, q.Y, share), double.Lerp(p.Z, q.Z, share)),
            new((u * a.X) + (v * b.X), (u * a.Y) + (v * b.Y), (u * a.Z) + (v * b.Z), (u * a.W) + (v * b.W)));
    }

    /// <summary>A record's own would print <see cref="Inverse"/>, and its inverse, without end.</summary>
    public override string ToString() => $"{Translation}, {Rotation}";

    public Vector3 Apply(Vector3 point)
    {
        var turned = Rotate(point);
        return new Vector3(turned.X + Translation.X, turned.Y + Translation.Y, turned.Z + Translation.Z);
    }

    public Vector3 Rotate(Vector3 v)
    {
        var (x, y, z, w) = Rotation;
        var t = new Vector3(2 * ((y * v.Z) - (z * v.Y)), 2 * ((z * v.X) - (x * v.Z)), 2 * ((x * v.Y) - (y * v.X)));
        return new Vector3(
            v.X + (w * t.X) + (y * t.Z) - (z * t.Y),
            v.Y + (w * t.Y) + (z * t.X) - (x * t.Z),
            v.Z + (w * t.Z) + (x * t.Y) - (y * t.X));
    }
}
