namespace Gathering.Studies;

/// <summary>
/// One line of ascent, which starts afresh when it has stopped rising. Nobody knows how long to wait for that, so its
/// patience follows Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., which gives each order of magnitude the same time.
/// </summary>
internal sealed class Climber
{
    private const int LeastPatience = 4;

    private long _series = 1;
    private long _term = 1;
    private long _idleClimbs;

    /// <summary>Where its next climb starts; null to start afresh.</summary>
    public Find? At { get; private set; }

    /// <param name="reached">Where its last climb has ended.</param>
    /// <param name="leader">The highest point that any climber with its guide has reached, if it may go there.</param>
    public void Take(Find? reached, Find? leader)
    {
        _idleClimbs = reached?.Value <= At?.Value ? _idleClimbs + 1 : 0;
        At = reached;
        if (_idleClimbs < LeastPatience * _term)
        {
            return;
        }

        (_series, _term) = (_series & -_series) == _term ? (_series + 1, 1) : (_series, 2 * _term);

        // The longer spells go to the best that is known, and the short ones to new ground.
        (At, _idleClimbs) = (_term == 2 ? leader : null, 0);
    }
}
