namespace EqualAreaGrid.Healpix;

/// <summary>
/// A HEALPix cell in the projection plane, where cells are squares standing on a corner. Each quarter of longitude is
/// cut by two families of diagonal lines into strips 0 to 2 Nside − 1; a cell is where two strips cross.
/// </summary>
/// <param name="Quarter">The quarter of longitude: 0 for longitudes 0 to 90, and so on to 3.</param>
/// <param name="Up">The index of the strip, counted toward the north-east.</param>
/// <param name="Down">The index of the crossing strip, counted toward the south-east.</param>
internal readonly record struct Diamond(long Quarter, long Up, long Down);
