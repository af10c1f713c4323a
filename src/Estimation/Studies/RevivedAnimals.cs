using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Studies;

/// <summary>Data in which the histories that go on after a death have been made fit for a likelihood.</summary>
/// <param name="Data">The data to fit.</param>
/// <param name="Warning">What was done, and to which records; null if there were none.</param>
internal sealed record RevivedAnimals(EncounterData Data, string? Warning)
{
    public static RevivedAnimals Settle(EncounterData data, EncounterProcess process, AfterDeath rule)
    {
        bool IsRevived(EncounterRecord record) => Revivals.Find(record.History) >= 0;
        var revived = rule == AfterDeath.Refuse || !process.ReportsDeaths ? [] : data.Records.Where(IsRevived).ToList();
        if (revived.Count == 0)
        {
            return new RevivedAnimals(data, Warning: null);
        }

        EncounterRecord Settled(EncounterRecord record) =>
            rule == AfterDeath.End ? Revivals.End(record) : record with { History = Revivals.Replace(record.History, process.CodeOfFalseDeath) };
        var settled = data with { Records = [.. data.Records.Select(record => IsRevived(record) ? Settled(record) : record)] };
        var animals = NumberText.Counted(revived.Sum(record => record.Animals), "animal is", "animals are");
        var places = Wording.List([.. revived.Select(record => $"{record.History} ({data.Locate(record)})").Distinct()]);
        var warning = $"SEEN AFTER DEATH: {animals} reported dead and then met again: {places}. {Treatment(rule, process.CodeOfFalseDeath)} "
            + "One of the two records is wrong, so correct the data before trusting the estimates.";
        return new RevivedAnimals(settled, warning);
    }

    private static string Treatment(AfterDeath rule, char code) => (rule, code) switch
    {
        (AfterDeath.End, _) => "All that follows the death is left out.",
        (_, '0') => "The death is left out. MARK accepts such data, but no listing confirms that it reads them so.",
        (_, '1') => "The death and the later intervals all count. MARK accepts such data, but no listing confirms that it reads them so.",
        _ => "As in MARK, the report of death is taken for a resighting.",
    };
}
