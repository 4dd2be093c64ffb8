namespace Gathering.Observers;

/// <summary>
/// One of Gathering's own observers, which holds things that a checkpoint cannot: a stream, rules, a delegate. The
/// observer that resumes is made with its own, and the saved fields then refer to those.
/// </summary>
internal interface IResumable
{
    /// <summary>Those things, always in the same order. It may be asked in place of OnStart.</summary>
    object?[] Givens(World world);

    /// <summary>Called before its fields are saved.</summary>
    void OnSave()
    {
    }

    /// <summary>Called when its fields have been restored.</summary>
    void OnRestore()
    {
    }
}

/// <summary>An output that can go back to where it stood at a checkpoint.</summary>
internal interface IRewindable
{
    /// <summary>Makes what has been written last, and tells how long that is.</summary>
    long Secure();

    void RewindTo(long length);
}
