using System.Text.Json;
using System.Text.Json.Nodes;
using Gathering.Graphs;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Tells whether a run was within the premises of the paper's theorem, to people and to programs.</summary>
internal static class PremisesStory
{
    public static IEnumerable<SummaryLine> Lines(Premises? premises)
    {
        if (premises is null)
        {
            yield break;
        }

        yield return new("premises", premises.Hold switch
        {
            true => $"within the paper's: β is {premises.Beta}, and the walk covers this graph within "
                + Wording.Count(premises.CoverMoves!.Value, "move"),
            false => "outside the paper's",
            null => "not decided",
        });
        foreach (var failed in premises.Failed)
        {
            yield return new("", $"{failed.Name} fails: {failed.Why}");
        }

        if (premises.CoverMoves is null)
        {
            yield return new("", "explo is not checked: the graph is large, and has not been certified");
        }
    }

    public static void WriteJson(Utf8JsonWriter json, Premises? premises)
    {
        if (premises is null)
        {
            json.WriteNull("premises");
            return;
        }

        json.WritePropertyName("premises");
        new JsonObject
        {
            ["within"] = premises.Hold,
            ["beta"] = premises.Beta,
            ["cover_moves"] = premises.CoverMoves,
            ["failed"] = new JsonArray(
                [.. premises.Failed.Select(failed => new JsonObject { ["name"] = failed.Name, ["why"] = failed.Why })]),
        }.WriteTo(json);
    }
}
