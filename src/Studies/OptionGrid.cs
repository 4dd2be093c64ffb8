using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>The combinations of several values for each of several options.</summary>
internal static class OptionGrid
{
    /// <exception cref="InputException">There are too many.</exception>
    public static IEnumerable<Dictionary<string, string>> Combinations(
        IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> options, string place = "options")
    {
        if (options.Aggregate(1.0, (product, option) => product * option.Value.Count) > ValueList.MostValues)
        {
            throw new InputException($"{place}: there are more than {ValueList.MostValues:N0} combinations");
        }

        IEnumerable<Dictionary<string, string>> combinations = [[]];
        foreach (var (name, values) in options)
        {
            combinations = from before in combinations
                           from value in values
                           select new Dictionary<string, string>(before) { [name] = value };
        }

        return combinations;
    }
}
