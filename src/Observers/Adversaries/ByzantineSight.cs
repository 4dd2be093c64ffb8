using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>Lets a <see cref="Strategy"/> see what an observer sees.</summary>
public static class ByzantineSight
{
    extension(Powers powers)
    {
        /// <summary>
        /// The whole run at this moment. The nodes of Byzantine agents hold their meetings first, by agent, so no other
        /// node has held its own yet.
        /// </summary>
        public World World => ((ISeesWorld)powers).World;
    }
}

internal interface ISeesWorld
{
    World World { get; }
}
