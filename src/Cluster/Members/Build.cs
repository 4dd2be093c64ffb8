using System.Reflection;
using System.Security.Cryptography;

namespace Gathering.Cluster;

/// <summary>What members compare before they work together.</summary>
internal static class Build
{
    /// <summary>The version, and a fingerprint of every assembly of ours that takes part in a run.</summary>
    public static string Current { get; } = Describe(typeof(Build).Assembly);

    public static string Describe(Assembly cluster)
    {
        var parts = WithReferences(cluster).Distinct();
        var fingerprint =
            SHA256.HashData([.. parts.SelectMany(part => part.ManifestModule.ModuleVersionId.ToByteArray())]);
        return $"{cluster.GetName().Version!.ToString(3)}+{Convert.ToHexStringLower(fingerprint, 0, 6)}";
    }

    private static IEnumerable<Assembly> WithReferences(Assembly assembly) => assembly.GetReferencedAssemblies()
        .Where(name => name.Name!.StartsWith("Gathering.", StringComparison.Ordinal))
        .SelectMany(name => WithReferences(Assembly.Load(name)))
        .Prepend(assembly);
}
