namespace Gathering.Graphs;

/// <summary>Gets graphs from what a user names.</summary>
public static class GraphSource
{
    /// <summary>Gets one graph.</summary>
    /// <exception cref="InputException">The source gives no usable graph.</exception>
    public static LoadedGraph Load(string fileOrGenerator, GraphOptions? options = null) => LoadAll(fileOrGenerator, options).First();

    /// <summary>Gets every graph of a source, each when it is asked for.</summary>
    /// <exception cref="InputException">The source gives no usable graph.</exception>
    public static IEnumerable<LoadedGraph> LoadAll(string fileOrGenerator, GraphOptions? options = null)
    {
        options ??= new GraphOptions();
        yield return new LoadedGraph(new GraphRecipe(fileOrGenerator, options.RandomPorts, options.Seed).Build()) { HasPorts = true };
    }
}
