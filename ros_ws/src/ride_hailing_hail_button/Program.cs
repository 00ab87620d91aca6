#nullable enable
using System;
using ROS2;

if (args.Length == 0 || !int.TryParse(args[0], out var destination))
{
    Console.Error.WriteLine("Name the destination's node id, such as: hail_button 12 --ros-args -r __ns:=/east");
    return 2;
}

RCLdotnet.Init();
HailButton.Run(destination);

// rcldotnet frees a node only when it is collected, and Cyclone DDS aborts a process that ends with one alive.
GC.Collect();
GC.WaitForPendingFinalizers();
RCLdotnet.Shutdown();
return 0;
