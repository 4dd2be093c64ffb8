using System.Reflection;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Authoring;

/// <summary>Finds the protocol, and all that judges, watches or opposes it, among a loaded file's classes.</summary>
internal sealed class FileContents
{
    private readonly string _path;
    private readonly Type[] _classes;

    public FileContents(string path, Assembly assembly)
    {
        _path = path;
        try
        {
            _classes = [.. assembly.GetTypes().Where(type => !type.IsAbstract && !type.ContainsGenericParameters)];
        }
        catch (ReflectionTypeLoadException broken)
        {
            throw new InputException(
                $"{path}: cannot load it; build it against this version of Gathering and nothing else ("
                    + $"{broken.LoaderExceptions[0]?.Message.Trim()})",
                broken);
        }

        Oracles = [.. ClassesOf<Oracle>().Select(Make<Oracle>)];
        Goals = [.. ClassesOf<Goal>().Select(Make<Goal>)];
    }

    public IReadOnlyList<Oracle> Oracles { get; }

    public IReadOnlyList<Goal> Goals { get; }

    public IReadOnlyList<Type> StrategyClasses => ClassesOf<Strategy>();

    public Rules ToRules()
    {
        var protocol = Make<Protocol>(ClassesOf<Protocol>() switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"{_path}: no class here derives from Protocol; 'gather new' writes a file to start from"),
            var several => throw new InputException(
                $"{_path}: a file holds one protocol, not {string.Join(" and ", several.Select(type => type.Name))}; "
                + "make the others abstract, or move them"),
        });
        var observers = ClassesOf<Observer>();

        // A faulty constructor is reported now, and not in the middle of a study.
        observers.ForEach(type => Make<Observer>(type));
        return Guarded(protocol.GetType(), () =>
        {
            CheckDeclarations(protocol);
            return new Rules(protocol)
            {
                Oracle = Choose(
                    protocol, nameof(Protocol.Oracle), protocol.Oracle, Oracles, oracle => oracle.Name, Oracle.Find),
                Goal = Choose(protocol, nameof(Protocol.Goal), protocol.Goal, Goals, goal => goal.Name, Goal.Find),
                Observers = [.. observers.Select(type => (Func<Observer>)(() => Make<Observer>(type)))],
                Preconditions = [.. ClassesOf<Precondition>().Select(Make<Precondition>)],
                Adversaries = MakersOf<Adversary>(
                    adversary => adversary.Name, [AdversaryNames.None, AdversaryNames.Random]),
                Strategies = MakersOf<Strategy>(
                    strategy => strategy.Name, Strategy.Bundled.Select(make => make().Name)),
            };
        });
    }

    private List<Type> ClassesOf<T>() => [.. _classes.Where(type => type.IsSubclassOf(typeof(T)))];

    /// <summary>Makers of the classes among which a scenario chooses by name, so no two may have the same.</summary>
    private List<Func<T>> MakersOf<T>(Func<T, string> nameOf, IEnumerable<string> builtIn)
    {
        var owners = builtIn.ToDictionary(name => name, _ => "a built-in one", StringComparer.OrdinalIgnoreCase);
        var classes = ClassesOf<T>();
        foreach (var type in classes)
        {
            var name = Guarded(type, () => nameOf(Make<T>(type)));
            if (string.IsNullOrWhiteSpace(name))
            {
                throw new InputException($"{_path}: the Name of {type.Name} is empty");
            }

            if (!owners.TryAdd(name, type.Name))
            {
                throw new InputException(
                    $"{_path}: the {typeof(T).Name.ToLowerInvariant()} {type.Name} is called '{name}', "
                    + $"as {owners[name]} is; override Name to give it another");
            }
        }

        return classes.ConvertAll(type => (Func<T>)(() => Make<T>(type)));
    }

    private void CheckDeclarations(Protocol protocol)
    {
        if (string.IsNullOrWhiteSpace(protocol.Name))
        {
            throw new InputException($"{_path}: the protocol's Name is empty");
        }

        if (protocol.Pebbles < 0)
        {
            throw new InputException($"{_path}: the protocol's Pebbles is {protocol.Pebbles}, and cannot be below 0");
        }

        if (protocol.Options.Any(option => option.Name == "name"))
        {
            throw new InputException(
                $"{_path}: an option cannot be called 'name', which in a scenario's file is the key of the protocol "
                + "itself; rename it");
        }

        if (protocol.Options.CountBy(option => option.Name).FirstOrDefault(pair => pair.Value > 1).Key is { } twice)
        {
            throw new InputException($"{_path}: the protocol declares the option '{twice}' twice");
        }
    }

    /// <summary>
    /// The one that the file's protocol names; if it names none, the file's only one. Null stands for a built-in one.
    /// </summary>
    private T? Choose<T>(
        Protocol protocol,
        string property,
        string name,
        IReadOnlyList<T> own,
        Func<T, string> nameOf,
        Func<string, T?> findBuiltIn)
        where T : class
    {
        var (kind, names) = (property.ToLowerInvariant(), string.Join(", ", own.Select(nameOf)));
        var type = protocol.GetType();
        if (type.GetProperty(property, typeof(string))!.DeclaringType!.Assembly != type.Assembly)
        {
            return own.Count <= 1 ? own.SingleOrDefault() : throw new InputException(
                $"{_path}: there are several {kind}s ({names}); name the default with 'public override string "
                + $"{property} => \"{nameOf(own[0])}\";'");
        }

        return own.FirstOrDefault(candidate => nameOf(candidate) == name)
            ?? (findBuiltIn(name) is not null ? null : throw new InputException(
                $"{_path}: the protocol names the {kind} '{name}', which is neither built in nor in this file"
                + (own.Count > 0 ? $" ({names})" : "")));
    }

    private T Make<T>(Type type)
    {
        var constructor = type.GetConstructor(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, [])
            ?? throw new InputException(
                $"{_path}: {type.Name} needs a constructor without parameters, or to be abstract");
        return Guarded(type, () => (T)constructor.Invoke(null));
    }

    private T Guarded<T>(Type type, Func<T> usersCode)
    {
        try
        {
            return usersCode();
        }
        catch (Exception thrown) when (RunawayException.In(thrown) is { } stop)
        {
            throw new RunFailedException($"{_path}: {stop.Message}", thrown);
        }
        catch (Exception thrown) when (thrown is not InputException)
        {
            var cause = thrown.GetBaseException();
            throw new InputException(
                $"{_path}: {type.Name} threw {cause.GetType().Name} as it was set up: {cause.Message}", thrown);
        }
    }
}
