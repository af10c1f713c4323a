namespace Marked.Compat.Estimation.Likelihood;

/// <summary>Summaries of individual covariates over all the animals that have a value.</summary>
internal static class CovariateSummary
{
    /// <summary>The mean and the sample standard deviation, each record weighing as many animals as it holds.</summary>
    public static (double Mean, double Deviation) Moments(Study study, int covariate) => Moments(study, [covariate])[0];

    /// <summary>The same for several covariates, in one pass over the records.</summary>
    public static (double Mean, double Deviation)[] Moments(Study study, ImmutableArray<int> covariates)
    {
        var sums = new RunningMoments[covariates.Length];
        foreach (var record in study.Data.Records)
        {
            for (var i = 0; i < sums.Length && record.Count != 0; i++)
            {
                sums[i].Add(record.Covariates[covariates[i]], record.Animals);
            }
        }

        return Array.ConvertAll(sums, sum => sum.Result);
    }

    private struct RunningMoments
    {
        private double _animals;
        private double _mean;
        private double _squares;

        public readonly (double Mean, double Deviation) Result => (_mean, _animals > 1 ? Math.Sqrt(_squares / (_animals - 1)) : 0);

        public void Add(double value, double animals)
        {
            if (!double.IsNaN(value))
            {
                _animals += animals;
                var offset = value - _mean;
                _mean += offset * animals / _animals;
                _squares += animals * offset * (value - _mean);
            }
        }
    }
}
