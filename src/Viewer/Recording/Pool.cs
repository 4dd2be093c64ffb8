using System.Text.Json;
using System.Text.Json.Serialization;

namespace Gathering.Viewer.Recording;

/// <summary>A value that is stored once, however often it recurs.</summary>
[JsonConverter(typeof(Writer))]
internal sealed class Pooled(object? value, string json)
{
    public object? Value => value;

    public string Json => json;

    /// <summary>Whether the thinning under way has found it in a frame that stays.</summary>
    public bool IsUsed { get; set; }

    private sealed class Writer : JsonConverter<Pooled>
    {
        public override Pooled Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("only the page reads a recording");

        public override void Write(Utf8JsonWriter writer, Pooled value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Json, skipInputValidation: true);
    }
}

/// <summary>The distinct values of a recording, and the room that they take in the page.</summary>
internal sealed class Pool
{
    /// <summary>
    /// The default encoder escapes &lt;, &gt; and &amp;, so no text can end the script element that holds it.
    /// </summary>
    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private readonly Dictionary<string, Pooled> _values = [];
    // Most values compare by content, and are found here without being serialised again.
    private readonly Dictionary<object, Pooled> _byValue = [];
    private readonly Dictionary<int, Pooled> _nodes = [];
    private readonly Dictionary<PlainSight, Pooled> _sights = [];
    private readonly Dictionary<EdgeList, int> _edgeCounts = [];

    public long Bytes { get; private set; }

    public IEnumerable<EdgeList> EdgeLists => _edgeCounts.Keys;

    /// <summary>Has the serialiser study the values' types, which else holds up a run's first round.</summary>
    public static void WarmUp()
    {
        Type[] types = [typeof(Meeting), typeof(Sight), typeof(Look), typeof(Mind), typeof(Census)];
        Json.MakeReadOnly(populateMissingResolver: true);
        Array.ForEach(types, type => Json.GetTypeInfo(type));
    }

    public Pooled Add(object? value)
    {
        if (value is not null && _byValue.TryGetValue(value, out var known))
        {
            return known;
        }

        var json = JsonSerializer.Serialize(value, Json);
        return _values.GetValueOrDefault(json) ?? Keep(new Pooled(value, json));
    }

    public Pooled AddNode(int node) => _nodes.TryGetValue(node, out var known) ? known : _nodes[node] = Add(node);

    public Pooled AddSight(PlainSight sight) =>
        _sights.TryGetValue(sight, out var known) ? known : _sights[sight] = Add(sight.InFull());

    /// <summary>Forgets all values but those marked as used, and takes their marks off.</summary>
    public void Sweep()
    {
        var used = _values.Values.Where(pooled => pooled.IsUsed).ToList();
        _values.Clear();
        _byValue.Clear();
        _nodes.Clear();
        _sights.Clear();
        _edgeCounts.Clear();
        Bytes = 0;
        foreach (var pooled in used)
        {
            Keep(pooled).IsUsed = false;
        }
    }

    private Pooled Keep(Pooled pooled)
    {
        _values[pooled.Json] = pooled;
        Bytes += pooled.Json.Length + 1;
        if (pooled.Value is { } value)
        {
            _byValue[value] = pooled;
        }

        if (pooled.Value is Mind { Map.Edges: var edges })
        {
            Bytes += (edges.Count + 1 - _edgeCounts.GetValueOrDefault(edges)) * EdgeList.BytesPerEdge;
            _edgeCounts[edges] = edges.Count + 1;
        }

        return pooled;
    }
}
