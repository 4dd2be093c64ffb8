using System.Text;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>What may go wrong in one step of a <see cref="SimulatedDisk"/>.</summary>
internal enum DiskFault
{
    None,

    /// <summary>The step fails and says so. A write leaves some of its bytes.</summary>
    Error,

    /// <summary>A write leaves only some of its bytes, or spoils one, and says nothing.</summary>
    Tear,
}

/// <summary>
/// One directory, with what POSIX promises and no more: of the names that have changed since it was last synced, any
/// may be as they were after a loss of power.
/// </summary>
internal sealed class SimulatedDisk(Trial trial)
{
    public const string Location = "simulated";

    private readonly Dictionary<string, byte[]> _durable = [];
    private readonly List<(string Name, byte[]? Bytes)> _unsynced = [];
    private Dictionary<string, byte[]> _files = [];

    /// <summary>Whether it has said of a write that it succeeded, and it did not.</summary>
    public bool HasLied { get; private set; }

    /// <summary>The directory as one process sees it. What that does after its death reaches nobody.</summary>
    public CheckpointFolder FolderFor(SimulatedMember member) => new Folder(this, member);

    public void LosePower()
    {
        _unsynced.RemoveAll(_ => trial.Timeline.Random.Chance(0.5));
        Sync();
        _files = new(_durable);
    }

    private static void Apply(Dictionary<string, byte[]> files, (string Name, byte[]? Bytes) change)
    {
        files.Remove(change.Name);
        if (change.Bytes is not null)
        {
            files.Add(change.Name, change.Bytes);
        }
    }

    private void Change(string name, byte[]? bytes)
    {
        Apply(_files, (name, bytes));
        _unsynced.Add((name, bytes));
    }

    private void Sync()
    {
        _unsynced.ForEach(change => Apply(_durable, change));
        _unsynced.Clear();
    }

    private sealed class Folder(SimulatedDisk disk, SimulatedMember member) : CheckpointFolder(SimulatedDisk.Location)
    {
        public override bool Exists => true;

        public SimulatedDisk Disk => disk;

        public Trial Trial => member.Trial;

        public override IDisposable Claim() => Stream.Null;

        public override IEnumerable<string> Names() => disk._files.Keys;

        public override bool Has(string name) => disk._files.ContainsKey(name);

        public override Stream Open(string name) => new MemoryStream(Bytes(name), writable: false);

        public override string ReadText(string name, int mostBytes) => Encoding.UTF8.GetString(Bytes(name));

        public override IDraft Create(string name)
        {
            var draftName = $".{name}.{Trial.NextNumber():x16}.part";
            Step("create", () => disk.Change(draftName, []));
            return new Draft(this, name, draftName);
        }

        public override void Delete(string name) => Step("delete", () => disk.Change(name, null));

        public DiskFault Step(string what, Action step)
        {
            var fault = member.IsAlive ? Trial.Faults.OnDiskStep(what) : DiskFault.None;
            if (fault == DiskFault.Error)
            {
                throw new IOException($"the disk cannot {what}");
            }

            Do(step);
            return fault;
        }

        public void Do(Action step)
        {
            if (member.IsAlive)
            {
                step();
            }
        }

        private byte[] Bytes(string name) => disk._files.GetValueOrDefault(name) ?? throw new FileNotFoundException();
    }

    private sealed class Draft(Folder folder, string name, string draftName) : MemoryStream, IDraft
    {
        public Stream Stream => this;

        public bool IsInPlace { get; private set; }

        public override void Write(byte[] buffer, int offset, int count)
        {
            var (random, start) = (folder.Trial.Timeline.Random, (int)Length);
            base.Write(buffer, offset, count / 2);
            if (folder.Step("write", () => { }) != DiskFault.Tear)
            {
                base.Write(buffer, offset + (count / 2), count - (count / 2));
                return;
            }

            folder.Disk.HasLied = true;
            if (random.Chance(0.5) && count > 0)
            {
                base.Write(buffer, offset + (count / 2), count - (count / 2));
                GetBuffer()[start + (count * random.Next(100) / 100)] ^= (byte)(1 << random.Next(8));
            }
        }

        public void Commit()
        {
            folder.Step("sync a file", () => { });
            folder.Step("rename", () =>
            {
                folder.Disk.Change(draftName, null);
                folder.Disk.Change(name, ToArray());
            });
            IsInPlace = true;
            if (folder.Trial.Planted != Planted.DirectoryIsNotSynced)
            {
                folder.Step("sync the directory", folder.Disk.Sync);
            }
        }

        protected override void Dispose(bool disposing)
        {
            folder.Do(() => folder.Disk.Change(draftName, null));
            base.Dispose(disposing);
        }
    }
}
