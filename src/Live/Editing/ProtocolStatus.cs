namespace Gathering.Live;

/// <summary>How the protocol's file stands.</summary>
/// <param name="InUse">The last good version, which plays the run.</param>
internal sealed record ProtocolStatus(ProtocolVersion InUse)
{
    /// <summary>Counts the versions that have been in use.</summary>
    public int Number { get; init; } = 1;

    /// <summary>A later version that does not load, or that fails where the one in use does not.</summary>
    public ProtocolVersion? Rejected { get; init; }

    public bool IsLoading { get; init; }

    public ProtocolStatus Using(ProtocolVersion version) => new(version) { Number = Number + 1 };
}
