using System.Collections.Immutable;

namespace Gathering.Live;

/// <summary>The drafts that undo and redo go through.</summary>
internal sealed record UndoHistory(ImmutableList<Draft> Drafts, int Position)
{
    public Draft Current => Drafts[Position];

    public bool CanUndo => Position > 0;

    public bool CanRedo => Position < Drafts.Count - 1;

    public UndoHistory With(Draft draft)
    {
        var first = Math.Max(0, Position + 1 - LiveLimits.Undos);
        return new(Drafts.GetRange(first, Position + 1 - first).Add(draft), Position + 1 - first);
    }

    public UndoHistory Undone() => CanUndo ? this with { Position = Position - 1 } : this;

    public UndoHistory Redone() => CanRedo ? this with { Position = Position + 1 } : this;
}
