using RideHailing.Ros.Actions;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;

namespace RideHailing.Tests.Ros.Messages;

/// <summary>
/// The reference bytes are rclpy's, from Humble's rosidl run on the .action files of Nav2's humble, jazzy and kilted
/// branches.
/// </summary>
internal sealed class Nav2LayoutTests
{
    private static readonly Guid Id = new("01020304-0506-0708-090a-0b0c0d0e0f10");
    private static readonly PoseStamped Pose = new(new(default, "map"), PoseMessage.Planar(1.5, -2, 0));
    private static readonly ThroughPosesFeedback Feedback = new(new(Pose, default, default, 2, 12.5f), 3);
    private static readonly WaypointReport Waypoint = new(3, 4, Pose, 5, "w");
    private static readonly Nav2Result Error = new(208, "No path");

    [Test]
    public void A_goal_to_one_pose_has_the_reference_bytes() => AssertBytes(
        new SendGoalRequest<ToPoseGoal>(Id, new(Pose, "")),
        "AAEAAAECAwQFBgcICQoLDA0ODxAAAAAAAAAAAAQAAABtYXAAAAAAAAAA+D8AAAAAAAAAwAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
        + "AAAAAAAAAAAAAAAAAAAA8D8BAAAAAA==");

    [Test]
    public void A_goal_through_poses_on_humble_and_jazzy_has_the_reference_bytes() => AssertBytes(
        new SendGoalRequest<ThroughPosesGoal>(Id, new([Pose], "")),
        "AAEAAAECAwQFBgcICQoLDA0ODxABAAAAAAAAAAAAAAAEAAAAbWFwAAAAAAAAAAAAAAD4PwAAAAAAAADAAAAAAAAAAAAAAAAAAAAA"
        + "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAADwPwEAAAAA");

    [Test]
    public void A_goal_through_poses_on_kilted_has_the_reference_bytes() => AssertBytes(
        new SendGoalRequest<KiltedThroughPosesGoal>(Id, new(new(Pose.Header, [Pose]), "")),
        "AAEAAAECAwQFBgcICQoLDA0ODxAAAAAAAAAAAAQAAABtYXAAAQAAAAAAAAAAAAAABAAAAG1hcAAAAAAAAAAAAAAA+D8AAAAAAAAA"
        + "wAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA8D8BAAAAAA==");

    [Test]
    public void Feedback_on_humble_and_jazzy_has_the_reference_bytes() => AssertBytes(
        new FeedbackMessage<ThroughPosesFeedback>(Id, Feedback),
        "AAEAAAECAwQFBgcICQoLDA0ODxAAAAAAAAAAAAQAAABtYXAAAAAAAAAA+D8AAAAAAAAAwAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
        + "AAAAAAAAAAAAAAAAAAAA8D8AAAAAAAAAAAAAAAAAAAAAAgAAAAAASEEDAA==");

    [Test]
    public void Feedback_on_kilted_has_the_reference_bytes() => AssertBytes(
        new FeedbackMessage<KiltedThroughPosesFeedback>(Id, new(Feedback, [Waypoint])),
        "AAEAAAECAwQFBgcICQoLDA0ODxAAAAAAAAAAAAQAAABtYXAAAAAAAAAA+D8AAAAAAAAAwAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
        + "AAAAAAAAAAAAAAAAAAAA8D8AAAAAAAAAAAAAAAAAAAAAAgAAAAAASEEDAAAAAQAAAAMAAAAEAAAAAAAAAAAAAAAEAAAAbWFwAAAA"
        + "AAAAAPg/AAAAAAAAAMAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAPA/BQAAAAIAAAB3AA==");

    [Test]
    public void A_result_on_humble_has_the_reference_bytes() => AssertBytes(
        new GetResultResponse<EmptyResult>(GoalState.Aborted, new()),
        "AAEAAAYA");

    [Test]
    public void A_result_on_jazzy_has_the_reference_bytes() => AssertBytes(
        new GetResultResponse<Nav2Result>(GoalState.Aborted, Error),
        "AAEAAAYA0AAIAAAATm8gcGF0aAA=");

    [Test]
    public void A_result_on_kilted_has_the_reference_bytes() => AssertBytes(
        new GetResultResponse<KiltedThroughPosesResult>(GoalState.Aborted, new(Error, [Waypoint])),
        "AAEAAAYA0AAIAAAATm8gcGF0aAABAAAAAwAAAAQAAAAAAAAAAAAAAAQAAABtYXAAAAAAAAAAAAAAAPg/AAAAAAAAAMAAAAAAAAAA"
        + "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAPA/BQAAAAIAAAB3AA==");

    private static void AssertBytes<T>(T message, string base64)
        where T : notnull => Assert.That(CdrCodec.Encode(message), Is.EqualTo(Convert.FromBase64String(base64)));
}
