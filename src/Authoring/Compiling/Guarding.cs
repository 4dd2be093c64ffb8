using Gathering.Observers;
using Gathering.Protocols;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Gathering.Authoring;

/// <summary>
/// Puts checks into a compiled file that stop endless loops and endless recursion. It adds no type and no field, so an
/// agent's saved state is the same with and without them.
/// </summary>
internal static class Guarding
{
    /// <summary>
    /// The guarded code, with the symbols inside if the file had any. It uses up <paramref name="code"/>.
    /// </summary>
    /// <exception cref="Graphs.InputException">The file is damaged.</exception>
    public static byte[] Apply(CheckedImage code)
    {
        try
        {
            GuardAll(code.Module);
            using var image = new MemoryStream();
            code.Module.Write(image, new WriterParameters
            {
                DeterministicMvid = true,
                SymbolWriterProvider = code.Module.HasSymbols ? new EmbeddedSymbols() : null,
            });
            return image.ToArray();
        }
        catch (Exception broken) when (CheckedImage.IsDamage(broken) || broken is AssemblyResolutionException)
        {
            throw code.Unreadable(broken);
        }
    }

    private static void GuardAll(ModuleDefinition module)
    {
        // Writing a constant of an enum needs the enum's own assembly.
        var resolver = (BaseAssemblyResolver)module.AssemblyResolver;
        resolver.AddSearchDirectory(Path.GetDirectoryName(typeof(Protocol).Assembly.Location));

        var methods = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).ToList();
        var reentry = new Reentry(methods);

        // All is decided on the code as its author wrote it.
        var guards = methods.ConvertAll(method => new MethodGuard(method)
        {
            ChecksRecursion = reentry.NeedsCheck(method),
            RenewsStops = reentry.MayBeWrapped(method),
            OpensCall = IsCalledOutsideTurns(method) && (Reentry.MakesCalls(method) || MethodGuard.HasLoop(method)),
        });
        guards.ForEach(guard => guard.Apply());
    }

    private static bool IsCalledOutsideTurns(MethodDefinition method)
    {
        var type = method.DeclaringType;
        return method is { IsConstructor: true, IsStatic: true }
            || ((method.IsVirtual || method.IsConstructor)
                && (type.Extends<Protocol>() || type.Extends<Oracle>() || type.Extends<Precondition>()
                    || type.Extends<Goal>() || type.Extends<Observer>() || type.Extends<Adversary>()))

            // A strategy is made and named as its file is loaded. All else it does in its turns.
            || (type.Extends<Strategy>() && method.Name
                is ".ctor" or $"get_{nameof(Strategy.Name)}" or $"get_{nameof(Strategy.IsStrong)}");
    }

    /// <summary>Cecil's own provider wants the name of a file, which a stream in memory does not have.</summary>
    private sealed class EmbeddedSymbols : ISymbolWriterProvider
    {
        public ISymbolWriter GetSymbolWriter(ModuleDefinition module, string fileName) =>
            new EmbeddedPortablePdbWriterProvider().GetSymbolWriter(module, module.Name);

        public ISymbolWriter GetSymbolWriter(ModuleDefinition module, Stream symbolStream) =>
            throw new NotSupportedException("embedded symbols have no stream of their own");
    }
}
