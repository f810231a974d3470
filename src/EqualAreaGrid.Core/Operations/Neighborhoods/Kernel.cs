namespace EqualAreaGrid.Neighborhoods;

/// <summary>How a neighbour's weight depends on its distance.</summary>
internal enum Kernel
{
    Flat,
    Gaussian,
}
