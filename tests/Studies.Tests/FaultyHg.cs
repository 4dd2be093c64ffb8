using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Studies.Tests;

public enum Fault
{
    None,
    OutrankedCruiseAgain,
    AllBecomeExplorers,
    CruiserCopiesToken,
    ExplorerStopsEarly,
    ExplorerNeverStops,
    ExplorerTrustsAnyToken,
    ExplorerCountsTooMany,
    ExplorerKeepsQuiet,
    ExplorerAlwaysGivesUp,
    ShadowFollowsNobody,
    ShadowFollowsExplorer,
    WaitsTooLittle,
    WaitsTooLong,
    DeclaresEarly,
    TokenNeverDeclares,
    RemembersOnlyItsLabel,
    ReordersItsMemory,
    TzIgnoresTheLabel,
    TzNeverWalks,
}

/// <summary>HG written once more, on the public API, with one deliberate mistake.</summary>
internal sealed class FaultyHg(Fault fault) : HgProtocol
{
    public override Agent CreateAgent(AgentStart start) =>
        new Member(start.Label, ConstantsFor(start), fault, start.Get(ProtocolOption.Tz) == ProtocolOption.Restarting);

    private sealed class Resting : Route
    {
        public override Step Next(int degree, int entryPort, int others) => Step.Rest;
    }

    private sealed class Member : Agent
    {
        private readonly BigInteger _label;
        private readonly HgConstants _constants;
        private readonly Fault _fault;
        private readonly bool _restartsTz;
        private int _phase;
        private BigInteger _cruiserRounds;
        private BigInteger _counter;
        private BigInteger _startClock;
        private Digest? _oldTrace;
        private Est? _est;
        private Memory? _tokenMemory;
        private bool _outranked;

        public Member(BigInteger label, HgConstants constants, Fault fault, bool restartsTz)
        {
            _restartsTz = restartsTz;
            (_label, _constants, _fault, State) = (label, constants, fault, HgNames.Cruiser);
            Shown = fault is Fault.RemembersOnlyItsLabel or Fault.ReordersItsMemory ? Memory.Blank(label) : null;
        }

        public override Decision Act(Perception here) => State switch
        {
            HgNames.Cruiser => Cruise(here),
            HgNames.Explorer => Explore(here),
            HgNames.Searcher when Token(here) is { } token => Shadow(token),
            HgNames.Searcher => Decision.Walk(new Explo(2 << _phase++, _constants.Beta), Until.Company(HgNames.Token)),
            _ => Decision.Wait(),
        };

        public override Decision Hear(Perception here) =>
            here.Inbox[0].Content is string state ? Transit(state)
                : _fault == Fault.TokenNeverDeclares ? Decision.Continue
                : Decision.Declare;

        public override void SkipCycles(BigInteger cycles) => _counter += cycles;

        private static Peer? Token(Perception here) =>
            here.Others.Where(peer => peer.State == HgNames.Token).Cast<Peer?>().FirstOrDefault();

        private Decision Transit(string state)
        {
            (State, _phase) = (state, 0);
            Shown = _fault == Fault.ReordersItsMemory ? Memory.Blank(100 - _label) : Shown;
            return Decision.Stay;
        }

        private Decision Shadow(Peer guide)
        {
            var stay = Transit(HgNames.Shadow);
            return _fault == Fault.ShadowFollowsNobody ? stay : Decision.StayThenFollow(guide);
        }

        private Decision Cruise(Perception here)
        {
            var cruisers =
                here.Others.Where(peer => peer.State == HgNames.Cruiser).OrderBy(peer => peer.Memory).ToList();
            if (Token(here) is { } token)
            {
                return _fault == Fault.CruiserCopiesToken ? Transit(HgNames.Token) : Shadow(token);
            }

            if (cruisers.Count == 0)
            {
                var size = 2 << (_phase / 2);
                return Decision.Walk(
                    _phase++ % 2 == 0 ? new Explo(size, _constants.Beta) : StartTz().For(size),
                    Until.Company(HgNames.Cruiser, HgNames.Token));
            }

            _cruiserRounds = here.RoundsInState + 1;
            return here.Memory < cruisers[0].Memory || _fault == Fault.AllBecomeExplorers ? Transit(HgNames.Explorer)
                : here.Memory > cruisers[^1].Memory ? Transit(HgNames.Token)
                : Shadow(_fault == Fault.ShadowFollowsExplorer ? cruisers[0] : cruisers[^1]);
        }

        private Route StartTz() => _fault switch
        {
            Fault.TzIgnoresTheLabel => new RestartingTz(1),
            Fault.TzNeverWalks => new Resting(),
            _ => _restartsTz ? new RestartingTz(_label) : new Tz(_label),
        };

        private Decision Explore(Perception here)
        {
            if (here.Cause == Cause.Company)
            {
                return Meet(here, Token(here)!.Value);
            }

            if (here.Cause == Cause.RouteEnded)
            {
                return EndExploration(here);
            }

            if (_counter == (_fault == Fault.DeclaresEarly ? 1 : _constants.Repeats))
            {
                here.Tell(Token(here)!.Value, true);
                return Decision.Declare;
            }

            here.Note(HgNames.ExplorationStarts);
            (_est, _tokenMemory, _startClock) = (new Est(), Token(here)!.Value.Memory, here.Clock);
            Route route = _fault switch
            {
                Fault.ExplorerStopsEarly => _est.For(1),
                Fault.ExplorerNeverStops => new Explo(1000, 2),
                _ => _est,
            };
            return Decision.Walk(route, Until.Company(HgNames.Token));
        }

        private Decision Meet(Perception here, Peer token)
        {
            var order = _fault == Fault.ExplorerTrustsAnyToken ? 0
                : token.RoundsInState != here.RoundsInState ? token.RoundsInState.CompareTo(here.RoundsInState)
                : token.Memory.Earlier(here.Clock - _startClock).CompareTo(_tokenMemory);
            _outranked |= order > 0 || _fault == Fault.ExplorerAlwaysGivesUp;
            if (order == 0)
            {
                _est!.SeeToken();
                here.Note(HgNames.SeesItsToken);
            }

            return Decision.Continue;
        }

        private Decision EndExploration(Perception here)
        {
            here.Note(
                HgNames.ExplorationEnds,
                new Exploration(
                    _outranked, _est!.TreeSize + (_fault == Fault.ExplorerCountsTooMany ? 1 : 0), _est.Trace));
            if (_outranked)
            {
                var next = _fault == Fault.OutrankedCruiseAgain ? HgNames.Cruiser : HgNames.Searcher;
                if (_fault != Fault.ExplorerKeepsQuiet)
                {
                    here.Tell(Token(here)!.Value, next);
                }

                return Transit(next);
            }

            (_counter, _oldTrace) = (_oldTrace == _est.Trace ? _counter + 1 : 1, _est.Trace);
            var wait = _constants.Wait(_est.TreeSize, _cruiserRounds);
            return Decision
                .Wait(_fault switch { Fault.WaitsTooLittle => 5, Fault.WaitsTooLong => wait << 14, _ => wait })
                .Marking(_est.Trace, _constants.Repeats - _counter);
        }
    }
}
