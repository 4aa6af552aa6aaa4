using Microsoft.Data.Sqlite;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>Runs statements whose parameters are named <c>$1</c>, <c>$2</c> and so on.</summary>
internal static class SqliteCommands
{
    /// <summary>SQLite holds a value whole in memory and refuses one over 1 GB, so graphs are kept in parts.</summary>
    private const int PartSize = 4 << 20;

    /// <returns>The number of rows changed.</returns>
    public static int Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using var command = Prepare(connection, sql, values);
        return command.ExecuteNonQuery();
    }

    public static List<T> Query<T>(
        this SqliteConnection connection,
        string sql,
        Func<SqliteDataReader, T> read,
        params ReadOnlySpan<object?> values)
    {
        using var command = Prepare(connection, sql, values);
        using var row = command.ExecuteReader();
        var rows = new List<T>();
        while (row.Read())
        {
            rows.Add(read(row));
        }

        return rows;
    }

    /// <summary>The first column, as <see cref="Checksum.Append"/> was given it.</summary>
    public static byte[] GetChecked(this SqliteDataReader row) => Checksum.Remove(row.GetValue(0) as byte[]);

    /// <summary>The first column, as a job's record.</summary>
    public static StoredJob GetJob(this SqliteDataReader row) => StoredJob.Reader.Read(row.GetChecked());

    public static void InsertParts(
        this SqliteConnection connection, string table, string parent, ReadOnlyMemory<byte> bytes)
    {
        var part = 0;
        do
        {
            var length = Math.Min(PartSize, bytes.Length);
            connection.Execute(
                $"INSERT INTO {table} VALUES ($1, $2, $3)", parent, part++, Checksum.Append(bytes.Span[..length]));
            bytes = bytes[length..];
        }
        while (!bytes.IsEmpty);
    }

    /// <summary>Whether the parts are there, and hold just these bytes.</summary>
    public static bool HasParts(
        this SqliteConnection connection, string table, string parent, ReadOnlyMemory<byte> bytes)
    {
        var matches = connection.Query($"SELECT bytes FROM {table} WHERE parent = $1 ORDER BY part", IsNext, parent);
        return matches.Count > 0 && !matches.Contains(false) && bytes.IsEmpty;

        bool IsNext(SqliteDataReader row)
        {
            var part = bytes[..Math.Min(PartSize, bytes.Length)];
            bytes = bytes[part.Length..];
            return (row.GetValue(0) as byte[]).SequenceEqual(Checksum.Append(part.Span));
        }
    }

    /// <returns>The parts of several parents, all joined.</returns>
    public static byte[] QueryParts(this SqliteConnection connection, List<(string Table, string Parent)> sources)
    {
        var sizes = sources.SelectMany(source => connection.Query(
            $"SELECT length(bytes) FROM {source.Table} WHERE parent = $1", row => row.GetInt32(0), source.Parent));
        var whole = new byte[sizes.Sum(size => Math.Max(size - Checksum.Size, 0))];
        var filled = 0;
        foreach (var (table, parent) in sources)
        {
            connection.Query($"SELECT bytes FROM {table} WHERE parent = $1 ORDER BY part", AppendPart, parent);
        }

        return whole;

        int AppendPart(SqliteDataReader row)
        {
            var part = row.GetChecked();
            part.CopyTo(whole, filled);
            return filled += part.Length;
        }
    }

    private static SqliteCommand Prepare(SqliteConnection connection, string sql, ReadOnlySpan<object?> values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}
