using System.Runtime.CompilerServices;

namespace Gathering.Protocols;

/// <summary>One suspended call on a <see cref="CallStack"/>.</summary>
internal abstract class Frame
{
    public Frame? Caller;

    public CallStack Stack = null!;

    public abstract string Name { get; }

    /// <summary>Whether a message resumes it, and not only the end of its decision.</summary>
    public virtual bool WaitsForMessage => false;

    /// <summary>Goes on. It has returned unless it takes a decision.</summary>
    public abstract void Resume();
}

internal abstract class Frame<TResult> : Frame
{
    [NotSaved]
    public TResult Result = default!;
}

/// <summary>A frame of an async method, as the code that saves it sees it.</summary>
internal interface IRoutineFrame
{
    /// <summary>The compiler's object for the call, or a copy if that is a struct.</summary>
    object Machine { get; set; }
}

/// <summary>
/// A call of an async method. The machine is a struct in an optimised build, and a class in any other.
/// </summary>
internal sealed class RoutineFrame<TMachine, TResult> : Frame<TResult>, IRoutineFrame
    where TMachine : IAsyncStateMachine
{
    private TMachine _machine = default!;

    public object Machine
    {
        get => _machine;
        set => _machine = (TMachine)value;
    }

    public override string Name => RoutineNames.Of(typeof(TMachine));

    public override void Resume() => _machine.MoveNext();

    public void Keep(ref TMachine machine) => _machine = machine;

    public bool Holds(ref TMachine machine) =>
        typeof(TMachine).IsValueType ? Unsafe.AreSame(ref _machine, ref machine) : ReferenceEquals(_machine, machine);
}

/// <summary>A wait for a message of one type.</summary>
internal sealed class ReceiveFrame<T> : Frame<T>
{
    public override string Name => nameof(SequentialAgent.Receive);

    public override bool WaitsForMessage => true;

    public override void Resume()
    {
        if (!Stack.TryTakeMessage(out Result))
        {
            Stack.Decide(Stack.Here.Cause == Cause.Message ? Decision.Continue : Decision.Wait());
        }
    }
}

/// <summary>A decision that any message ends.</summary>
internal sealed class DoUntilMessageFrame : Frame<bool>
{
    public override string Name => nameof(SequentialAgent.DoUntilMessage);

    public override bool WaitsForMessage => true;

    public override void Resume() => Result = Stack.Here.Inbox.Count > 0;
}

/// <summary>A move that a missing edge may block.</summary>
internal sealed class TryMoveFrame : Frame<bool>
{
    public override string Name => nameof(SequentialAgent.TryMove);

    public override void Resume() => Result = Stack.Here.JustMoved;
}

/// <summary>A move that is tried again as long as it is blocked.</summary>
internal sealed class MoveWhenOpenFrame : Frame<bool>
{
    public override string Name => nameof(SequentialAgent.MoveWhenOpen);

    public override void Resume()
    {
        if (Stack.Here.BlockedAt is { } port)
        {
            Stack.Decide(Decision.Move(port));
        }
    }
}

internal static class RoutineNames
{
    /// <summary>The method's name in the source, from that of its machine: <c>&lt;Run&gt;d__3</c>.</summary>
    public static string Of(Type machine)
    {
        // A local function Step of Run gives <<Run>g__Step|3_0>d.
        var name = machine.Name;
        return name.Contains('|') ? name.Split("g__")[1].Split('|')[0] : name.TrimStart('<').Split('>')[0];
    }
}
