using System.Text.Json.Nodes;

namespace Gathering.Cluster.Tests;

/// <summary>What a study must answer wherever it is played.</summary>
internal static class StudyAnswers
{
    /// <summary>The report of <c>verify --json</c>, without its time.</summary>
    public static string Report(this Answer answer)
    {
        var report = JsonNode.Parse(answer.Out)!.AsObject();
        Assert.True(report.Remove("seconds"));
        return report.ToJsonString();
    }

    /// <summary>The lines of a sweep's table in one order, without the only cells that hold a fraction.</summary>
    public static string[] Rows(string table) =>
    [
        .. table.Split('\n')
            .Select(line => System.Text.RegularExpressions.Regex.Replace(line, @",\d+\.\d+,", ",,"))
            .Order(StringComparer.Ordinal),
    ];
}
