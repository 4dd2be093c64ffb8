using Gathering.Observers;
using Gathering.Protocols;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Gathering.Authoring;

/// <summary>
/// Refuses a protocol that could learn or share more than the model allows. It reads the compiled code of each
/// protocol, agent and route, and of every type of the file that these mention. A Byzantine strategy is held to the
/// same rules, so that its run can be replayed, but may look at the world. The rest of the file is the observer's side,
/// and is free.
/// </summary>
internal sealed class LocalityCheck
{
    private readonly CheckedImage _image;
    private readonly Immutability _immutability;
    private readonly HashSet<TypeDefinition> _reached = [];
    private readonly Queue<TypeDefinition> _unread = new();
    private readonly List<Breach> _breaches = [];

    // Whether the code being read is reached from strategies alone.
    private bool _isByzantine;

    private LocalityCheck(CheckedImage image) => (_image, _immutability) = (image, new Immutability(image.Module));

    /// <exception cref="Graphs.InputException">A line for each breach.</exception>
    public static void Require(CheckedImage image)
    {
        if (Find(image) is { Count: > 0 } breaches)
        {
            throw Complaints.Together([.. breaches.Select(breach => breach.ToString())]);
        }
    }

    public static IReadOnlyList<Breach> Find(CheckedImage image)
    {
        var check = new LocalityCheck(image);
        try
        {
            check.ReadModule(image.Module);
        }
        catch (Exception broken) when (CheckedImage.IsDamage(broken))
        {
            throw image.Unreadable(broken);
        }

        // A mention without a line, such as a field's type, is worth reporting only if no use of that kind has one.
        var placed = check._breaches.Where(breach => breach.Place.Line > 0).Select(breach => breach.Kind).ToHashSet();
        return
        [
            .. check._breaches
                .Where(breach => breach.Place.Line > 0 || !placed.Contains(breach.Kind))
                .DistinctBy(breach =>
                    (breach.Kind, breach.Place.File, breach.Place.Line, breach.Place.Line > 0 ? "" : breach.What))
                .OrderBy(breach => (breach.Place.Line == 0, breach.Place.File, breach.Place.Line)),
        ];
    }

    private static bool IsJudge(TypeDefinition type) =>
        type.Extends<Goal>() || type.Extends<Oracle>() || type.Extends<Precondition>()
        || type.Extends<LocalCounter>();

    private static BreachKind? SideOf(TypeDefinition own) =>
        own.Extends<Strategy>() || own.Extends<Adversary>() ? BreachKind.AdversarysSide
        : IsJudge(own) || own.Extends<Observer>() ? BreachKind.ObserversSide
        : null;

