using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>What a region needs to show the whole world to its Byzantine agents.</summary>
/// <param name="Setting">The setting.</param>
/// <param name="Adversary">Makes the adversary that answers their draws, if that is the user's own.</param>
internal sealed record SpyglassSetup(Setting Setting, Func<Adversary>? Adversary);

/// <summary>An order in which a Byzantine agent may be asked, with what has changed in the world before it.</summary>
/// <param name="Progress">The head that <see cref="Mirror.TakeNews"/> wrote.</param>
/// <param name="Glimpses">Its glimpses.</param>
/// <param name="Adversary">The fields of the adversary that answers draws, if there is one.</param>
/// <param name="Order">The order.</param>
internal sealed record Briefing(byte[] Progress, byte[] Glimpses, byte[]? Adversary, object Order);

/// <summary>
/// A region's own copy of the mirror and of the adversary, for a Byzantine agent that looks at the world in its turn.
/// Such turns are played one after the other, so what the copy shows and what the adversary keeps are always current.
/// </summary>
internal sealed class Spyglass
{
    private readonly Mirror _mirror;
    private readonly GlimpseCodec _line;
    private readonly (ClassChooser Chooser, WatcherStore Store)? _adversary;
    private bool _hasAsked;

    public Spyglass(RegionSetup setup, Action refresh)
    {
        var (setting, rights, protocol) = (setup.Spyglass!.Setting, setup.Adversary!.Rights, setup.Terms.Protocol);
        _mirror = new Mirror(setting, setup.Terms.Advice, rights, setup.Lookout!) { Refresh = refresh };
        _line = new GlimpseCodec(protocol, []);
        if (setup.Spyglass.Adversary?.Invoke() is { } adversary)
        {
            var referee = new Referee($"adversary {adversary.Name}", setting, rights);
            _adversary = (new ClassChooser(adversary, referee), new WatcherStore(protocol, [adversary]));
        }
    }

    public World LookNow()
    {
        _mirror.CatchUp();
        return _mirror;
    }

    public void Take(Briefing briefing)
    {
        _mirror.Restore(new ByteReader(briefing.Progress), _line.Unpack(briefing.Glimpses));
        if (_adversary is var (chooser, store))
        {
            store.Restore(chooser.Adversary, _mirror, briefing.Adversary!);
        }
    }

    /// <summary>Takes what has changed in this region since the briefing.</summary>
    public void Apply(Glimpse glimpse) => _mirror.Apply(glimpse);

    /// <inheritdoc cref="Chooser.Answer"/>
    public int? Answer(int agent, int count)
    {
        _hasAsked = true;
        return _adversary?.Chooser.Answer(agent, count, LookNow());
    }

    /// <summary>The adversary's fields, if it has been asked since they were last taken.</summary>
    public byte[]? TakeAdversary()
    {
        var fields = _hasAsked && _adversary is var (chooser, store) ? store.Save(chooser.Adversary, _mirror) : null;
        _hasAsked = false;
        return fields;
    }
}
