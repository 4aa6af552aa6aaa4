using System.Text;

namespace Coloring.Graphs.Building;

/// <summary>Points out names in a table that are probably slips. They are still read as they stand.</summary>
internal static class NameWarnings
{
    private const int MostStrayNames = 3;
    private const int MostNamesToCompare = 1_000_000;

    /// <param name="all">The graph's vertices.</param>
    /// <param name="texts">Those that are not written as plain whole numbers.</param>
    /// <param name="allNumbers">Whether those are numbers all the same, such as 007.</param>
    /// <param name="warnings">Where warnings go.</param>
    public static void Add(VertexNames all, IReadOnlyCollection<string> texts, bool allNumbers, List<string> warnings)
    {
        if (!allNumbers && texts.Count <= MostStrayNames && all.Count >= 3 * texts.Count)
        {
            var listed = string.Join(", ", texts.Select(text => Wording.Quote(text)));
            warnings.Add($"Every vertex is a whole number except {listed}. Is that a typo, or a row of totals?");
        }
        else if (texts.FirstOrDefault(IsLostValue) is { } lost)
        {
            warnings.Add($"Read {Wording.Quote(lost)} as a vertex, but it looks like a missing or rounded value.");
        }

        AddLookAlikes(all.List, "vertices", warnings);
    }

    /// <summary>Warns of the first two names that differ only in how they were typed.</summary>
    public static void AddLookAlikes(IReadOnlyList<string> names, string noun, List<string> warnings)
    {
        // Names can look alike only if one of them is not in its plainest form already.
        if (names.Take(MostNamesToCompare).All(name => LookOf(name) == name))
        {
            return;
        }

        var seen = new Dictionary<string, string>(Math.Min(names.Count, MostNamesToCompare), StringComparer.Ordinal);
        foreach (var name in names.Take(MostNamesToCompare))
        {
            WorkGuard.Check();
            var look = LookOf(name);
            if (!seen.TryAdd(look, name))
            {
                var (first, second) = (Wording.Quote(seen[look]), Wording.Quote(name));
                warnings.Add($"{first} and {second} look alike, but were read as two {noun}.");
                return;
            }
        }
    }

    private static string LookOf(string name) =>
        WholeNumber.TryParseLoosely(name, out var number) ? $"{number}" : Look(name);

    // A spreadsheet shows a long id as 1.23457E+11, and saves it so.
    private static bool IsLostValue(string name) => name
        is "NA" or "N/A" or "n/a" or "NaN" or "nan" or "NULL" or "null" or "None" or "#N/A" or ['#', .., '!']
        or [>= '1' and <= '9', .., 'E', '+', _, _];

    /// <summary>A name without its case, its last period, and the different ways to type a space or a letter.</summary>
    public static string Look(string name)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange('!', '~') && !name.EndsWith('.'))
        {
            return name.ToLowerInvariant();
        }

        var look = new StringBuilder(name.Length);
        foreach (var typed in name.AsSpan().TrimEnd('.'))
        {
            var character = char.IsWhiteSpace(typed) ? ' '
                : char.ToLowerInvariant(typed is >= '！' and <= '～' ? (char)(typed - '！' + '!') : typed);
            var previous = look.Length > 0 ? look[^1] : ' ';
            if (AccentedLetters(character).IndexOf(previous) is var place && place % 2 == 0)
            {
                look[^1] = AccentedLetters(character)[place + 1];
            }
            else if (character != ' ' || previous != ' ')
            {
                look.Append(character);
            }
        }

        return look.ToString();
    }

    /// <summary>Letters, each followed by itself with a combining accent. String.Normalize would need ICU.</summary>
    private static string AccentedLetters(char accent) => accent switch
    {
        '\u0300' => "aàeèiìoòuù",
        '\u0301' => "aáeéiíoóuúyýcćlĺnńrŕsśzź",
        '\u0302' => "aâeêiîoôuûcĉgĝhĥjĵsŝwŵyŷ",
        '\u0303' => "aãnñoõiĩuũ",
        '\u0304' => "aāeēiīoōuū",
        '\u0306' => "aăeĕgğiĭoŏuŭий",
        '\u0307' => "cċeėgġzż",
        '\u0308' => "aäeëiïoöuüyÿеё",
        '\u030A' => "aåuů",
        '\u030B' => "oőuű",
        '\u030C' => "cčdďeělľnňrřsštťzž",
        '\u0327' => "cçgģkķlļnņrŗsştţ",
        '\u0328' => "aąeęiįuų",
        _ => "",
    };
}
