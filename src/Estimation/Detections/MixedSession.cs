namespace Marked.Compat.Estimation.Detections;

/// <summary>A closed session whose animals fall into classes. Without heterogeneity there is one class.</summary>
/// <param name="heterogeneity">The classes.</param>
/// <param name="parameters">The animal's parameters.</param>
/// <param name="spread">The position of the PIM that describes the classes.</param>
/// <param name="modelOf">The capture model of a class.</param>
internal sealed class MixedSession(Heterogeneity heterogeneity, GroupParameters parameters, int spread, Func<int, ClosedSession> modelOf) : ISession
{
    private readonly ClosedSession?[] _models = new ClosedSession?[heterogeneity.AnyClass + 1];

    /// <inheritdoc cref="ClosedSession.Sampled"/>
    public MixedSession Sampled(string history) => history.Contains('.', StringComparison.Ordinal)
        ? new MixedSession(heterogeneity, parameters, spread, member => Model(member).Sampled(history))
        : this;

    public Term Probability(string history) => Mix(model => model.Probability(history));

    public Term NeverCaught() => Mix(model => model.NeverCaught());

    public Term CaughtAtAll() => Mix(model => model.CaughtAtAll());

    /// <summary>Draws a class.</summary>
    public ClosedSession DrawClass(Random random) => Model(random.Choose(heterogeneity.Classes, Share));

    /// <summary>Draws a history that has a capture.</summary>
    public string SimulateCaught(Random random)
    {
        var caught = CaughtAtAll();
        var chosen = random.Choose(heterogeneity.Classes, member => Share(member) * Model(member).CaughtAtAll() / caught);
        return Model(chosen).Simulate(random, givenCaught: true);
    }

    private ClosedSession Model(int member) => _models[member] ??= modelOf(member);

    private Term Share(int member) => heterogeneity.Share(parameters, spread, member);

    private Term Mix(Func<ClosedSession, Term> probability) => heterogeneity.Mean(parameters, spread, member => probability(Model(member)));
}
