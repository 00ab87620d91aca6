namespace RideHailing.Core.Evidence;

/// <summary>Some cells of one page, as they travel or are stored.</summary>
/// <param name="Page">The page that they belong to.</param>
/// <param name="Cells">In any order. Nobody changes the array.</param>
internal sealed record PageCells(PageId Page, Cell[] Cells);
