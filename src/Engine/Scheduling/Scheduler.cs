using System.Numerics;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>
/// Stands between the adversary and the regions. It knows who is eligible in the whole team, turns each round's
/// choices into orders, counts the epochs, and keeps the script. Each round takes one call of <see cref="Crash"/>,
/// <see cref="Activate"/>, <see cref="Complete"/> and <see cref="EndRound"/>, with the regions' news in between.
/// </summary>
internal sealed class Scheduler(Setting setting, Rights rights, Chooser chooser, Referee referee, bool keepsScript)
{
    private readonly Graph _graph = setting.Graph;
    private readonly Eligibles _eligibles = new(setting.Agents.Count);
    private readonly Epochs _epochs = new(setting.Agents.Count);
    private readonly ScriptLog? _log = keepsScript ? new ScriptLog() : null;
    private readonly News _thisRound = new();
    private BigInteger _round;
    private int[]? _active;
    private IReadOnlyList<int>? _named;
    private IReadOnlyList<Edge> _missing = [];
    private int _lastChosen = -1;
    private int _crashes;

    /// <summary>The adversary, if it is the user's own.</summary>
    public Adversary? OwnAdversary => (chooser as ClassChooser)?.Adversary;

    public Script? Script => _log?.Script;

    /// <inheritdoc cref="Epochs.Acted"/>
    public IReadOnlyList<int> ActedInEpoch => _epochs.Acted;

    public BigInteger EpochOf(BigInteger round) => _epochs.Of(round);

    /// <summary>The first later round that must be played even if all eligible agents only wait.</summary>
    public BigInteger? NextChoiceAfter(BigInteger round) =>
        _eligibles.Count == 0
        || rights.Schedule == Schedule.Sync
        || (rights.Schedule == Schedule.SemiSync && chooser.LeavesScheduleAfter(round))
            ? chooser.NextCrashAfter(round)
            : round + 1;

    /// <summary>Begins a round, and gives the agents to crash in it.</summary>
    public IReadOnlyList<int> Crash(BigInteger round, World? world = null) => chooser.Crash(_round = round, world);

    /// <summary>Gives the agents that are active; null for all that are eligible.</summary>
    public int[]? Activate(World? world = null)
    {
        var named = chooser.Activate(_round, _eligibles, world);
        if (named is [] && _eligibles.Count > 0)
        {
            throw referee.NobodyIsActive(_round);
        }

        _active = rights.Schedule switch
        {
            Schedule.Async when (named is null or [] ? NextInTurn() : named[0]) is var agent =>
                agent >= 0 && _eligibles.Contains(agent) ? [_lastChosen = agent] : [],
            Schedule.SemiSync when named is not null => [.. named.Where(_eligibles.Contains).Distinct().Order()],
            _ => null,
        };
        foreach (var agent in _active ?? [])
        {
            if (_eligibles.NodeOf(agent) >= 0)
            {
                _epochs.NoteActive(agent);
            }
        }

        // An idle round in which somebody was eligible replays only if it names those who were passed over.
        _named = _active is [] ? (_eligibles.Count > 0 ? named : null) : _active;
        return _active;
    }

    /// <summary>Adds the missing edges, and the answers for Byzantine agents, to the choice of the active.</summary>
    public Choice Complete(World? world = null)
    {
        _missing = rights.MissingEdges == MissingEdges.None && world is null
            ? []
            : chooser.Remove(_round, (_active ?? _eligibles.All).Select(_eligibles.NodeOf).Where(IsNode), world);
        return new Choice(_active, _graph.EndsOf(_missing), chooser.AnswersIn(_round));
    }

    /// <inheritdoc cref="Chooser.Answer"/>
    public int? Answer(int agent, int count, World? world) => chooser.Answer(agent, count, world);

    /// <exception cref="InputException">The news show that the adversary has exceeded its rights.</exception>
    public void Take(News news)
    {
        foreach (var change in news.Changes)
        {
            if (_eligibles.Contains(change.Agent) != change.IsEligible)
            {
                _epochs.NoteEligibility(change.Agent, change.IsEligible);
            }

            _eligibles.Set(change);
        }

        referee.CheckCrashCount(_round, _crashes += news.Crashed.Count);
        foreach (var drawn in news.Draws)
        {
            referee.CheckDraw(_round, drawn);
        }

        _thisRound.Crashed.AddRange(news.Crashed);
        _thisRound.Draws.AddRange(news.Draws);
    }

    public void EndRound()
    {
        _epochs.EndRound(_round, wasEverybodyActive: _active is null, _eligibles.Count);
        _log?.Add(_round, new ScriptEntry
        {
            Active = _named,
            Missing = _missing,
            Crash = [.. _thisRound.Crashed.Order()],
            Choices = ChoicesOf(_thisRound.Draws),
        });
        _thisRound.Clear();
    }

    /// <inheritdoc cref="Referee.CheckUnplayed"/>
    public void CheckUnplayed(Script script, BigInteger lastRound) =>
        referee.CheckUnplayed(script, lastRound, _crashes, _eligibles);

    /// <summary>Draws as a script lists them. Those that end in zeros need not be spelled out.</summary>
    public static IReadOnlyDictionary<int, IReadOnlyList<int>> ChoicesOf(IReadOnlyCollection<Drawn> draws) =>
        draws.Count == 0
            ? ScriptEntry.Empty.Choices
            : draws.GroupBy(drawn => drawn.Agent, drawn => drawn.Value)
                .Where(values => values.Any(value => value != 0))
                .OrderBy(values => values.Key)
                .ToDictionary(values => values.Key, IReadOnlyList<int> (values) => [.. values]);

    /// <summary>Its state between two rounds, which is part of the checkpoint format.</summary>
    public byte[] Save()
    {
        var writer = new ByteWriter();
        writer.WriteSigned(_lastChosen);
        writer.WriteCount(_crashes);
        _epochs.Write(writer);
        writer.WriteFlag(_log is not null);
        _log?.Write(writer);
        return writer.Take();
    }

    /// <summary>Takes up a saved state, before the regions' first news.</summary>
    public void Restore(ByteReader reader)
    {
        _lastChosen = reader.ReadInt() is >= -1 and var agent && agent < _eligibles.TeamSize
            ? agent
            : throw ByteReader.Damaged("the agent chosen last is not one of its scenario");
        _crashes = reader.ReadCount();
        _epochs.Read(reader);
        if (reader.ReadFlag())
        {
            _log?.Read(reader);
        }
    }

    private static bool IsNode(int node) => node >= 0;

    private int NextInTurn() => _eligibles.CyclicallyFrom(_lastChosen + 1);
}
