using System.Diagnostics;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>Starts programs of Gazebo Classic. Only scripts/test-gazebo gives them a network of their own.</summary>
internal static class GazeboProcess
{
    /// <summary>Where the run leaves its files. Outside that script the test is skipped.</summary>
    public static string Folder
    {
        get
        {
            var folder = Environment.GetEnvironmentVariable("RIDEHAIL_GAZEBO_RUN");
            if (folder is null)
            {
                Assert.Ignore("It needs Gazebo: run scripts/test-gazebo.");
            }

            return folder;
        }
    }

    public static ProcessStartInfo StartInfo(params string[] words) => new(Repository.PathOf("scripts/gazebo"), words)
    {
        WorkingDirectory = Folder,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["ROS_LOCALHOST_ONLY"] = "1", ["GAZEBO_IP"] = "127.0.0.1", ["IGN_IP"] = "127.0.0.1" },
    };
}
