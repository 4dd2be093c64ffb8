namespace Gathering.Graphs.Parts;

/// <summary>What finds a split graph again, in another process or at another time.</summary>
/// <param name="Directory">The full path at which it was opened.</param>
/// <param name="Digest">Its <see cref="PartsManifest.Digest"/>.</param>
internal sealed record PartsReference(string Directory, string Digest)
{
    private const string Prefix = "parts:";

    /// <summary>The reference that a checkpoint keeps in the place of a recipe, if it keeps one.</summary>
    public static PartsReference? In(GraphRecipe? recipe) =>
        recipe?.Spec.Split(':', 3) is [_, var digest, var directory]
        && recipe.Spec.StartsWith(Prefix, StringComparison.Ordinal)
            ? new PartsReference(directory, digest)
            : null;

    public GraphRecipe AsRecipe() => new($"{Prefix}{Digest}:{Directory}");

    /// <param name="copies">Split graphs that this process was given, among which it is looked for first.</param>
    /// <exception cref="InputException">It is not there, or another graph is.</exception>
    public SplitGraph Open(IEnumerable<SplitGraph> copies) =>
        copies.FirstOrDefault(copy => copy.Manifest.Digest == Digest)
        ?? (new SplitGraph(Directory) is var graph && graph.Manifest.Digest == Digest
            ? graph
            : throw new InputException($"{Wording.OneLine(Directory)}: these are the parts of another graph or split"));
}
