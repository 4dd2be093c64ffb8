using System.Numerics;

namespace Gathering.Agents;

/// <summary>What an agent lets its peers see.</summary>
/// <param name="State">The name of its state.</param>
/// <param name="Shown">The value that it shows.</param>
/// <param name="HasDeclared">Whether it has declared.</param>
/// <param name="StateSince">Its first round in that state.</param>
/// <param name="Since">The first round in which it showed all of this.</param>
internal sealed record Appearance(
    string State, object? Shown, bool HasDeclared, BigInteger StateSince, BigInteger Since)
{
    /// <summary>The label that a strong Byzantine agent shows in place of its own.</summary>
    public BigInteger? Label { get; init; }

    /// <summary>Whether a peer could see no difference.</summary>
    public bool LooksLike(Appearance other) =>
        State == other.State && Equals(Shown, other.Shown) && HasDeclared == other.HasDeclared && Label == other.Label;
}
