namespace Coloring.Solver.Simd;

/// <summary>
/// A vector of bytes or ints, of any width. Kernels are written once against this, and the JIT compiles a copy for
/// each width. A mask is a vector whose lanes are all ones or all zeros.
/// </summary>
internal unsafe interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator >>>(TSelf value, int shift);

    static abstract TSelf Load(T* source);

    static abstract void Store(T* destination, TSelf value);

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf EqualMask(TSelf left, TSelf right);

    /// <summary>Bit i is set where lane i is equal.</summary>
    static abstract ulong EqualBits(TSelf left, TSelf right);

    /// <summary>The mask whose lane i is set where bit <paramref name="first"/> + i is; Count divides first.</summary>
    static abstract TSelf LoadBitsAsMask(ulong* bits, nint first);

    /// <summary>For byte lanes below 16: the table's byte at each lane's index.</summary>
    static abstract TSelf Lookup(byte* sixteenBytes, TSelf indices);

    static abstract T MinAcross(TSelf value);

    static abstract T SumAcross(TSelf value);
}
