using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>Says where bad input stands.</summary>
internal static class Place
{
    /// <summary>Does some work, and puts a place, if there is one, in front of its complaint.</summary>
    public static T Within<T>(string? place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException wrong) when (place is not null)
        {
            throw new InputException($"{place}: {wrong.Message}", wrong);
        }
    }
}
