using System.Runtime.InteropServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Marked.Compat.Formats.Files;

/// <summary>The JSON data format, which holds everything that <see cref="EncounterData"/> does.</summary>
internal sealed class DataJson
{
    private const int Schema = 1;

    private readonly string _name;
    private readonly byte[] _bytes;
    private (int Offset, int Line) _counted = (0, 1);

    private DataJson(SourceText source) => (_name, _bytes) = (source.Name, Encoding.UTF8.GetBytes(source.Text));

    public static EncounterData Read(SourceText source, DataReadOptions options, ReadNotes notes)
    {
        var reader = new DataJson(source);
        try
        {
            using var document = JsonDocument.Parse(
                reader._bytes,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return reader.Read(document.RootElement, options, notes);
        }
        catch (JsonException error)
        {
            var location = new SourceLocation(source.Name, (int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1);
            throw new InputException(
                location,
                $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]}",
                "Check the commas, quotation marks and brackets.");
        }
    }

    /// <summary>Writes one record on each line, which keeps large files small and their differences readable.</summary>
    public static void Write(TextWriter output, EncounterData data)
    {
        output.WriteLine("{");
        output.WriteLine(Invariant($"  \"schema\": {Schema},"));
        output.WriteLine($"  \"title\": {Text(data.Title)},");
        output.WriteLine($"  \"type\": {Text(data.TypeHint)},");
        output.WriteLine($"  \"layout\": {Text(data.Layout.ToString())},");
        output.WriteLine(Invariant($"  \"occasions\": {data.Occasions},"));
        output.WriteLine($"  \"intervals\": {List(data.Intervals.Select(Number))},");
        output.WriteLine($"  \"groups\": {List(data.GroupLabels.Select(Text))},");
        output.WriteLine($"  \"covariates\": {List(data.CovariateNames.Select(Text))},");
        output.WriteLine($"  \"factors\": {List(data.FactorNames.Select(Text))},");
        output.WriteLine($"  \"comments\": {List(data.Comments.Select(Text))},");
        if (GroupStatements.Text(data) is { Length: > 0 } statements)
        {
            output.WriteLine($"  \"statements\": {Text(statements)},");
        }

        output.WriteLine("  \"records\": [");
        foreach (var (index, record) in data.Records.Index())
        {
            output.Write($"    {{\"history\": {Text(record.History)}, \"count\": {Number(record.Count)}, \"group\": {Number(record.Group + 1)}");
            output.Write(record.Id is null ? "" : $", \"id\": {Text(record.Id)}");
            output.Write(record.Covariates.IsEmpty ? "" : $", \"covariates\": {List(record.Covariates.Select(Number))}");
            output.Write(record.Factors.IsEmpty ? "" : $", \"factors\": {List(record.Factors.Select(Text))}");
            output.WriteLine(index + 1 < data.Records.Length ? "}," : "}");
        }

        output.WriteLine("  ]");
        output.WriteLine("}");
    }

    private static string Text(string? text) =>
        text is null ? "null" : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string Number(double value) => double.IsFinite(value) ? NumberText.Format(value) : "null";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static bool IsNest(string history) =>
        history.Contains('1', StringComparison.Ordinal) && NestVisits.FromHistory(history).ToHistory(history.Length) == history;

    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    private EncounterData Read(JsonElement root, DataReadOptions options, ReadNotes notes)
    {
        if (root.ValueKind != JsonValueKind.Object || Member(root, "schema") is not { } schema || Member(root, "records") is not { } list)
        {
            throw new InputException(
                Locate(root),
                "This JSON is not encounter data: it needs \"schema\" and \"records\".",
                "Run 'markc convert' on a data file to see the form.");
        }

        if (Whole(schema) != Schema)
        {
            throw new InputException(
                Locate(schema),
                Invariant($"The file has schema {Whole(schema)}, and this version reads schema {Schema}."),
                "Use a newer version of markc.");
        }

        CheckMembers(
            root, "schema", "title", "type", "layout", "occasions", "intervals", "groups", "covariates", "factors", "comments", "statements", "records");
        var names = new EncounterData(0, default, [])
        {
            GroupLabels = Items(root, "groups", String) is [_, ..] labels ? labels : [DefaultNames.Group(0)],
            CovariateNames = Items(root, "covariates", String),
            FactorNames = Items(root, "factors", String),
            Intervals = Items(root, "intervals", Figure),
            Comments = Items(root, "comments", String),
            Title = Member(root, "title") is { } title ? String(title) : "",
            TypeHint = Member(root, "type") is { } type ? String(type) : null,
        };
        var declared = options with
        {
            Occasions = options.Occasions ?? (options.KnownLayout is null && Member(root, "occasions") is { } occasions ? Whole(occasions) : null),
            Layout = options.KnownLayout ?? (Member(root, "layout") is { } layout ? Layout(layout) : TypeCatalogue.LayoutOf(names.TypeHint)),
            Groups = names.GroupLabels.Length,
        };
        declared.CheckSizes(Locate(root));
        var pool = new HistoryPool();
        var records = Items(root, "records", element => Record(element, names, pool, declared.Layout)).ToList();
        var data = records.Count > 0
            ? HistoryLengths.Settle(records, declared, record => new SourceLocation(_name, record.Line), notes)
            : throw new InputException(Locate(list), "The file holds no records.", "Add at least one.");
        var whole = names with { Occasions = data.Occasions, Layout = data.Layout, Records = data.Records };
        return Member(root, "statements") is { } statements ? GroupStatements.Apply(String(statements), whole, Locate(statements)) : whole;
    }

