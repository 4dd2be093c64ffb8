namespace Gathering.Studies;

/// <summary>Rows as a worker sends them. Names would be most of their bytes, so each is there once.</summary>
/// <param name="Columns">The columns that any of the rows has.</param>
/// <param name="Values">For each row, its value in each column, or null if it has none.</param>
internal sealed record RowBatch(string[] Columns, string?[][] Values)
{
    public static RowBatch Of(IReadOnlyList<Row> rows)
    {
        string[] columns = [.. rows.SelectMany(row => row.Fields.Keys).Distinct()];
        return new(columns, [.. rows.Select(row => Array.ConvertAll(columns, row.Fields.GetValueOrDefault))]);
    }

    public Row RowAt(int index)
    {
        var fields = new Dictionary<string, string>(Columns.Length);
        for (var column = 0; column < Columns.Length; column++)
        {
            if (Values[index][column] is { } value)
            {
                fields.Add(Columns[column], value);
            }
        }

        return new Row { Fields = fields };
    }
}
