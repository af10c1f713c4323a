using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Options;

/// <summary>The options by which <c>fit</c>, <c>gof</c>, <c>jolly</c>, <c>describe</c> and <c>convert</c> read their data.</summary>
internal sealed class DataOptions
{
    private readonly Option<string> _replacement = Text("--data", "FILE", "The data to use in place of those that a study file names.");
    private readonly Option<string> _type = Text("--type", "TYPE", "The data type, by MARK's or RMark's name, such as Live, Known or Multistrata.");
    private readonly Option<string[]> _by = new("--by")
    {
        HelpName = "COLUMN",
        Description = "Make groups from a factor or covariate. Repeat it, or list several with commas.",
    };
    private readonly Option<int?> _occasions = new("--occasions") { HelpName = "N", Description = "The number of occasions." };
    private readonly Option<string> _groups = Text("--groups", "N|LABELS", "The number of groups, or their labels with commas between.");
    private readonly Option<string> _covariates = Text(
        "--covariates",
        "N|NAMES",
        "The number of individual covariates, or their names with commas between.");
    private readonly Option<string> _intervals = Text(
        "--intervals",
        "LENGTHS",
        "The time intervals, such as \"1,1,0.5\". In a robust design 0 parts secondary occasions.");
    private readonly Option<string> _states = Text("--states", "CODES", "The states in order, such as \"A,B,C\".");
    private readonly Option<string> _events = Text("--events", "CODES", "The codes of encounters that leave the state unknown, such as u.");
    private readonly Option<string[]> _variables = new("--state")
    {
        HelpName = "NAME=LEVELS",
        Description = "One variable of a multivariate state, such as \"area=A,S\" or \"tag=+>-,u\" (one-way, may be unknown). Repeat it, in the order of the codes.",
    };
    private readonly Option<string[]> _references = new("--reference")
    {
        HelpName = "PARAMETER=CELL",
        Description = "The reference cell of Psi, delta or pi with multivariate states, such as Psi=S.. (a dot is the animal's own level).",
    };
    private readonly Option<int?> _mixtures = new("--mixtures")
    {
        HelpName = "N",
        Description = "The classes of a mixture (2 unless given), the surveys of a site's subunit, or the species.",
    };
    private readonly Option<int?> _nodes = new("--nodes")
    {
        HelpName = "N",
        Description = "The number of nodes over which a normal random effect is integrated; 101 unless given.",
    };
    private readonly Option<string> _statements = Text(
        "--statements", "TEXT", "MARK's statements for areas or unmarked animals, such as \"Areas 0.81 0.81\" or \"Unmarked Seen Group=1; 96 68 59\".");
    private readonly Option<bool> _restoreZeros = new("--restore-zeros")
    {
        Description = "Pad short histories with the leading zeros that a spreadsheet dropped.",
    };
    private readonly Option<string> _sheet = Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Option<string> _object = Text("--object", "NAME", "The data frame of an .rds or .RData file.");
    private readonly FormatOption _from = new("--from", "The format of the data, if it is not to be told from the content");
    private readonly RecipeOptions _recipe = new();

    private readonly ConventionOptions _conventions = new();

    private Option[] All =>
    [
        _type, _by, _occasions, _groups, _covariates, _intervals, _states, _events, _variables, _references, _mixtures, _nodes,
        _statements, _restoreZeros, _sheet, _object, .. _recipe.All,
        _from, _replacement, .. _conventions.All,
    ];

    public void AddTo(Command command)
    {
        foreach (var option in All)
        {
            command.Add(option);
        }
    }

    /// <summary>The names of the options that the user gave.</summary>
    public IEnumerable<string> Given(ParseResult parsed) => All.Where(parsed.IsGiven).Select(option => option.Name);

    public bool ReplacesData(ParseResult parsed) => parsed.GetValue(_replacement) is not null;

