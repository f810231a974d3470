using System.Numerics;

namespace EqualAreaGrid.Harmonics;

/// <summary>Collects the coefficients of one group as they are read, in any order. Absent coefficients are 0.</summary>
internal sealed class CoefficientSet(object?[] labels)
{
    private readonly Dictionary<int, Complex> _terms = [];

    public object?[] Labels => labels;

    public int MaxDegree { get; private set; }

    public int Count => _terms.Count;

    public void Add(int degree, int order, Complex term)
    {
        int key = degree * (Coefficients.MaxSupportedDegree + 1) + order;
        if (_terms.ContainsKey(key))
        {
            const string Advice = "To keep several fields apart, put a column that names each before Degree.";
            throw new GridException(ErrorId.InvalidArgument, $"Degree {degree}, order {order} comes twice. {Advice}");
        }

        _terms.Add(key, term);
        MaxDegree = Math.Max(MaxDegree, degree);
    }

    public Coefficients ToCoefficients()
    {
        var coefficients = new Coefficients(MaxDegree);
        foreach (var term in _terms)
        {
            int degree = Math.DivRem(term.Key, Coefficients.MaxSupportedDegree + 1, out int order);
            coefficients[degree, order] = term.Value;
        }

        return coefficients;
    }
}
