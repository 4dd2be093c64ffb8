namespace Gathering.Graphs;

/// <summary>The distinct names of a graph's nodes. Numbers, which most large files use, stay numbers.</summary>
internal abstract class NodeNames
{
    public abstract string this[int node] { get; }

    public static NodeNames CountingFrom(int first, int count) => new Counting(first, count);

    /// <summary>A code from 0 up is the name itself, and a negative one stands for <c>words[~code]</c>.</summary>
    public static NodeNames Coded(int[] codes, IReadOnlyList<string> words) => new Listed(codes, words);

    public static NodeNames Of(IReadOnlyList<string> words) =>
        Coded([.. Enumerable.Range(0, words.Count).Select(i => ~i)], [.. words]);

    /// <summary>The one node that has a name, or a negative number.</summary>
    public abstract int Find(string name);

    /// <summary>The second name that finds a node, if it has one.</summary>
    public virtual string? AliasOf(int node) => null;

    /// <summary>The names of some of the nodes.</summary>
    public abstract NodeNames Select(int[] nodes);

    /// <summary>Lets a second name find each node too, unless that could be mistaken for another node.</summary>
    public NodeNames WithAliases(NodeNames aliases, int count) => new Aliased(this, aliases, count);

    /// <summary>Whether a name is a number as usually written: "007" is a word, and not the node 7.</summary>
    public static bool IsNumber(string name, out int number) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out number)
        && (name[0] != '0' || name.Length == 1);

    private sealed class Counting(int first, int count) : NodeNames
    {
        public override string this[int node] => (first + node).ToString(CultureInfo.InvariantCulture);

        public override int Find(string name) =>
            IsNumber(name, out int number) && number >= first && number - first < count ? number - first : -1;

        public override NodeNames Select(int[] nodes) => new Listed(Array.ConvertAll(nodes, node => first + node), []);
    }

    private sealed class Listed(int[] codes, IReadOnlyList<string> words) : NodeNames
    {
        private const int Shared = -2;

        private Dictionary<string, int>? _index;

        public override string this[int node] =>
            codes[node] < 0 ? words[~codes[node]] : codes[node].ToString(CultureInfo.InvariantCulture);

        public override int Find(string name) =>
            LazyInitializer.EnsureInitialized(ref _index, BuildIndex).GetValueOrDefault(name, -1);

        public override NodeNames Select(int[] nodes) =>
            new Listed(Array.ConvertAll(nodes, node => codes[node]), words);

        private Dictionary<string, int> BuildIndex() =>
            Enumerable.Range(0, codes.Length)
                .AggregateBy(node => this[node], -1, (earlier, node) => earlier == -1 ? node : Shared)
                .ToDictionary();
    }

    private sealed class Aliased(NodeNames names, NodeNames aliases, int count) : NodeNames
    {
        // With ids from 0 and labels from 1, the alias "0" would quietly stand for the node named "1".
        private readonly Lazy<bool> _areSafe = new(() => Enumerable.Range(0, count)
            .All(node => names.Find(aliases[node]) is var named && (named < 0 || named == node)));

        public override string this[int node] => names[node];

        public override int Find(string name) =>
            names.Find(name) is var node && node < 0 && name.Length > 0 && _areSafe.Value ? aliases.Find(name) : node;

        public override string? AliasOf(int node) =>
            aliases[node] is var alias && alias != names[node] && Find(alias) == node ? alias : null;

        public override NodeNames Select(int[] nodes) =>
            _areSafe.Value
                ? new Aliased(names.Select(nodes), aliases.Select(nodes), nodes.Length)
                : names.Select(nodes);
    }
}
