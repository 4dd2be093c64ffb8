using System.CommandLine;

namespace Gathering.Host;

/// <summary>One command of the program; see <see cref="Commands"/>.</summary>
internal abstract class GatherCommand(string name, string summary) : Command(name, summary)
{
    /// <summary>Whole command lines that the help shows.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Does the work. An exception becomes one line on stderr and the fitting status.</summary>
    /// <returns>One of <see cref="ExitStatus"/>.</returns>
    public abstract Task<int> ExecuteAsync(Invocation call);

    /// <summary>Adds a group's flags to this command.</summary>
    protected T Include<T>(T group)
        where T : FlagGroup
    {
        foreach (var flag in group.Flags)
        {
            Options.Add(flag);
        }

        return group;
    }
}

/// <summary>Flags that belong together, and that several commands may take.</summary>
internal abstract class FlagGroup
{
    public abstract IEnumerable<Option> Flags { get; }
}
