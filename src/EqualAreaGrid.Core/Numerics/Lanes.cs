// As many doubles as one SIMD instruction takes. The class Simd has their operations.
#if NET
global using Lanes = System.Numerics.Vector<double>;
#else
global using Lanes = double;
#endif
