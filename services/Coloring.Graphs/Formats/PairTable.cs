using Coloring.Graphs.Layouts;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>A table of pairs with its heading found, and what its two readers both do about their guesses.</summary>
internal sealed class PairTable
{
    // In fewer rows than this, a name may well never come up again.
    private const int FewestRowsToDoubtHeader = 10;

    private readonly ReadContext _context;

    public PairTable(Table table, ReadContext context, bool isMembership)
    {
        _context = context;
        Table = table;
        Choice = new ColumnChoice(context.Options, isMembership);
        if (context.Options.Header != false)
        {
            table.TakeCounts();
        }

        StartsWithCounts = context.Options is { KeepValues: true, Header: null } && !isMembership
            && table is { Separator: RowReader.Spaces, Counts: [], Rows: [{ Filled: 2 } first, { Filled: 3 }, ..] }
            && first.Cells.All(cell => WholeNumber.TryParse(cell, out _));
        Heading = Heading.Find(table, StartsWithCounts ? true : context.Options.Header, Choice);
        Profile = new TableProfile(table, Heading) { HeaderIsCounts = StartsWithCounts };
        (First, Second, Weight) = Choice.Resolve(Profile);
    }

    public Table Table { get; }

    public ColumnChoice Choice { get; }

    public Heading Heading { get; }

    /// <summary>Where each edge needs a value, two numbers above rows of three cannot be an edge.</summary>
    public bool StartsWithCounts { get; }

    public TableProfile Profile { get; }

    /// <summary>The columns that the caller chose, if any.</summary>
    public ColumnSet? First { get; }

    /// <inheritdoc cref="First"/>
    public ColumnSet? Second { get; }

    /// <summary>The column of values, in which 0 means no edge.</summary>
    public int? Weight { get; set; }

    /// <summary>The line to blame for a doubt about the whole table.</summary>
    public long Line => Heading.Header?.Line ?? Heading.DataLine;

    public Cure[] CuresFor(IEnumerable<Pairing> readings) =>
        [.. readings.Select(reading => reading.ToCure(Profile)).DistinctBy(cure => cure.Flags).Take(Cure.MostListed)];

    /// <summary>
    /// Advice on columns is no good while a header may be among the data, so that is asked about first.
    /// </summary>
    public void CheckFirstRowIsData()
    {
        if (Heading.Doubtful is { } first && Profile.Rows.Count > FewestRowsToDoubtHeader
            && !Profile.Rows.Exists(
                row => row.Line > first.Line && row.Cells.Intersect(first.Cells).Any(cell => cell != "")))
        {
            throw Heading.Ambiguous(first);
        }
    }

    public GraphInputException Refusal(string finding, params Cure[] cures)
    {
        CheckFirstRowIsData();
        var (first, second) = ColumnChoice.FieldsOf(Choice.IsMembership);
        var columns = new Cure([new(first), new(second)]) { Effect = "the columns that you mean" };
        cures = cures is [] ? [columns] : cures;
        return GraphInputException.AtLine(Line, $"{finding} {Cure.Offer(cures)}", cures);
    }

    /// <summary>Records the guessed reading, or refuses the table if there is none.</summary>
    /// <param name="guess">What the first rows suggest.</param>
    /// <param name="candidates">More readings, to show when the file is inspected.</param>
    public Pairing Take(Guess guess, IEnumerable<Pairing> candidates)
    {
        var others = guess.Others.Concat(candidates).Where(other => guess.Taken?.IsSameAs(other) != true);
        _context.Reading.Others = others.Select(other => other.ToCure(Profile));
        var pairing =
            guess.Taken ?? throw Refusal("the table does not tell which columns are meant.", CuresFor(guess.Others));
        _context.Reading.Take(Profile, pairing, Weight);
        _context.WarnOfTitles(Heading.Titles);
        _context.NoteCounts(Table.Counts.Count);
        if (guess.IsDoubtful && guess.Others.Count > 0)
        {
            _context.Warnings.Add(
                $"Read {pairing.Describe(Profile)}. If not, {Uncapped(CuresFor(guess.Others.Take(2)))}");
        }

        return pairing;
    }

    public PairRows Open(Pairing pairing) => new(Table, Profile, Heading, pairing);

    /// <summary>Whether a row makes its pairs. With a column of values it has one, which is not 0.</summary>
    public bool TryValue(RowReader row, out double value)
    {
        value = Weight is { } column ? _context.Values.Read(row[column], row.Line) : 1;
        return value != 0;
    }

    /// <summary>Notes what reading the rows has filled in or skipped.</summary>
    public void NoteRows(PairRows rows, long zeros)
    {
        var reading = _context.Reading;
        var merged = rows.First.FilledDown + rows.Second.FilledDown;
        reading.Note("merged_cells", merged, $"filled {Wording.Count(merged, "empty cell")} from above");
        if (merged > 0)
        {
            _context.Warnings.Add($"Took {Wording.Count(merged, "empty cell")} as merged with the cell above.");
        }

        var gaps = rows.First.Gaps + rows.Second.Gaps;
        reading.Note("missing_values", gaps, $"skipped {Wording.Count(gaps, "placeholder")} such as NA");
        reading.Note("totals", rows.Totals, $"skipped {Wording.Count(rows.Totals, "row")} of totals");
        reading.Note("zero_values", zeros, $"dropped {Wording.Count(zeros, "row")} with the value 0");
    }

    private static string Uncapped(Cure[] cures) => $"u{Cure.Offer(cures)[1..]}";
}
