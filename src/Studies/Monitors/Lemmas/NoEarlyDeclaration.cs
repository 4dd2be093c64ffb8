using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>
/// Nobody declares until an explorer has made U^(25β) identical steps in a row. Then all agents are with it, as its
/// token and as shadows, and all declare.
/// </summary>
internal sealed class NoEarlyDeclaration : Lemma
{
    private Survey? _completed;

    public override string Name => "no-early-declaration";

    public override string Source => "Lemmas 4.10, 4.11";

    public override string? WhyVoid() =>
        base.WhyVoid() ?? Run.WhyWaitsAreNotThePapers ?? Run.WhyNotGatherable ?? Run.WhyNotThePapersModel
        ?? Run.WhyBetaIsTooSmall ?? Run.WhyAdviceIsTooSmall ?? Run.WhyRepeatsAreTooFew;

    public override void OnStepEnd(Survey survey) => _completed ??= survey.Streak >= Run.Hg!.Repeats ? survey : null;

    public override void OnRound()
    {
        if (_completed is null)
        {
            if (Run.Declaring.Count > 0 && Fails(holds: false))
            {
                Report("somebody declares before any explorer has made U^(25β) identical steps", Run.Declaring);
            }

            return;
        }

        var (explorer, token) = (_completed.Explorer, Run.PartnerOf(_completed.Explorer));
        var strays = Run.World.Agents
            .Where(agent => !agent.Declares
                || agent.Node != explorer.Node
                || (agent != explorer && agent.State != (agent == token ? HgNames.Token : HgNames.Shadow)))
            .ToList();
        if (Fails(strays.Count == 0))
        {
            Report(
                "an explorer has made U^(25β) identical steps, and not all declare with it as its token and shadows",
                strays);
        }
    }
}
