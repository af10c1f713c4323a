using System.Text.RegularExpressions;

namespace Marked.Compat.Formats.Conditions;

/// <summary>Gives a condition the cells of a table, as numbers, dates or text. Each distinct cell is looked at once.</summary>
/// <param name="table">The table.</param>
/// <param name="subject">The column for which <c>value</c> stands, and a second name for it.</param>
internal sealed class RowValues(DataTable table, (int Column, string Alias)? subject)
{
    /// <summary>The day that a condition writes as text.</summary>
    public static double Day(FormulaNode.Text text)
    {
        var date = DateParts.Parse(text.Value);
        var day = date.Style is DateStyle.Open or DateStyle.Dotted ? double.NaN : date.Day("ymd");
        return double.IsNaN(day)
            ? throw text.Fault(
                "Text can only be equal or unequal to a column.", "Write a number without quotation marks, and a date as '2021-06-30'.")
            : day;
    }

    /// <summary>A column as numbers, or as the days of its dates.</summary>
    public Func<int, double> Numbers(FormulaNode.Name name)
    {
        var column = Column(name);
        var values = table[column].Map(Number);
        if (Array.TrueForAll(values, double.IsNaN) && TimeColumns.HoldsDates(table, column))
        {
            values = Array.ConvertAll(TimeColumns.Read(table, column)[0].Values, Math.Floor);
        }

        var odd = table[column].Codes.FirstOrDefault(
            code => double.IsNaN(values[code]) && !NumberText.IsMissing(table[column].Value(code)), -1);
        if (odd >= 0)
        {
            var location = table.Body.Locate(table[column].FirstRow(odd), column);
            var problem = $"'{Statement.Shorten(table[column].Value(odd))}' under '{table.Name(column)}' is not a number";
            if (Array.TrueForAll(values, double.IsNaN))
            {
                throw new InputException(
                    location,
                    problem + ".",
                    $"Compare the column with text, as in {ShellText.Respell("where", RowCondition.Spell(table, column, [table[column].Text(odd)]))}.");
            }

            table.Notes.Warn(location, problem + ", so the condition takes it for a missing value.");
        }

        return ByRow(column, values);
    }

    /// <summary>A column of dates, with their times.</summary>
    public Func<int, double> Dates(FormulaNode node)
    {
        var column = node is FormulaNode.Name name ? Column(name) : -1;
        return column >= 0 && TimeColumns.HoldsDates(table, column)
            ? ByRow(column, TimeColumns.Read(table, column)[0].Values)
            : throw node.Fault($"{node} is not a column of dates.", "Name one, or compare the numbers themselves.");
    }

    /// <summary>Whether cells equal a value or other cells; null if the two sides are to be compared as numbers.</summary>
    public Func<int, double>? Equal(FormulaNode left, FormulaNode right)
    {
        if (Texts(left) is not var (column, texts))
        {
            return null;
        }

        if (right is FormulaNode.Number number)
        {
            return ByRow(
                column, Array.ConvertAll(texts, text => NumberText.IsMissing(text) ? double.NaN : Flag(Number(text) == number.Value)));
        }

        if (right is FormulaNode.Text literal)
        {
            var isDate = DateParts.Parse(literal.Value).Style == DateStyle.YearFirst && TimeColumns.HoldsDates(table, column);
            return isDate ? null : EqualTo(column, texts, literal.Value);
        }

        if (Texts(right) is not var (other, otherTexts))
        {
            return null;
        }

        var cells = table[column];
        var otherCells = table[other];
        bool Same(string first, string second) => first == second || Number(first) == Number(second);
        return row => Flag(Same(texts[cells.Code(row)], otherTexts[otherCells.Code(row)]));
    }

    /// <summary>A function of a column's text; null if the call is none of them.</summary>
    public Func<int, double>? Test(FormulaNode.Call call)
    {
        (FormulaNode Column, Func<string, double> Function)? test = (call.Function, call.Arguments) switch
        {
            ("is.na", [var (_, x)]) => (x, text => Flag(NumberText.IsMissing(text))),
            ("nchar", [var (_, x)]) => (x, text => text.Length),
            ("startsWith", [var (_, x), (_, FormulaNode.Text start)]) =>
                (x, text => Flag(text.StartsWith(start.Value, StringComparison.Ordinal))),
            ("grepl", [(_, FormulaNode.Text pattern), var (_, x)]) => (x, Matcher(pattern)),
            _ => null,
        };
        return test is var (node, function) && Texts(node) is var (column, texts) ? ByRow(column, [.. texts.Select(function)]) : null;
    }

    private static double Flag(bool holds) => holds ? 1 : 0;

    private static Func<string, double> Matcher(FormulaNode.Text pattern)
    {
        var timeout = TimeSpan.FromSeconds(5);
        return text =>
        {
            try
            {
                return Flag(Regex.IsMatch(text, pattern.Value, RegexOptions.CultureInvariant, timeout));
            }
            catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
            {
                throw pattern.Fault(
                    "This is not a pattern that can be matched.", "Write a regular expression, such as '^3D9' or 'dead|killed'.");
            }
        };
    }

    // A slip in the spelling of a level would otherwise choose the wrong rows unseen.
    private Func<int, double> EqualTo(int column, string[] texts, string value)
    {
        var alike = Array.Find(texts, text => text != value && text.Equals(value, StringComparison.OrdinalIgnoreCase));
        var isAbsent = !texts.Contains(value) && !NumberText.IsMissing(value) && subject?.Column != column;
        if (alike is not null)
        {
            table.Notes.Warn(
                table.Location,
                $"'{Statement.Shorten(alike)}' under '{table.Name(column)}' does not equal \"{value}\"; tolower() would make them alike.");
        }
        else if (isAbsent)
        {
            var examples = Statement.Shorten(string.Join(", ", texts.Take(20)));
            table.Notes.Warn(table.Location, $"No row has \"{value}\" under '{table.Name(column)}', which holds {examples}.");
        }

        return ByRow(column, Array.ConvertAll(texts, text => Flag(text == value)));
    }

    private (int Column, string[] Texts)? Texts(FormulaNode node)
    {
        if (node is FormulaNode.Name { Value: not ("TRUE" or "FALSE") } name)
        {
            var column = Column(name);
            return (column, table[column].Map(text => text.Trim().ToString()));
        }

        if (node is FormulaNode.Call { Function: "toupper" or "tolower", Arguments: [var (_, inner)] } call
            && Texts(inner) is var (found, texts))
        {
            return (found, Array.ConvertAll(texts, text => call.Function == "toupper" ? text.ToUpperInvariant() : text.ToLowerInvariant()));
        }

        return null;
    }

    private double Number(ReadOnlySpan<char> text) => text switch
    {
        "TRUE" or "True" or "true" => 1,
        "FALSE" or "False" or "false" => 0,
        _ => table.Numbers.TryParse(text, out var value) ? value : double.NaN,
    };

    private Func<int, double> ByRow(int column, double[] values)
    {
        var cells = table[column];
        return row => values[cells.Code(row)];
    }

    private int Column(FormulaNode.Name name)
    {
        if (subject is var (own, alias) && (name.Value == "value" || ColumnNames.Key(name.Value) == alias))
        {
            return own;
        }

        var column = ColumnList.One(table.Headers, name.Value);
        if (column < 0)
        {
            var hint = subject is null ? "Text goes in quotation marks: single ones, if the condition is in double ones. " : "Each encounter cell is called value. ";
            throw name.Fault($"{table.Location.File} has no column '{name.Value}'.", hint + ColumnList.Hint(table.Headers, name.Value));
        }

        table.Tested.Add(column);
        return column;
    }
}
