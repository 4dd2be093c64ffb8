using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.CompilerServices;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>Reads from an assembly's metadata which members of the observers' API it refers to.</summary>
internal static class ObserverCalls
{
    private static readonly ConditionalWeakTable<Assembly, HashSet<string>> Known = [];

    /// <summary>Their names, without those of their types.</summary>
    public static HashSet<string> In(Assembly assembly) => Known.GetValue(assembly, Read);

    private static unsafe HashSet<string> Read(Assembly assembly)
    {
        var metadata = assembly.TryGetRawMetadata(out var bytes, out var length)
            ? new MetadataReader(bytes, length)
            : throw new InvalidOperationException($"the code of {assembly.GetName().Name} cannot be read");
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
               where member.Parent.Kind == HandleKind.TypeReference
               let owner = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
               where metadata.StringComparer.Equals(owner.Namespace, typeof(World).Namespace!)
               select metadata.GetString(member.Name),
        ];
    }
}
