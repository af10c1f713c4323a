using Pidgin;
using static Marked.Compat.Formats.Formulas.FormulaNode;
using static Pidgin.Parser;

namespace Marked.Compat.Formats.Formulas;

/// <summary>The part of R's grammar that formulas and conditions use, with R's precedence.</summary>
internal sealed class FormulaParser
{
    private readonly string _shown;
    private readonly int _offset;
    private readonly Parser<char, FormulaNode> _expression;

    private FormulaParser(string shown, int offset)
    {
        (_shown, _offset) = (shown, offset);
        var inner = Rec(() => _expression!);
        var primary = OneOf(NumberLiteral(), TextLiteral(), NameOrCall(inner),
            Spanned(inner.Between(Symbol("("), Char(')')), (span, node) => new Parenthesis(span, node)));
        var sign = Symbol("+", "-");
        var power = Joined(primary, Symbol("^"), Prefixed(sign, primary));
        var product = Joined(Joined(Joined(Prefixed(sign, power), Symbol(":")), Symbol("%in%", "%%").Or(WordIn())), Symbol("*", "/"));
        var test = Prefixed(Symbol("!"), Joined(Joined(product, sign), Symbol("==", "!=", "<=", ">=", "<", ">")));
        _expression = Joined(Joined(test, Symbol("&&", "&").ThenReturn("&")), Symbol("||", "|").ThenReturn("|"));
    }

    /// <summary>Reads an expression. Messages show it between <paramref name="before"/> and <paramref name="after"/>.</summary>
    public static FormulaNode Parse(string text, string before = "", string after = "")
    {
        // Word processors and PDFs turn these into their typographic forms.
        text = string.Concat(text.Select(
            c => c switch { '\u2212' or '\u2013' => '-', '\u201C' or '\u201D' => '"', '\u2018' or '\u2019' => '\'', '\u00D7' => '*', _ => c }));
        var shown = before + text + after;
        Limits.CheckNesting(text, "nested parentheses", default);
        var result = SkipWhitespaces.Then(new FormulaParser(shown, before.Length)._expression).Before(Parser<char>.End).Parse(text);
        if (result.Success)
        {
            return result.Value;
        }

        var index = (int)Math.Min(result.Error!.ErrorOffset, text.Length);
        var (problem, cure) = text.AsSpan(index) switch
        {
            [] => ("The expression ends too soon.", "Add the missing term, parenthesis or quotation mark."),
            ['=', ..] => ("A single '=' compares nothing.", "Write == to compare."),
            [var found, ..] when text.AsSpan(0, index).EndsWith("  ") && char.IsLetterOrDigit(found) =>
                ("An operator is missing here.", "If it was %in%, which a Windows batch file drops, write it as the word in."),
            [var found, ..] => ($"'{found}' cannot come here.", "Join terms with + - : * or ^, and put a name with odd characters in `backticks`."),
        };
        throw ModelText.Fault(shown, before.Length + index, problem, cure);
    }

    private static Parser<char, string> Symbol(params string[] symbols) =>
        OneOf(symbols.Select(symbol => Try(String(symbol)))).Before(SkipWhitespaces);

    // A Windows batch file takes %in% for a variable, so the bare word will do.
    private static Parser<char, string> WordIn() =>
        Try(String("in").Before(Not(Parser<char>.Token(Name.IsPart)))).Before(SkipWhitespaces).ThenReturn("%in%");

    private static Parser<char, string> Quoted(char quote) => AnyCharExcept(quote).ManyString().Between(Char(quote));

    private static Parser<char, FormulaNode> Joined(
        Parser<char, FormulaNode> first, Parser<char, string> symbol, Parser<char, FormulaNode>? next = null) => Map(
        (head, rest) => rest.Any() ? new Chain(head.Span with { End = rest.Last().operand.Span.End }, head, [.. rest]) : head,
        first,
        Map((word, operand) => (word, operand), symbol, next ?? first).Many());

    private Parser<char, FormulaNode> Prefixed(Parser<char, string> symbol, Parser<char, FormulaNode> operand) => Map(
        (start, word, node) => word.HasValue ? new Prefix(node.Span with { Start = _offset + (int)start }, word.Value, node) : node,
        Parser<char>.CurrentOffset,
        symbol.Optional(),
        operand);

    private Parser<char, FormulaNode> Spanned<T>(Parser<char, T> parser, Func<FormulaSpan, T, FormulaNode> create) => Map(
        (start, value, end) => create(new FormulaSpan(_shown, _offset + (int)start, _offset + (int)end), value),
        Parser<char>.CurrentOffset,
        parser,
        Parser<char>.CurrentOffset).Before(SkipWhitespaces);

    private Parser<char, FormulaNode> NumberLiteral()
    {
        var digit = Parser<char>.Token(char.IsAsciiDigit);
        var digits = digit.SkipAtLeastOnce();
        var mantissa = digits.Before(Char('.').Then(digit.SkipMany()).Optional()).Or(Try(Char('.').Then(digits)));
        var number = mantissa.Before(Try(OneOf('e', 'E').Then(OneOf('+', '-').Optional()).Then(digits)).Optional());
        return Spanned(number.Slice((text, _) => double.Parse(text, CultureInfo.InvariantCulture)), (span, value) => new Number(span, value));
    }

    private Parser<char, FormulaNode> TextLiteral() => Spanned(Quoted('"').Or(Quoted('\'')), (span, value) => new FormulaNode.Text(span, value));

    private Parser<char, FormulaNode> NameOrCall(Parser<char, FormulaNode> inner)
    {
        var plain = Map(
            (first, rest) => first + rest, Parser<char>.Token(c => char.IsLetter(c) || c == '.'), Parser<char>.Token(Name.IsPart).ManyString());
        var label = Try(plain.Before(SkipWhitespaces).Before(Char('=')).Before(Not(Char('=')))).Before(SkipWhitespaces);
        var argument = Map((name, value) => (name.HasValue ? name.Value : null, value), label.Optional(), inner);
        var arguments = argument.Separated(Symbol(",")).Between(Try(SkipWhitespaces.Then(Symbol("("))), Char(')'));
        return Spanned(
            Map((name, list) => (name, list), plain.Or(Quoted('`')), arguments.Optional()),
            (span, found) => found.list.HasValue ? new Call(span, found.name, [.. found.list.Value])
                : found.name == "Inf" ? new Number(span, double.PositiveInfinity)
                : new Name(span, found.name));
    }
}
