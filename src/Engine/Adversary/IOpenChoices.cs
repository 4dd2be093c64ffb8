namespace Gathering.Engine;

/// <summary>
/// An adversary that settles an edge or a draw only when the round asks for it. A search learns in that way which
/// choices can make a difference.
/// </summary>
internal interface IOpenChoices
{
    /// <summary>Settles every edge, and gives an end of each that is missing.</summary>
    IReadOnlyCollection<EdgeEnd> AllMissing();

    bool IsMissing(EdgeEnd end);

    /// <summary>A Byzantine agent's choice, from 0 up to but excluding a count.</summary>
    int Draw(int agent, int count);
}
