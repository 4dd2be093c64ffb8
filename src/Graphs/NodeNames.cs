using System.Globalization;

namespace Gathering.Graphs;

/// <summary>The distinct names of a graph's nodes. Numbers are kept as numbers, since most large files use them.</summary>
internal abstract class NodeNames
{
    public abstract string this[int node] { get; }

    public static NodeNames CountingFrom(int first, int count) => new Counting(first, count);

    /// <summary>Names from codes: a code from 0 up is the name itself, and a negative one stands for <c>words[~code]</c>.</summary>
    public static NodeNames Coded(int[] codes, IReadOnlyList<string> words) => new Listed(codes, words);

    public static NodeNames Of(IReadOnlyList<string> words) => Coded([.. Enumerable.Range(0, words.Count).Select(i => ~i)], [.. words]);

    /// <summary>The node of a name, or -1.</summary>
    public abstract int Find(string name);

    /// <summary>The names of some of the nodes.</summary>
    public abstract NodeNames Select(int[] nodes);

    // "007" is a word: it does not name the node 7.
    private static bool IsNumber(string name, out int number) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out number) && (name[0] != '0' || name.Length == 1);

    private sealed class Counting(int first, int count) : NodeNames
    {
        public override string this[int node] => (first + node).ToString(CultureInfo.InvariantCulture);

        public override int Find(string name) => IsNumber(name, out int number) && number >= first && number - first < count ? number - first : -1;

        public override NodeNames Select(int[] nodes) => new Listed(Array.ConvertAll(nodes, node => first + node), []);
    }

    private sealed class Listed(int[] codes, IReadOnlyList<string> words) : NodeNames
    {
        private Dictionary<string, int>? index;

        public override string this[int node] => codes[node] < 0 ? words[~codes[node]] : codes[node].ToString(CultureInfo.InvariantCulture);

        public override int Find(string name) => LazyInitializer.EnsureInitialized(ref index, BuildIndex).GetValueOrDefault(name, -1);

        public override NodeNames Select(int[] nodes) => new Listed(Array.ConvertAll(nodes, node => codes[node]), words);

        private Dictionary<string, int> BuildIndex() => Enumerable.Range(0, codes.Length).ToDictionary(node => this[node], StringComparer.Ordinal);
    }
}