    private EncounterRecord Record(JsonElement element, EncounterData names, HistoryPool pool, HistoryLayout? layout)
    {
        var location = Locate(element);
        CheckMembers(element, "history", "count", "group", "id", "covariates", "factors");
        var text = Member(element, "history") is { } history ? String(history) : "";
        var record = new EncounterRecord(
            pool.Intern(text) ?? throw HistoryPool.Explain(text, location),
            element.TryGetProperty("count", out var count) ? Figure(count) : 1,
            Member(element, "group") is { } group ? Whole(group) - 1 : 0)
        {
            Id = Member(element, "id") is { } id ? String(id) : null,
            Covariates = Items(element, "covariates", value => value.ValueKind == JsonValueKind.Null ? double.NaN : Figure(value)),
            Factors = Items(element, "factors", level => level.ValueKind == JsonValueKind.Null ? "" : String(level)),
            Line = location.Line,
        };
        var problem =
            record.Group < 0 || record.Group >= names.GroupLabels.Length ? Invariant($"is in group {record.Group + 1} of {names.GroupLabels.Length}")
            : record.Covariates.Length != names.CovariateNames.Length
                ? Invariant($"has {record.Covariates.Length} values for {names.CovariateNames.Length} covariates")
            : record.Factors.Length != names.FactorNames.Length
                ? Invariant($"has {record.Factors.Length} levels for {names.FactorNames.Length} factors")
            : layout == HistoryLayout.Nest && !IsNest(text) ? "is not the history of a nest"
            : null;
        return problem is null
            ? record
            : throw new InputException(location, $"This record {problem}.", "Make it agree with the lists at the top of the file.");
    }

    private void CheckMembers(JsonElement element, params ReadOnlySpan<string> known)
    {
        foreach (var member in element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : throw Expected(element, "an object"))
        {
            var name = Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(member));
            if (!known.Contains(name))
            {
                throw new InputException(
                    Locate(member.Value),
                    $"\"{Statement.Shorten(name)}\" has no meaning here.",
                    $"The members are {string.Join(", ", known)}.");
            }
        }
    }

    private ImmutableArray<T> Items<T>(JsonElement parent, string name, Func<JsonElement, T> read) => Member(parent, name) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(read)],
        { } other => throw Expected(other, "a list"),
    };

    private string String(JsonElement element)
    {
        try
        {
            return element.GetString() ?? throw Expected(element, "text");
        }
        catch (InvalidOperationException)
        {
            throw Expected(element, "text in quotation marks");
        }
    }

    private double Figure(JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var value) && double.IsFinite(value)
            ? value
            : throw Expected(element, "a number");

    private int Whole(JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var value) && double.IsInteger(value) && value is >= 0 and <= int.MaxValue
            ? (int)value
            : throw Expected(element, "a whole number");

    private HistoryLayout Layout(JsonElement element) =>
        String(element) is [>= 'A', ..] name && Enum.TryParse<HistoryLayout>(name, ignoreCase: true, out var layout) && Enum.IsDefined(layout)
            ? layout
            : throw Expected(element, "Live, LiveDead, Nest or Delimited");

    private InputException Expected(JsonElement element, string what) =>
        new(Locate(element), $"{Statement.Shorten(element.GetRawText())} is not {what}.", "Correct the value.");

    // The document is parsed in place, so an element's bytes give its offset. Lines are counted onwards from the last one asked for.
    private SourceLocation Locate(JsonElement element)
    {
        _bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        var (from, line) = offset >= _counted.Offset ? _counted : (0, 1);
        _counted = (offset, line + _bytes.AsSpan(from, offset - from).Count((byte)'\n'));
        return new SourceLocation(_name, _counted.Line);
    }
}
