using Marked.Compat.Formats;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Jobs;

/// <summary>Runs a job of any kind, shows its messages and results on the terminal, and returns the exit status.</summary>
internal static class JobRunner
{
    public static int Run(JobRequest request, Terminal terminal)
    {
        using var silence = request.IsQuiet ? terminal.Clock?.Pause() : null;
        var kind = request.Job.Identify();
        if (kind == JobKind.Mark)
        {
            return RunMark(request, terminal);
        }

        WarnOfMarkOptions(request, terminal);
        return kind == JobKind.Release && request.Format == OutputFormat.Text
            ? ListRelease(request.Job.ReadRelease(), terminal)
            : Show(request.Job.Run(terminal.Cancellation), request.Format, terminal);
    }

    public static int Show(JobResults results, OutputFormat format, Terminal terminal)
    {
        var report = new JobReport(results);
        results.Notes.ToList().ForEach(terminal.Note);
        report.Warnings(format).ToList().ForEach(terminal.Warn);
        report.Write(terminal.Out, format);
        return results.Converged ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static int RunMark(JobRequest request, Terminal terminal)
    {
        var batch = request.Job.ReadMark(request.Release, request.Conventions);
        batch.Warnings.ToList().ForEach(terminal.Warn);
        if (!request.IsQuiet)
        {
            batch.Notes.ToList().ForEach(terminal.Note);
        }

        var results = request.IsQuiet
            ? batch.Run(request.Options, finished: null, terminal.Cancellation)
            : terminal.WithProgress("Fitting", batch.ModelCount, finished => batch.Run(request.Options, finished, terminal.Cancellation));
        results.Warnings.ToList().ForEach(terminal.Warn);
        if (request.CovariancePath is { } covariances)
        {
            results.WriteCovariances(covariances, terminal.Cancellation);
        }

        if (request.ResidualPath is { } residuals)
        {
            results.WriteResiduals(residuals, terminal.Cancellation);
        }

        new MarkReport(results) { Table = request.Table }.Write(terminal.Out, request.Format);
        return results.Converged ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static int ListRelease(ReleaseJob job, Terminal terminal)
    {
        job.Warnings.ToList().ForEach(terminal.Warn);
        job.WriteListing(terminal.Out, terminal.Cancellation);
        return ExitStatus.Done;
    }

    private static void WarnOfMarkOptions(JobRequest request, Terminal terminal)
    {
        var hasConventions = request.Release != MarkRelease.Newest || request.Conventions != new StudyConventions();
        if (hasConventions || request is not { CovariancePath: null, ResidualPath: null, Table: null, Options.Starts: null })
        {
            terminal.Warn("This is not a MARK job, so it has no covariance or residual file, "
                + "and the options for tables, starts, Fletcher's formula and MARK's conventions do not apply.");
        }
    }
}
