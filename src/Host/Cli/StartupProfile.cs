using System.Runtime;
using Gathering.Graphs;

namespace Gathering.Host;

/// <summary>
/// Lets the runtime prepare, on another core, the code that the last run needed, which is most of a small run's time. The
/// runtime rewrites its profile in place and trusts what it reads, so each process works on a copy and swaps that in whole.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string _shared;
    private readonly string _own;

    private StartupProfile(string folder)
    {
        _shared = Path.Combine(folder, "run.profile");
        _own = $"{_shared}.{Random.Shared.NextInt64():x}";
        _ = Directory.CreateDirectory(folder);
        if (File.Exists(_shared))
        {
            File.Copy(_shared, _own);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_own));
        File.Delete(_own);
    }

    /// <summary>Null if the cache folder cannot be used, which costs only time.</summary>
    public static StartupProfile? Start()
    {
        try
        {
            return CacheFolder.OfUser() is { } folder ? new StartupProfile(folder) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        try
        {
            ProfileOptimization.StartProfile(null);
            File.Move(_own, _shared, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On one core the runtime writes no profile.
        }
    }
}
