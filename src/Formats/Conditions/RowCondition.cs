namespace Marked.Compat.Formats.Conditions;

/// <summary>
/// A condition on the rows of a table, in the expression language of formulas. Truth is 1 or 0, and NaN where a number is missing.
/// Text is compared as it stands, so a blank cell equals "" and differs from any other text.
/// </summary>
internal sealed class RowCondition(DataTable table, string option)
{
    /// <summary>The column for which <c>value</c> stands, and a second name for it.</summary>
    public (int Column, string Alias)? Subject { get; init; }

    /// <summary>The condition that a part of the recipe gives, by row; null if it is not given.</summary>
    public static Func<int, double>? Of(DataTable table, string option) =>
        table.Use(option) is { } text ? new RowCondition(table, option).Compile(text) : null;

    /// <summary>A condition that holds where a column has one of some values.</summary>
    public static string Spell(DataTable table, int column, IReadOnlyList<string> values)
    {
        static string Literal(string value) => value.Contains('"', StringComparison.Ordinal) ? $"'{value}'" : $"\"{value}\"";
        var name = FormulaNode.Name.Quote(table.Name(column));
        return values is [var only] ? $"{name} == {Literal(only)}" : $"{name} %in% c({string.Join(", ", values.Select(Literal))})";
    }

    public Func<int, double> Compile(string text)
    {
        var node = FormulaParser.Parse(text, $"--{option} ");
        var numbers = Numbers(node);
        return row => Truth(numbers(row));
    }

    private static double Truth(double value) => double.IsNaN(value) ? value : value != 0 ? 1 : 0;

    private static double Apply(string symbol, double left, double right) => symbol switch
    {
        "&" when left == 0 || right == 0 => 0,
        "|" when Truth(left) == 1 || Truth(right) == 1 => 1,
        _ when double.IsNaN(left) || double.IsNaN(right) => double.NaN,
        "&" => 1,
        "|" => 0,
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "^" => Math.Pow(left, right),
        "%%" => left - (right * Math.Floor(left / right)),
        "==" => left == right ? 1 : 0,
        "!=" => left != right ? 1 : 0,
        "<" => left < right ? 1 : 0,
        "<=" => left <= right ? 1 : 0,
        ">" => left > right ? 1 : 0,
        _ => left >= right ? 1 : 0,
    };

    private RowValues Values => new(table, Subject);

    private Func<int, double> Numbers(FormulaNode node)
    {
        switch (node)
        {
            case FormulaNode.Number number:
                return _ => number.Value;
            case FormulaNode.Name { Value: "TRUE" or "FALSE" } flag:
                return _ => flag.Value == "TRUE" ? 1 : 0;
            case FormulaNode.Name name:
                return Values.Numbers(name);
            case FormulaNode.Text text:
                var day = RowValues.Day(text);
                return _ => day;
            case FormulaNode.Parenthesis parenthesis:
                return Numbers(parenthesis.Inner);
            case FormulaNode.Prefix prefix:
                var operand = Numbers(prefix.Operand);
                return prefix.Operator == "!" ? row => 1 - Truth(operand(row)) : row => Apply(prefix.Operator, 0, operand(row));
            case FormulaNode.Chain { Rest: [("%in%", var set)] } chain:
                return Member(chain.First, set);
            case FormulaNode.Chain { Rest: [("==" or "!=", var right)] } chain:
                var equal = Equal(chain.First, right);
                return chain.Rest[0].Operator == "==" ? equal : row => 1 - equal(row);
            case FormulaNode.Chain chain when chain.Rest.All(link => link.Operator is not (":" or "%in%")):
                return Fold(Numbers(chain.First), [.. chain.Rest.Select(link => (link.Operator, Numbers(link.Operand)))]);
            case FormulaNode.Call call:
                return Call(call);
            default:
                throw node.Fault(
                    "This cannot stand in a condition on rows.",
                    "Compare columns with values, as in species == 'OT' & year in 2001:2005.");
        }
    }

    private static Func<int, double> Fold(Func<int, double> first, (string Symbol, Func<int, double> Operand)[] rest) => row =>
    {
        var value = first(row);
        foreach (var (symbol, operand) in rest)
        {
            value = Apply(symbol, value, operand(row));
        }

        return value;
    };

    private Func<int, double> Equal(FormulaNode left, FormulaNode right)
    {
        if (left is FormulaNode.Text or FormulaNode.Number && right is FormulaNode.Name)
        {
            return Equal(right, left);
        }

        return Values.Equal(left, right) ?? Fold(Numbers(left), [("==", Numbers(right))]);
    }

    private Func<int, double> Member(FormulaNode item, FormulaNode set)
    {
        if (set is FormulaNode.Chain { Rest: [(":", var last)] } range)
        {
            var value = Numbers(item);
            var from = Numbers(range.First);
            var to = Numbers(last);
            return row => value(row) >= Math.Min(from(row), to(row)) && value(row) <= Math.Max(from(row), to(row)) ? 1 : 0;
        }

        if (set is FormulaNode.Call { Function: "c" } list)
        {
            return Fold(_ => 0, [.. list.Arguments.Select(argument => ("|", Member(item, argument.Value)))]);
        }

        var equal = Equal(item, set);
        return row => equal(row) == 1 ? 1 : 0;
    }

    private Func<int, double> Call(FormulaNode.Call call)
    {
        if (Values.Test(call) is { } test)
        {
            return test;
        }

        static DateOnly Date(double day) => DateOnly.FromDayNumber((int)Math.Clamp(day, 0, DateOnly.MaxValue.DayNumber));
        Func<double, double>? function = call.Function switch
        {
            "year" => day => Date(day).Year,
            "month" => day => Date(day).Month,
            "day" => day => Date(day).Day,
            "yday" => day => Date(day).DayOfYear,
            "hour" => day => Math.Floor((24 * (day % 1)) + 1e-6),
            "abs" => Math.Abs,
            "floor" => Math.Floor,
            "sqrt" => Math.Sqrt,
            "log" => Math.Log,
            "exp" => Math.Exp,
            "as.numeric" or "as.Date" => value => value,
            _ => null,
        };
        if (function is null || call.Arguments is not [var (_, only)])
        {
            throw call.Fault(
                $"{call.Function}() with these arguments cannot stand in a condition on rows.",
                "There are is.na(x), grepl('pattern', x), startsWith(x, 'text'), nchar, toupper, tolower, year, month, day, yday, "
                    + "hour, abs, floor, sqrt, log and exp.");
        }

        var isOfDates = call.Function is "year" or "month" or "day" or "yday" or "hour";
        var argument = isOfDates ? Values.Dates(only) : Numbers(only);
        return row => double.IsNaN(argument(row)) ? double.NaN : function(argument(row));
    }
}
