namespace RideHailing.Core.Campus;

/// <summary>Kosaraju's algorithm, without recursion so that a long chain of nodes cannot overflow the stack.</summary>
internal static class StrongComponents
{
    /// <summary>The components of the nodes that touch a drivable link, the largest first.</summary>
    public static IReadOnlyList<NodeId[]> OfDrivableLinks(CampusGraph campus)
    {
        var assigned = new bool[campus.Nodes.Count];
        var components = new List<NodeId[]>();
        foreach (var root in LastFinishedFirst(campus).Where(node => !assigned[node.Index]))
        {
            List<NodeId> members = [root];
            assigned[root.Index] = true;
            for (var i = 0; i < members.Count; i++)
            {
                foreach (var link in campus.Incoming(members[i]))
                {
                    if (link.Drivable && !assigned[link.From.Index])
                    {
                        assigned[link.From.Index] = true;
                        members.Add(link.From);
                    }
                }
            }

            components.Add([.. members.OrderBy(node => node.Index)]);
        }

        return [.. components.OrderByDescending(members => members.Length).ThenBy(members => members[0].Index)];
    }

    private static Stack<NodeId> LastFinishedFirst(CampusGraph campus)
    {
        var finished = new Stack<NodeId>();
        var seen = new bool[campus.Nodes.Count];
        var open = new Stack<(NodeId Node, int Next)>();
        foreach (var start in campus.Links.Where(link => link.Drivable && !seen[link.From.Index]))
        {
            seen[start.From.Index] = true;
            open.Push((start.From, 0));
            while (open.TryPop(out var top))
            {
                var links = campus.Outgoing(top.Node);
                if (top.Next == links.Length)
                {
                    finished.Push(top.Node);
                    continue;
                }

                open.Push((top.Node, top.Next + 1));
                var link = links[top.Next];
                if (link.Drivable && !seen[link.To.Index])
                {
                    seen[link.To.Index] = true;
                    open.Push((link.To, 0));
                }
            }
        }

        return finished;
    }
}
