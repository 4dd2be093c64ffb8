using System.Numerics;
using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>The draws from which a hunt makes its changes.</summary>
internal static class Chance
{
    extension(SeededRandom random)
    {
        public bool OneIn(int odds) => random.NextInt(odds) == 0;

        public T Pick<T>(IReadOnlyList<T> items) => items[random.NextInt(items.Count)];

        /// <summary>From 1 to a most, with each order of magnitude equally likely.</summary>
        public int Magnitude(int most)
        {
            var least = 1 << random.NextInt(BitOperations.Log2((uint)most) + 1);
            return least + random.NextInt(Math.Min(least, most - least + 1));
        }

        /// <summary>A step up or down, more often short than long.</summary>
        public int Nudge(int most) => random.Magnitude(most) * (random.OneIn(2) ? 1 : -1);

        /// <summary>A copy in which one item is changed.</summary>
        public T[] WithOne<T>(T[] items, Func<T, T> change)
        {
            var at = random.NextInt(items.Length);
            return [.. items[..at], change(items[at]), .. items[(at + 1)..]];
        }

        /// <summary>A copy that lacks one item.</summary>
        public T[] WithoutOne<T>(T[] items)
        {
            var at = random.NextInt(items.Length);
            return [.. items[..at], .. items[(at + 1)..]];
        }
    }
}