    /// <summary>What the file is. Options that do not apply to such a file are refused.</summary>
    public SourceKind Check(ParseResult parsed, string path)
    {
        var kind = SourceKind.Of(path);
        var option = Given(parsed).FirstOrDefault(name => name != _replacement.Name);

        // A misplaced --data is the greater fault, and DataSource refuses it.
        var isReplacementMisplaced = ReplacesData(parsed) && kind != SourceKind.StudyFile;
        if (kind == SourceKind.DataFile || option is null || isReplacementMisplaced)
        {
            return kind;
        }

        var cure = kind == SourceKind.StudyFile
            ? "Set it in the file's [data] table."
            : "Write its data to a file with 'markc convert', and use that.";
        throw new InputException(new SourceLocation(path), $"{option} is for data files, and this is {kind}.", cure);
    }

    /// <summary>Opens the file. What is inferred as it is read goes to standard error.</summary>
    public DataSource Open(ParseResult parsed, string path, Terminal terminal)
    {
        var kind = Check(parsed, path);
        if (parsed.GetValue(_replacement) is { } replacement)
        {
            return DataSource.OpenWithData(path, replacement, terminal);
        }

        var options = kind == SourceKind.DataFile ? SourceOptions(parsed) : null;
        return DataSource.Open(path, options, terminal, terminal.Cancellation);
    }

    /// <summary>Opens the file and reads its records at once.</summary>
    public DataSource Load(ParseResult parsed, string path, Terminal terminal)
    {
        return terminal.WithProgress("Reading", steps: 1, _ =>
        {
            var source = Open(parsed, path, terminal);
            source.Read();
            return source;
        });
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static ImmutableArray<string> List(string? text, string separators = ",") =>
        [.. (text ?? "").Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];

    private static (int? Count, ImmutableArray<string> Names) CountOrNames(string? text, string separators, string option)
    {
        if (int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var count))
        {
            return (count, []);
        }

        var names = List(text, separators);
        return text is not null
            && (names.IsEmpty || names.Distinct().Count() < names.Length || (names is [var only] && NumberText.TryParse(only, out _)))
            ? throw new InputException($"{option} cannot be '{text}'.", "Give a whole number, or different names with commas between.")
            : (null, names);
    }

    public DataSourceOptions SourceOptions(ParseResult parsed) => new()
    {
        Read = ReadOptions(parsed),
        GroupBy = [.. (parsed.GetValue(_by) ?? []).SelectMany(names => List(names))],
        States = List(parsed.GetValue(_states), ", "),
        Events = List(parsed.GetValue(_events), ", "),
        StateVariables = [.. parsed.GetValue(_variables) ?? []],
        ReferenceCells = [.. parsed.GetValue(_references) ?? []],
        Mixtures = parsed.GetValue(_mixtures),
        Conventions = _conventions.Read(parsed),
        Nodes = parsed.GetValue(_nodes),
        Statements = parsed.GetValue(_statements) ?? "",
    };

    private DataReadOptions ReadOptions(ParseResult parsed)
    {
        var type = parsed.GetValue(_type) is { } name ? DataTypes.Get(name) : null;
        var groups = CountOrNames(parsed.GetValue(_groups), ",", _groups.Name);
        var covariates = CountOrNames(parsed.GetValue(_covariates), ", ", _covariates.Name);
        return new DataReadOptions
        {
            Format = _from.Read(parsed),
            Type = type?.Name,
            Occasions = parsed.GetValue(_occasions),
            Groups = groups.Count,
            GroupLabels = groups.Names,
            Covariates = covariates.Count,
            CovariateNames = covariates.Names,
            Intervals = [.. List(parsed.GetValue(_intervals), ", ").Select(word => NumberText.TryParse(word, out var length) && length >= 0
                ? length
                : throw new InputException(
                    $"'{word}' is not the length of a time interval.",
                    "Write --intervals \"1,1,0.5\", with numbers of 0 or more."))],
            RestoreLeadingZeros = parsed.GetValue(_restoreZeros),
            Sheet = parsed.GetValue(_sheet),
            ObjectName = parsed.GetValue(_object),
        }.With(_recipe.Read(parsed));
    }
}
