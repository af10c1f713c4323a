namespace Marked.Compat.UnitTests;

/// <summary>Commands as they arrive from a shell that they were not written for. A bar parts the arguments.</summary>
public sealed class ShellFaultTests
{
    private static string Dipper => Repository.Data("dipper.inp");

    [Theory]
    [InlineData("cmd.exe", "fit|a.inp|--model|'Phi(~time)|p(~1)'|--lrt", "markc fit a.inp --model \"Phi(~time) p(~1)\" --lrt")]
    [InlineData("cmd.exe", "fit|a.inp|-m|'Phi(.)'|-m|'Phi(t)|p(t)'", "markc fit a.inp -m \"Phi(.)\" -m \"Phi(t) p(t)\"")]
    [InlineData("cmd.exe", "fit|a.inp|--model='Phi(t)|p(.)'", "markc fit a.inp --model \"Phi(t) p(.)\"")]
    [InlineData("cmd.exe", "fit|a.csv|--column|id='Tag|Code'", "markc fit a.csv --column \"id=Tag Code\"")]
    [InlineData("cmd.exe", "fit|a.inp|--define|'wet|=|time|%in%|2:3'", "markc fit a.inp --define \"wet = time in 2:3\"")]
    [InlineData("cmd.exe", "verify|'my|study.dbf'", "markc verify \"my study.dbf\"")]
    [InlineData("cmd.exe", "i='my|job.inp'|o=a.out", "markc \"i=my job.inp\" o=a.out")]
    [InlineData("has cut the command", "describe|a.csv|--detected|'calls", "markc describe a.csv --detected \"calls ...\"")]
    [InlineData("word processor", "fit|a.inp|-m|\u201CPhi(t)|p(.)\u201D", "markc fit a.inp -m \"Phi(t) p(.)\"")]
    [InlineData("word processor", "fit|a.inp|\u2013model|\u2018Phi(t)|p(.)\u2019", "markc fit a.inp --model \"Phi(t) p(.)\"")]
    [InlineData("word processor", "fit|a.csv|--where|\u201Csex==\u2018F\u2019\u201D", "markc fit a.csv --where \"sex=='F'\"")]
    [InlineData("two hyphens", "fit|a.inp|\u2014lrt", "markc fit a.inp --lrt")]
    [InlineData("one line", "fit|a.inp|--lrt|\\", "markc fit a.inp --lrt ...")]
    [InlineData("does not know #", "fit|a.inp|#|MARK's|models", "markc fit a.inp")]
    public void The_cause_is_named_and_the_command_corrected(string cause, string arguments, string corrected)
    {
        var run = Markc.Run(arguments.Split('|'));
        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.EndsWith($"\n  {corrected}\n", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_double_quotes_that_Windows_takes_out_of_a_condition_are_put_back()
    {
        var run = Markc.RunTyped(
            "\"C:\\my tools\\markc.exe\" fit a.inp --fix 'p=0 where site==\"Le Puy\"'", "fit", "a.inp", "--fix", "'p=0", "where", "site==Le Puy'");
        Assert.StartsWith("error: Single quotes", run.Error, StringComparison.Ordinal);
        Assert.EndsWith("markc fit a.inp --fix \"p=0 where site=='Le Puy'\"\n", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Stray_quotes_do_not_become_part_of_a_label_unless_they_were_quoted_themselves()
    {
        string[] arguments = ["describe", Dipper, "--groups", "'M,F'"];
        Assert.Equal(2, Markc.RunTyped("markc describe a.inp --groups 'M,F'", arguments).Status);
        Assert.Equal(0, Markc.RunTyped("markc describe a.inp --groups \"'M,F'\"", arguments).Status);
    }

    [Theory]
    [InlineData("--groups|'96,'97")]
    [InlineData("--groups|'t Zand,Ede")]
    [InlineData("--define|male='Male'==group")]
    [InlineData("--fix|p=1 where group=='Male'")]
    [InlineData("--fix|p=1 where group==\u2018Male\u2019")]
    public void Quotes_that_belong_to_a_value_are_left_alone(string options)
    {
        var run = Markc.Succeed(["fit", Dipper, "-m", "Phi(.) p(.)", .. options.Split('|')]);
        Assert.DoesNotContain("quotes", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_fault_in_a_command_with_proper_quotes_is_not_laid_to_them() =>
        Assert.DoesNotContain("cmd.exe", Markc.Run("fit", "nosuch.csv", "--where", "'F' == sex").Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("markc verify \"my study\\\" --strict", "verify|my study\" --strict", "verify|my study\\|--strict")]
    [InlineData("dotnet markc.dll migrate \"a b\\\" -o \"c d\\\"", "migrate|a b\" -o c|d\"", "migrate|a b\\|-o|c d\\")]
    [InlineData("markc verify \"my study\\\\\"", "verify|my study\\", "verify|my study\\")]
    [InlineData("markc fit --where \"a == \\\"b\\\" & c\"", "fit|--where|a == \"b\" & c", "fit|--where|a == \"b\" & c")]
    [InlineData("markc fit -m \"Gamma\\\" (.)\"", "fit|-m|Gamma\" (.)", "fit|-m|Gamma\" (.)")]
    public void A_backslash_may_end_a_quoted_folder(string line, string arguments, string expected) =>
        Assert.Equal(expected.Split('|'), TypedLine.MendFolders(arguments.Split('|'), line));

    [Theory]
    [InlineData("wet = time in 2:3")]
    [InlineData("wet = time in(2:3)")]
    [InlineData("wet = time in c(2, 3)")]
    public void The_word_in_gives_the_flood_model_of_Lebreton_et_al(string definition)
    {
        var run = Markc.Succeed("fit", Dipper, "--define", definition, "-m", "Phi(~wet) p(~1)", "--format", "json");
        Assert.Equal(660.10, run.Json.GetProperty("models")[0].GetProperty("m2ll").GetDouble(), 0.005);
    }

    [Fact]
    public void The_gap_that_a_batch_file_leaves_is_explained()
    {
        var run = Markc.Run("fit", Dipper, "--define", "wet = time  2:3", "-m", "Phi(~wet) p(~1)");
        Assert.Contains("which a Windows batch file drops", run.Error, StringComparison.Ordinal);
    }
}
