namespace Gathering.Studies;

/// <summary>A monitor and its counts, in one run or added up over many.</summary>
internal interface IMonitorCounts
{
    string Name { get; }

    string Source { get; }

    bool IsPremise { get; }

    long Applied { get; }

    long Broken { get; }
}
