namespace Marked.Compat.Formats.Sheets;

/// <summary>Where a cell's text stands in a <see cref="CellStore"/>.</summary>
internal readonly record struct CellSlice(int Start, int Length);
