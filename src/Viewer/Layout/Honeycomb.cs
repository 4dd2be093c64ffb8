using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Viewer.Layout;

/// <summary>Parts places that lie on each other, by moving each to the nearest free cell of a honeycomb.</summary>
internal static class Honeycomb
{
    private const double CellsPerPlace = 6;

    private static readonly double RowHeight = Math.Sqrt(3) / 2;
    private static readonly (int Column, int Row)[] Sides = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];

    /// <returns>The cells' middles, which lie at least 1 apart.</returns>
    public static Point[] Snap(Point[] places)
    {
        var (width, height) = (Extent(place => place.X), Extent(place => place.Y));

        // Places along a line have no area, and need a cell each all the same.
        var pitch = Math.Max(
            Math.Sqrt(width * height / CellsPerPlace / places.Length), Math.Max(width + height, 1) / places.Length);
        var (taken, fullRings) = (new HashSet<(int, int)>(), new Dictionary<(int, int), int>());
        return Array.ConvertAll(places, place =>
        {
            var row = (int)Math.Round(place.Y / pitch / RowHeight);
            var home = ((int)Math.Round((place.X / pitch) - (row / 2.0)), row);
            for (var ring = fullRings.GetValueOrDefault(home); ; fullRings[home] = ++ring)
            {
                foreach (var cell in Ring(home, ring).Where(taken.Add))
                {
                    return new Point(cell.Column + (cell.Row / 2.0), cell.Row * RowHeight);
                }
            }
        });

        double Extent(Func<Point, double> along) => places.Max(along) - places.Min(along);
    }

    private static IEnumerable<(int Column, int Row)> Ring((int Column, int Row) middle, int radius)
    {
        var cell = (middle.Column, Row: middle.Row - radius);
        for (var step = 0; step < Math.Max(1, Sides.Length * radius); step++)
        {
            yield return cell;
            var (right, down) = Sides[step / Math.Max(1, radius)];
            cell = (cell.Column + right, cell.Row + down);
        }
    }
}
