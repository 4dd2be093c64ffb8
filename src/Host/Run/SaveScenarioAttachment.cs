using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>
/// Saves the scenario before the run, so that one that fails or never ends can be replayed too. After the run, the
/// script that the adversary played takes that adversary's place.
/// </summary>
internal sealed class SaveScenarioAttachment : RunAttachment
{
    private readonly Flag _file = new(
        "--save-scenario", "FILE", "Write the scenario that replays this very run, with its adversary's script");

    public override IEnumerable<Option> Flags => [_file];

    public override IEnumerable<Flag> Outputs => [_file];

    public override AttachedRun? Attach(RunContext run) =>
        run.OutputPath(_file) is { } path ? new Saving(run, path) : null;

    private sealed class Saving(RunContext run, string path) : AttachedRun
    {
        private bool _isOwed;

        public override bool NeedsScript => run.Scenario.Adversary != AdversaryNames.None;

        // A stream and an empty file are written in place, and so only once.
        public override void Start()
        {
            _isOwed = NeedsScript
                && (FilePath.IsStream(path) || new FileInfo(FilePath.Real(path)) is { Exists: true, Length: 0 });
            if (!_isOwed)
            {
                Save(run.Scenario);
            }
        }

        public override void Abandon() => _isOwed = false;

        public override IReadOnlyList<SummaryLine> Finish(RunResult result)
        {
            var saved = "saved";
            if (NeedsScript && result.Script is { } script && AdversaryWriter.Fits(script, run.Scenario.Setting.Graph))
            {
                Save(Scripted(script, result));
                saved += $" with a script of {Wording.Count(script.Entries.Count, "round")}";
            }
            else if (NeedsScript)
            {
                var cause = run.Call.Cancellation.IsCancellationRequested
                    ? "the run was stopped"
                    : "that would be past the limit of a script";
                run.Call.Note($"{path} names the adversary in place of its script, since {cause}");
                SaveIfOwed();
            }

            return [new("scenario", $"{saved}; replay it with: gather run {Shell.PathWord(path)}")];
        }

        public override void Dispose()
        {
            SaveIfOwed();
            base.Dispose();
        }

        // The script of a run that was cut short says nothing of later rounds.
        private Scenario Scripted(Script script, RunResult result) => run.Scenario with
        {
            Script = script,
            Adversary = AdversaryNames.None,
            AdversarySeed = 0,
            MaxRounds = result is { Outcome: Outcome.Unfinished, Round.Sign: > 0 }
                ? result.Round
                : run.Scenario.MaxRounds,
        };

        private void SaveIfOwed()
        {
            if (_isOwed)
            {
                Save(run.Scenario);
            }
        }

        private void Save(Scenario scenario)
        {
            _isOwed = false;
            ScenarioFile.Save(scenario, path, run.Loaded.Request);
        }
    }
}
