namespace RideHailing.Ros.Tf;

/// <summary>Where a frame's transform to its parent comes from.</summary>
internal enum TransformSource
{
    /// <summary>A pose message, which stands in only while tf gives the frame no parent.</summary>
    Pose,

    /// <summary>/tf.</summary>
    Dynamic,

    /// <summary>/tf_static, true at all times.</summary>
    Static,
}
