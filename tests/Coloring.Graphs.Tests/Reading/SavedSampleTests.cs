using System.Text;
using System.Text.RegularExpressions;
using static Coloring.Graphs.Tests.Reading.Files;

namespace Coloring.Graphs.Tests.Reading;

/// <summary>Every sample holds the same seven exams, and still does however it is saved.</summary>
public class SavedSampleTests
{
    private const string ByNumber = "1-2 1-3 2-3 2-5 3-4 4-5 4-7 5-6 6-7";

    private const string ByName =
        "Algebra-Biología Algebra-Café Culture Biología-Café Culture Biología-Économie Café Culture-Drama, Modern "
        + "Drama, Modern-Geology Drama, Modern-Économie French-Geology French-Économie";

    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["as it is"] = Utf8,
        ["UTF-8 with a mark"] = text => Marked(Encoding.UTF8, text),
        ["UTF-16"] = text => Marked(Encoding.Unicode, text),
        ["UTF-16, big-endian"] = text => Marked(Encoding.BigEndianUnicode, text),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Marked(Encoding.UTF32, text),
        ["Windows-1252"] = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes,
        ["CRLF"] = text => Utf8(text.ReplaceLineEndings("\r\n")),
        ["bare CR"] = text => Utf8(text.ReplaceLineEndings("\r")),
        ["CR CR LF"] = text => Utf8(text.ReplaceLineEndings("\r\r\n")),
        ["no last line break"] = text => Utf8(text.TrimEnd()),
        ["stray spaces"] = text => Utf8("  " + text.ReplaceLineEndings("  \n ")),
        ["blank lines"] = text => Utf8("\n\n" + text.ReplaceLineEndings("\n\n")),
        ["gzip"] = text => Gzip(Utf8(text)),
        ["gzip in two members"] = text => [.. Gzip(Utf8(text)[..20]), .. Gzip(Utf8(text)[20..])],
        ["gzipped UTF-16"] = text => Gzip(Marked(Encoding.Unicode, text)),
    };

    public static TheoryData<string> Samples => [.. SampleNames];

    public static TheoryData<string> Tables => ["names.csv", "numbers.csv", "names.membership.csv"];

    [Theory]
    [MemberData(nameof(Samples))]
    public void Encodings_line_breaks_spaces_and_gzip_change_nothing(string sample) =>
        Assert.All(Ways, way => AssertSame(sample, way.Value(Sample(sample))));

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_zip_gives_its_one_file_and_that_file_s_name(string sample)
    {
        var zip = Zip(("exams/", []), ($"exams/{sample}", Utf8(Sample(sample))), ($"__MACOSX/._{sample}", [0, 5]));
        var options = OptionsFor(sample) with { Name = "exams.zip" };

        Assert.Equal(Expected(sample), Describe(Read(zip, options)));
        Assert.Equal(Expected(sample), Describe(Read(new Pipe(zip, 7), options)));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_pipe_that_gives_a_byte_at_a_time_changes_nothing(string sample) => Assert.All(
        Ways.Values.Select(save => new Pipe(save(Sample(sample)), 1)),
        pipe => Assert.Equal(Expected(sample), Describe(Read(pipe, OptionsFor(sample)))));

    [Theory]
    [MemberData(nameof(Samples))]
    public void Content_decides_before_the_name(string sample)
    {
        foreach (var name in new[] { null, "exams.txt", "exams.csv" })
        {
            var options = OptionsFor(sample) with { Name = name };
            if (sample.EndsWith(".stu", StringComparison.Ordinal))
            {
                Assert.Contains("--format groups", Refusal(Sample(sample), options).Message);
            }
            else
            {
                Assert.Equal(Expected(sample), Describe(Read(Sample(sample), options)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_clean_sample_has_no_warnings(string sample) =>
        Assert.Empty(Read(Sample(sample), OptionsFor(sample)).Warnings);

    [Theory]
    [MemberData(nameof(Samples))]
    public void Upper_case_changes_only_the_names(string sample)
    {
        var text = Sample(sample).ToUpperInvariant();
        if (sample == "names.graphml")
        {
            Assert.Contains("XML", Refusal(text).Message);
            return;
        }

        Assert.Equal(Expected(sample).ToUpperInvariant(), Describe(Read(text, OptionsFor(sample))));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_title_is_skipped_or_its_line_is_named(string sample)
    {
        var text = "Spring exam conflicts 2026\n\n" + Sample(sample);
        if (sample is "names.json" or "names.graphml" or "names.dot")
        {
            Assert.Equal(1, Refusal(text, OptionsFor(sample)).Line);
        }
        else
        {
            AssertSame(sample, Utf8(text));
        }
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_table_reads_the_same_from_any_spreadsheet(string sample)
    {
        var rows = Sample(sample).TrimEnd().Split('\n')
            .Select(line => Regex.Matches(line, "\"[^\"]*\"|[^,]+").Select(cell => cell.Value).ToArray()).ToArray();
        string Join(string separator, Func<string, string> cell, string start = "", string end = "") =>
            string.Concat(rows.Select(row => start + string.Join(separator, row.Select(cell)) + end + "\r\n"));

        string[] saved =
        [
            Join(";", cell => cell.Trim('"')),
            Join("\t", cell => cell.Trim('"')),
            Join("|", cell => cell.Trim('"')),
            "sep=;\r\n" + Join(";", cell => cell),
            Join(",", cell => $"\"{cell.Trim('"')}\""),
            Join(" , ", cell => cell),
            Join(",", cell => $"\" {cell.Trim('"')}\u00A0\""),
            Join(",", cell => cell, end: ",,"),
            Join(",", cell => cell, start: ","),
            "Exams,,\r\n\"Exported on May 4, 2026\",,\r\n,,\r\n" + Join(",", cell => cell) + ",,\r\n",
            Sample(sample) + Sample(sample),
        ];
        Assert.All(saved, text => AssertSame(sample, Utf8(text)));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_cut_off_archive_is_never_taken_for_a_whole_one(string sample)
    {
        foreach (var archive in new[] { Gzip(Utf8(Sample(sample))), Zip((sample, Utf8(Sample(sample)))) })
        {
            for (var length = 4; length < archive.Length; length += 3)
            {
                Assert.Contains("cut off", Refusal(archive[..length], OptionsFor(sample)).Message);
            }
        }
    }

    [Theory]
    [InlineData("numbers.col")]
    [InlineData("numbers.mtx")]
    [InlineData("numbers.graph")]
    [InlineData("names.graphml")]
    [InlineData("names.gml")]
    [InlineData("names.dot")]
    [InlineData("names.json")]
    public void A_format_with_counts_or_brackets_shows_every_cut(string sample)
    {
        var bytes = Utf8(Sample(sample).TrimEnd());
        for (var length = 0; length < bytes.Length; length++)
        {
            InputGraph? graph = null;
            var error = Record.Exception(() => graph = Read(bytes[..length], OptionsFor(sample)));
            Assert.True(
                error is GraphInputException || Describe(graph!) == Expected(sample), $"Cut at {length}: {error}");
        }
    }

    private static byte[] Marked(Encoding encoding, string text) =>
        [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

    private static string Expected(string sample) =>
        sample.StartsWith("names", StringComparison.Ordinal) ? ByName : ByNumber;

    private static void AssertSame(string sample, byte[] saved) =>
        Assert.Equal(Expected(sample), Describe(Read(saved, OptionsFor(sample))));
}
