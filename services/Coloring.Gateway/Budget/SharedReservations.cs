namespace Coloring.Gateway.Budget;

/// <summary>Reserves memory once for something that many calls hold, for as long as any of them does.</summary>
internal sealed class SharedReservations(MemoryBudget budget)
{
    private readonly Dictionary<object, (Reservation Memory, int Holders)> _shared = [];

    /// <summary>Holds the thing that a key stands for, until the result is disposed.</summary>
    /// <inheritdoc cref="Reservation.Hold"/>
    public IDisposable Join(object key, string owner, long bytes)
    {
        lock (_shared)
        {
            if (!_shared.TryGetValue(key, out var shared))
            {
                shared.Memory = budget.Open(owner);
                shared.Memory.Hold(MemoryUse.Output, bytes);
            }

            _shared[key] = (shared.Memory, shared.Holders + 1);
            return new Holder(this, key);
        }
    }

    private void Leave(object key)
    {
        lock (_shared)
        {
            var (memory, holders) = _shared[key];
            if (holders > 1)
            {
                _shared[key] = (memory, holders - 1);
                return;
            }

            _shared.Remove(key);
            memory.Dispose();
        }
    }

    private sealed class Holder(SharedReservations all, object key) : IDisposable
    {
        public void Dispose() => all.Leave(key);
    }
}
