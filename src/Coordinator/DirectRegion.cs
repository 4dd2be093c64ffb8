using Akka.Actor;
using Gathering.Engine;
using Gathering.Nodes;

namespace Gathering.Coordinator;

/// <summary>
/// Takes the messages of a <see cref="RegionActor"/> by direct calls, for a cluster that is simulated on one thread.
/// </summary>
internal sealed class DirectRegion(Func<RegionSetup> setUp, ICanTell coordinator)
{
    private RegionDriver? _driver;
    private bool _hasFailed;

    public void Receive(object message)
    {
        try
        {
            if (message is Introduce { Regions: var regions })
            {
                _driver = new RegionDriver(
                    setUp(),
                    runner => new DirectMeetingHost(runner),
                    Answer,
                    (region, batch) => regions[region].Tell(batch, ActorRefs.NoSender));
            }
            else if (!_hasFailed)
            {
                _driver!.Receive(message);
            }
        }
        catch (Exception failure)
        {
            _hasFailed = true;
            Answer(RegionDriver.Describe(failure));
        }
    }

    private void Answer(object answer) => coordinator.Tell(answer, ActorRefs.NoSender);
}
