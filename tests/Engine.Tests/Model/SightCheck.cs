using System.Numerics;

namespace Gathering.Engine.Tests.Model;

/// <summary>Holds what an observer sees against the model, in the rounds that are played and those skipped.</summary>
internal sealed class SightCheck : Observer
{
    private readonly List<Sight> _expected = [];

    public SightCheck(Scenario scripted)
    {
        var model = new NaiveRun(scripted);
        model.Play(observe: () => _expected.Add(Sight.Of(model)));
    }

    /// <summary>The first difference, or null.</summary>
    public string? Difference { get; private set; }

    public int Played { get; private set; }

    public int Skipped { get; private set; }

    public override void OnRound(World world)
    {
        // A synchronous run may play one quiet round to see that it is at rest.
        if (world.Round <= _expected.Count)
        {
            Played++;
            Compare($"round {world.Round}", _expected[(int)world.Round - 1], Sight.Of(world));
        }
    }

    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds)
    {
        foreach (var expected in _expected.Skip((int)firstRound - 1).Take((int)rounds))
        {
            Skipped++;
            Compare($"{rounds} skipped from {firstRound}", expected.Lasting(), Sight.Of(world).Lasting());
        }
    }

    private void Compare(string when, Sight model, Sight engine) => Difference ??= model.Lines().Zip(engine.Lines())
        .Where(line => line.First != line.Second)
        .Select(line => $"{when}\n  model  {line.First}\n  engine {line.Second}")
        .FirstOrDefault();
}