    private void ReadModule(ModuleDefinition module)
    {
        foreach (var type in module.GetTypes())
        {
            if (type.Extends<Protocol>() || type.Extends<Route>() || (type.Extends<Agent>() && SideOf(type) is null))
            {
                Reach(type);
            }

            if (type.Extends<Protocol>() || IsJudge(type))
            {
                RequireImmutable(
                    type.Fields.Where(field => !field.IsStatic),
                    IsJudge(type) ? BreachKind.JudgeState : BreachKind.ProtocolState);
            }
        }

        // What both sides use is read first, and so by the stricter rules.
        ReadAllReached();
        _isByzantine = true;
        foreach (var strategy in module.GetTypes().Where(type => type.Extends<Strategy>()))
        {
            Reach(strategy);
        }

        ReadAllReached();

        // An optimised build can use a pointer and leave no variable to show for it.
        if (module.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "UnverifiableCodeAttribute"))
        {
            _breaches.Add(
                new Breach(_image.WholeFile, BreachKind.UnsafeCode, "the library is built with AllowUnsafeBlocks"));
        }
    }

    private void Reach(TypeDefinition type)
    {
        if (!type.IsCompilersHelper() && _reached.Add(type))
        {
            _unread.Enqueue(type);
        }
    }

    private void ReadAllReached()
    {
        while (_unread.TryDequeue(out var type))
        {
            ReadType(type);
        }
    }

    private void RequireImmutable(IEnumerable<FieldDefinition> fields, BreachKind kind)
    {
        foreach (var field in fields)
        {
            if (_immutability.FaultOf(field) is { } fault)
            {
                _breaches.Add(new Breach(_image.PlaceOf(field), kind, fault));
            }
        }
    }

    private void ReadType(TypeDefinition type)
    {
        // The static fields of a class that the compiler names so only cache lambdas that capture nothing.
        RequireImmutable(
            type.Fields.Where(field => field.IsStatic && !type.Name.StartsWith("<>", StringComparison.Ordinal)),
            BreachKind.StaticState);
        foreach (var mentioned in type.Interfaces.Select(implemented => implemented.InterfaceType)
            .Append(type.BaseType)
            .OfType<TypeReference>())
        {
            Mention(mentioned, new Site(type, () => _image.WholeFile));
        }

        foreach (var field in type.Fields)
        {
            Mention(field.FieldType, new Site(field, () => _image.PlaceOf(field)));
        }

        foreach (var method in type.Methods)
        {
            ReadMethod(method);
        }
    }

    private void ReadMethod(MethodDefinition method)
    {
        var start = new Site(method, () => _image.PlaceOf(method));
        if (method.IsPInvokeImpl || (!method.HasBody && !method.IsAbstract && !method.IsRuntime))
        {
            Refuse(start, BreachKind.UnsafeCode, "an extern method");
        }
        else if (method is { Name: "Finalize", IsVirtual: true, HasParameters: false })
        {
            Refuse(start, BreachKind.Threads, "a finaliser");
        }

        var before = _breaches.Count;
        foreach (var instruction in method.HasBody ? method.Body.Instructions : [])
        {
            ReadInstruction(method, instruction, new Site(method, () => _image.PlaceOf(method, instruction)));
        }

        // Variables and parameters have no line of their own, and mostly repeat what an instruction has shown.
        if (_breaches.Count == before)
        {
            var variables = method.HasBody ? method.Body.Variables.Select(variable => variable.VariableType) : [];
            var isStackAllocation =
                method.HasBody && method.Body.Instructions.Any(instruction => instruction.OpCode == OpCodes.Localloc);
            foreach (var type in variables.Where(type => !(isStackAllocation && type.IsPointer))
                .Concat(method.Parameters.Select(parameter => parameter.ParameterType))
                .Append(method.ReturnType))
            {
                Mention(type, start);
            }
        }
    }

    private void ReadInstruction(MethodDefinition method, Instruction instruction, Site site)
    {
        if (instruction.Operand is MethodReference callee && callee.ReturnType.IsRoutine() && IsDiscarded(instruction))
        {
            Refuse(site, BreachKind.NotAwaited, callee.SourceName());
        }

        switch (instruction.Operand)
        {
            case CallSite:
                Refuse(site, BreachKind.UnsafeCode, "a function pointer");
                break;
            case TypeReference type:
                Mention(type, site);
                break;
            case MethodReference called
                when IsHashCode(called) && !IsHashCode(method) && !called.DeclaringType.IsPrimitive:
                Refuse(site, BreachKind.HashCodes, called.SourceName());
                break;
            case MethodReference { Name: "get_CurrentManagedThreadId" }
                when method.DeclaringType.IsGenerated() && IsIteratorPlumbing(method):
                break;
            case MemberReference member:
                Mention(member.DeclaringType, site, member);
                foreach (var argument in (member as GenericInstanceMethod)?.GenericArguments ?? [])
                {
                    Mention(argument, site);
                }

                break;
        }
    }

    private static bool IsDiscarded(Instruction call) => call.Next?.OpCode == OpCodes.Pop;

    // Inside a GetHashCode a hash code is harmless: a Dictionary or a HashSet lists its items in an order that no hash
    // enters.
    private static bool IsHashCode(MethodReference method) =>
        method.Name.EndsWith("GetHashCode", StringComparison.Ordinal)
        || method.DeclaringType.FullName == "System.HashCode";

    private static bool IsIteratorPlumbing(MethodDefinition method) =>
        method.IsConstructor || method.Name.EndsWith("GetEnumerator", StringComparison.Ordinal);

    private void Mention(TypeReference type, Site site, MemberReference? member = null)
    {
        switch (type)
        {
            case GenericParameter:
                break;
            case PointerType or FunctionPointerType or PinnedType:
                Refuse(site, BreachKind.UnsafeCode, "a pointer");
                break;
            case TypeSpecification composed:
                Mention(composed.ElementType, site, composed is ArrayType ? null : member);
                foreach (var argument in (composed as GenericInstanceType)?.GenericArguments ?? [])
                {
                    Mention(argument, site);
                }

                break;
            case TypeDefinition own when _isByzantine || SideOf(own) is null:
                Reach(own);
                break;
            default:
                var (space, name) = (type.Outermost().Namespace, type.Outermost().SourceName());
                var breach = type is TypeDefinition defined ? SideOf(defined)
                    : _isByzantine ? AllowList.JudgeForStrategy(space, name, member?.Name)
                    : AllowList.Judge(space, name, member?.Name);
                if (breach is not null)
                {
                    Refuse(site, breach, (member ?? type).SourceName());
                }

                break;
        }
    }

    private void Refuse(Site site, BreachKind kind, string what) =>
        _breaches.Add(new Breach(site.Place(), kind, $"{site.User.SourceName()} uses {what}"));

    /// <summary>Who uses something, and where. The place is worked out only for a breach.</summary>
    private sealed record Site(MemberReference User, Func<Place> Place);
}
