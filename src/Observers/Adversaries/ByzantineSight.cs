using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>Lets a <see cref="Strategy"/> see what an observer sees.</summary>
public static class ByzantineSight
{
    extension(Powers powers)
    {
        /// <summary>The whole run, in the middle of this round: some nodes may have held their meetings.</summary>
        public World World => ((ISeesWorld)powers).World;
    }
}

internal interface ISeesWorld
{
    World World { get; }
}
