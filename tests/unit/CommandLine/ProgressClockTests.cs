using System.Collections.Concurrent;
using System.Text;

namespace Marked.Compat.UnitTests;

public sealed class ProgressClockTests
{
    [Fact]
    public void Work_within_a_stage_and_outside_any_is_reported()
    {
        using var log = new Log();
        using var clock = new ProgressClock(log, TimeSpan.FromMilliseconds(5));
        log.WaitFor("Working: ");
        var line = clock.During("Fitting", steps: 3, finished =>
        {
            finished();
            clock.During("Reading", steps: 1, _ => log.WaitFor("Reading: "));
            return log.WaitFor("Fitting: ");
        });
        Assert.Matches(@"^Fitting: 1 of 3, \d+ s so far$", line);
        Assert.Matches(@"^Working: \d+ s so far$", log.WaitFor("Working: "));
    }

    [Fact]
    public void A_paused_clock_is_silent_until_the_pause_ends()
    {
        using var log = new Log();
        using var clock = new ProgressClock(log, TimeSpan.FromMilliseconds(5));
        using (clock.Pause())
        {
            clock.During("Serving", steps: 1, _ => SpinWait.SpinUntil(() => false, millisecondsTimeout: 50));
        }

        log.WaitFor("Working: ");

        // A line that was on its way as the pause began may still arrive.
        Assert.InRange(log.Seen.Count(line => line.StartsWith("Serving", StringComparison.Ordinal)), 0, 1);
    }

    private sealed class Log : TextWriter
    {
        private readonly BlockingCollection<string> _lines = [];

        public List<string> Seen { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => _lines.Add(value ?? "");

        public string WaitFor(string start)
        {
            do
            {
                Assert.True(_lines.TryTake(out var line, TimeSpan.FromMinutes(1)), $"No line began with '{start}'.");
                Seen.Add(line);
            }
            while (!Seen[^1].StartsWith(start, StringComparison.Ordinal));
            return Seen[^1];
        }

        protected override void Dispose(bool disposing)
        {
            _lines.Dispose();
            base.Dispose(disposing);
        }
    }
}
