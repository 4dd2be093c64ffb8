using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>A worker's side of a study whose jobs and answers are records of plain data.</summary>
internal abstract class JobPlayer<TJob, TAnswer> : IJobPlayer
{
    public Func<CancellationToken, Task<string>> Prepare(string job)
    {
        var play = Prepare(JobJson.Read<TJob>(job));
        return async cancel => JobJson.Write(await play(cancel));
    }

    public abstract void Dispose();

    /// <inheritdoc cref="IJobPlayer.Prepare"/>
    protected abstract Func<CancellationToken, Task<TAnswer>> Prepare(TJob job);
}
