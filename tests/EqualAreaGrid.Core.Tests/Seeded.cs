namespace EqualAreaGrid.Tests;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.
    /// </summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> property, int count = 300)
    {
        var random = new PCG(stream: 1992, seed: 2019);
        for (int i = 0; i < count; i++)
        {
            string seed = random.ToString();
            cases.Generate(random, null, out _);
            cases.Sample(property, seed: seed, iter: 1, threads: 1);
        }
    }
}
