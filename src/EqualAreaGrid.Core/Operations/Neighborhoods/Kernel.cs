namespace EqualAreaGrid.Neighborhoods;

/// <summary>How much a neighbour weighs, by its distance.</summary>
internal enum Kernel
{
    Flat,
    Gaussian,
}
