using System.Runtime.CompilerServices;

namespace Coloring.Solver.Simd;

/// <summary>
/// Zeroed, pinned memory that starts on a cache line. The pointer is good while the buffer is reachable.
/// </summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _storage;
    private readonly int _length;

    public AlignedBuffer(int length)
    {
        _length = length;
        _storage = GC.AllocateArray<T>(length + (CacheLine / sizeof(T)), pinned: true);
        Pointer = (T*)(((nint)Unsafe.AsPointer(ref _storage[0]) + CacheLine - 1) & -CacheLine);
    }

    public T* Pointer { get; }

    public Span<T> Span => new(Pointer, _length);
}
