namespace RideHailing.Ros.Parameters;

/// <summary>A node's full name, in which <c>*</c> is any one part and <c>**</c> is any number of parts.</summary>
/// <param name="Text">The pattern, with or without its leading slash.</param>
internal sealed record NodePattern(string Text)
{
    public static NodePattern Any { get; } = new("/**");

    /// <summary>Whether it takes in nodes of every name, and so other people's too.</summary>
    public bool IsShared => Parts(Text) is [.., "*" or "**"];

    public bool Matches(string fullName)
    {
        var name = Parts(fullName);

        // reached[i]: the pattern so far can stand for the first i parts of the name.
        var reached = new bool[name.Length + 1];
        reached[0] = true;
        foreach (var part in Parts(Text))
        {
            var next = new bool[reached.Length];
            for (var i = 0; i < next.Length; i++)
            {
                next[i] = part == "**"
                    ? reached[i] || (i > 0 && next[i - 1])
                    : i > 0 && reached[i - 1] && (part == "*" || part == name[i - 1]);
            }

            reached = next;
        }

        return reached[^1];
    }

    private static string[] Parts(string name) => name.Split('/', StringSplitOptions.RemoveEmptyEntries);
}
