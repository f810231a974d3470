// As many numbers as one instruction takes. Lane has their operations.
#if NET
global using Lanes = System.Numerics.Vector<double>;
#else
global using Lanes = double;
#endif
