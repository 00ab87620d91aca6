namespace RideHailing.Core.Campus;

/// <summary>Kosaraju's algorithm, without recursion so that a long chain of nodes cannot overflow the stack.</summary>
internal static class StrongComponents
{
    /// <summary>The components of the nodes that touch a drivable link, the largest first.</summary>
    public static IReadOnlyList<NodeId[]> OfDrivableLinks(CampusGraph campus)
    {
        var roads = campus.Links.Where(link => link.Drivable).ToLookup(link => link.From.Index, link => link.To.Index);
        int[][] exits = [.. campus.NodeIds.Select(node => roads[node.Index].ToArray())];
        return
        [
            .. Of(roads.Select(from => from.Key), exits)
                .OrderByDescending(members => members.Length).ThenBy(members => members[0])
                .Select(members => Array.ConvertAll(members, index => new NodeId(index))),
        ];
    }

    /// <summary>The components of all that can be reached from some vertices, each in rising order.</summary>
    /// <param name="starts">The vertices.</param>
    /// <param name="exits">For each vertex, those that it leads to.</param>
    public static List<int[]> Of(IEnumerable<int> starts, int[][] exits)
    {
        var finished = LastFinishedFirst(starts, exits);
        var unassigned = finished.ToHashSet();
        var entries = Reverse(exits);
        var components = new List<int[]>();
        foreach (var root in finished.Where(unassigned.Remove))
        {
            List<int> members = [root];
            for (var i = 0; i < members.Count; i++)
            {
                members.AddRange(entries[members[i]].Where(unassigned.Remove));
            }

            components.Add([.. members.Order()]);
        }

        return components;
    }

    /// <summary>For each vertex, those that lead to it.</summary>
    public static ILookup<int, int> Reverse(int[][] exits) =>
        exits.SelectMany((ends, from) => ends.Select(to => (from, to))).ToLookup(arc => arc.to, arc => arc.from);

    private static Stack<int> LastFinishedFirst(IEnumerable<int> starts, int[][] exits)
    {
        var finished = new Stack<int>();
        var seen = new bool[exits.Length];
        var open = new Stack<(int Vertex, int Next)>();
        foreach (var start in starts.Where(vertex => !seen[vertex]))
        {
            seen[start] = true;
            open.Push((start, 0));
            while (open.TryPop(out var top))
            {
                if (top.Next == exits[top.Vertex].Length)
                {
                    finished.Push(top.Vertex);
                    continue;
                }

                open.Push((top.Vertex, top.Next + 1));
                if (exits[top.Vertex][top.Next] is var next && !seen[next])
                {
                    seen[next] = true;
                    open.Push((next, 0));
                }
            }
        }

        return finished;
    }
}
