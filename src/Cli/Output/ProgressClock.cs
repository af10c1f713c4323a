namespace Marked.Compat.Cli.Output;

/// <summary>
/// Writes a line at intervals for as long as a command runs, so that no work is silent, whether or not it has announced itself
/// as a stage. It has a thread of its own, because the work may fill the thread pool.
/// </summary>
internal sealed class ProgressClock : IDisposable
{
    private readonly TextWriter _log;
    private readonly TimeSpan _interval;
    private readonly long _start = TimeProvider.System.GetTimestamp();
    private readonly ManualResetEventSlim _stopped = new(initialState: false, spinCount: 0);
    private readonly Thread _thread;
    private volatile Stage _stage = new("Working", steps: 1);
    private int _pauses;

    public ProgressClock(TextWriter log, TimeSpan interval)
    {
        _log = log;
        _interval = interval;
        _thread = new Thread(Tick) { IsBackground = true };
        _thread.Start();
    }

    public static TimeSpan UsualInterval { get; } = TimeSpan.FromSeconds(2);

    /// <summary>Names the work while <paramref name="work"/> runs. That calls its argument once for each finished step, from any thread.</summary>
    public T During<T>(string description, int steps, Func<Action, T> work)
    {
        var outer = _stage;
        var stage = new Stage(description, steps);
        _stage = stage;
        try
        {
            return work(stage.FinishStep);
        }
        finally
        {
            _stage = outer;
        }
    }

    /// <summary>Writes nothing until the result is disposed.</summary>
    public Silence Pause()
    {
        Interlocked.Increment(ref _pauses);
        return new Silence(this);
    }

    /// <summary>Stops the clock. No line follows.</summary>
    public void Dispose()
    {
        _stopped.Set();
        _thread.Join();
        _stopped.Dispose();
    }

    private void Tick()
    {
        try
        {
            while (!_stopped.Wait(_interval))
            {
                if (Volatile.Read(ref _pauses) == 0)
                {
                    _log.WriteLine(_stage.Describe(TimeProvider.System.GetElapsedTime(_start)));
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A log that cannot be written is no reason to lose the results.
        }
    }

    /// <summary>A pause of the clock.</summary>
    public readonly struct Silence(ProgressClock clock) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref clock._pauses);
    }

    private sealed class Stage(string description, int steps)
    {
        private int _done;

        public void FinishStep() => Interlocked.Increment(ref _done);

        public string Describe(TimeSpan elapsed)
        {
            var count = steps < 2 ? "" : Invariant($"{Volatile.Read(ref _done)} of {steps}, ");
            return Invariant($"{description}: {count}{elapsed.TotalSeconds:F0} s so far");
        }
    }
}
