namespace Marked.Compat.Formats.Sheets;

/// <summary>The headers under which people and programs keep each kind of column, best first.</summary>
internal static class ColumnNames
{
    public const string GroupNumber = "group_number";
    public const string AnimalNumber = "animal_number";

    public static readonly string[] History =
        ["ch", "history", "encounterhistory", "capturehistory", "detectionhistory", "histories", "eh", "hist", "caphist"];
    public static readonly string[] Count = ["freq", "frequency", "count", "n", "counts", "frequencies", "nanimals", "numberofanimals"];
    public static readonly string[] Group = ["group"];
    public static readonly string[] Id =
        ["id", "animalid", "individualid", "individual", "tagid", "nestid", "birdid", "indiv", "animal", "rowlabels", "unnamed0"];

    /// <summary>Headers of IDs that may also name a kind of mark, and so are IDs only where nothing else is.</summary>
    public static readonly string[] Mark =
        ["tag", "band", "ring", "tagnumber", "bandnumber", "ringnumber", "pit", "pittag", "ind", "bird", "name", "tagno", "bandno", "ringno"];

    /// <summary>Headers that are IDs where the records are sites.</summary>
    public static readonly string[] Site = ["site", "siteid", "sitename", "station", "point", "plot", "unit", "camera"];

    /// <summary>Headers of occasions that are likely to start again in each year or season.</summary>
    public static readonly string[] WithinSession = ["occasion", "occ", "secondary", "visit", "survey", "replicate", "rep"];

    /// <summary>The words that stand before the number in the header of an occasion.</summary>
    public static readonly string[] Encounter =
    [
        "y",
        "x",
        "t",
        "v",
        "s",
        "ch",
        "occasion",
        "visit",
        "survey",
        "det",
        "detect",
        "detection",
        "cap",
        "capt",
        "capture",
        "enc",
        "encounter",
        "night", "day", "week", "month", "year", "yr", "session", "period", "sample", "rep", "seen", "seasonvisit", "yearvisit", "sv", "yv",
    ];

    public static readonly string[] Occasion =
        ["occasion", "occ", "secondary", "year", "period", "survey", "visit", "sample", "time", "week", "month", "day", "date"];
    public static readonly string[] Session = ["primary", "session"];
    public static readonly string[] State =
        ["state", "stratum", "strata", "code", "event", "live", "detected", "detection", "seen", "captured", "caught"];
    public static readonly string[] Released = ["released", "releases", "numberreleased", "ri", "r"];
    public static readonly string[] NeverSeen = ["never", "neverseen", "neverrecaptured", "notseen", "notrecaptured", "neverseenagain"];
    public static readonly string[] Nest = ["FirstFound", "LastPresent", "LastChecked", "Fate"];

    private static readonly string[] Attributes =
    [
        "male", "female", "sex", "adult", "juv", "young", "age", "treat", "control", "dead", "died", "injur", "infect", "swab", "breed",
        "pregnant", "lost", "removed", "recap", "new", "is", "has", "flag", "forest", "burn", "urban", "habitat", "graz",
    ];

    /// <summary>The headers that can be those of IDs, best first.</summary>
    public static string[] AnyId(DataReadOptions options)
    {
        var mayBeSites = SiteTypes.AreSites(options) || (options.Type is null && options.Recipe.Detected is not null);
        string[] others = mayBeSites ? Site : options.KnownLayout == HistoryLayout.Nest ? ["nest"] : [];
        return [.. Id, .. Mark, .. others];
    }

    public static bool SuggestsDates(string header) =>
        Mentions(header, ["date", "timestamp"]) || Key(header).EndsWith("date", StringComparison.Ordinal);

    /// <summary>Whether a column of 0 and 1 under this header is more likely to describe the animal or site than to be an occasion.</summary>
    public static bool SuggestsAttribute(string header) => Mentions(header, Attributes);

    /// <summary>Whether a word of the text starts with one of the stems. A stem of two letters must be the whole word.</summary>
    public static bool Mentions(string text, string[] stems) =>
        Words(text).Any(
            word => Array.Exists(stems, stem => stem.Length > 2 ? word.StartsWith(stem, StringComparison.Ordinal) : word == stem));

    /// <summary>The words of a text in lower case, parted by punctuation or by a capital, as in CaptureDate.</summary>
    public static string[] Words(string text)
    {
        string Gap(int i) => i > 0 && char.IsUpper(text[i]) && char.IsLower(text[i - 1]) ? " " : "";
        string Spaced(char letter, int i) => char.IsLetter(letter) ? Gap(i) + letter : " ";
        return string.Concat(text.Select(Spaced)).ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A header without case, blanks or punctuation, so that "Tag ID" and "tag_id" are the same.</summary>
    public static string Key(string header)
    {
        var letters = header.Length <= 100 ? stackalloc char[header.Length] : new char[header.Length];
        var length = 0;
        foreach (var letter in header)
        {
            if (char.IsLetterOrDigit(letter))
            {
                letters[length++] = letter;
            }
        }

        return (length == header.Length ? header : new string(letters[..length])).ToLowerInvariant();
    }

    /// <summary>The column with the best of these headers, or -1. The exact spelling comes before any other.</summary>
    public static int Find(string[] headers, params ReadOnlySpan<string> names)
    {
        var keys = Array.ConvertAll(headers, Key);

        // Under a wide header, and on the rows of data that are tried as one, nearly all names are absent.
        var present = keys.ToHashSet();
        foreach (var name in names)
        {
            var key = Key(name);
            if (!present.Contains(key))
            {
                continue;
            }

            var column = Array.IndexOf(headers, name);
            if (column >= 0 || key.Length > 0)
            {
                return column >= 0 ? column : Array.IndexOf(keys, key);
            }
        }

        return -1;
    }
}
