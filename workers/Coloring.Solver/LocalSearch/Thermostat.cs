using Coloring.Solver.Contract;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Finds an annealing's temperature. The useful one lies just under the point where the conflicts collapse, which is
/// 0.15 on some graphs and 2 on others. So it heats until the coloring melts, cools until it freezes, and repeats
/// that ever more slowly. It lingers where the conflicts swing most for their number, which is at the collapse.
/// A melted coloring still keeps the flaws of its classes. So when a slow cooling ends near a valid coloring, a flash
/// of heat scrambles it, and new classes form while the temperature is held just under the collapse.
/// </summary>
internal sealed unsafe class Thermostat
{
    /// <summary>A power of two. <see cref="Rises"/> has 64 more, so that 64 can be read from any place.</summary>
    public const int RiseCount = 1 << 12;

    // The numbers below come from cooling curves of random, Leighton, Latin square and max-cut graphs.
    private const double FirstTemperature = 0.2;
    private const double Coldest = 0.05;
    private const double Hottest = 30;
    private const double Heating = 1.06;
    private const double Cooling = 0.98;
    private const double MinLingering = 1.0 / 32;
    private const int MinSamples = 100;
    private const int FewConflicts = 15;

    // New classes need time to form, so only a cooling this many times slower than the first is followed by a hold.
    private const int SlownessForHold = 128;
    private const int StepsPerHold = 80;
    private const int WidthOfHeldSwings = 18;

    // A melted coloring has a fifth more conflicts than the best, and one more for every twenty vertices.
    private const double MeltedPerConflict = 0.2;
    private const double MeltedPerVertex = 0.05;

    private static readonly float[] UnitRises = FixedUnitRises();

    private readonly AlignedBuffer<byte> _rises = new(RiseCount + 64);
    private readonly int _vertexCount;
    private readonly long _firstStepWork;
    private long _stepWork;
    private long _stepEnd;
    private Phase _phase = Phase.Heating;
    private int _fewestEver = int.MaxValue;
    private double _widestSwing;

    // The coldest at which this cooling's swings could still clear a few conflicts.
    private double _holdTemperature;

    // The conflicts seen since the temperature last changed.
    private long _total;
    private int _samples;
    private int _fewest = int.MaxValue;

    public Thermostat(int vertexCount)
    {
        _vertexCount = vertexCount;
        _firstStepWork = (100 * Effort.Microsecond) + (50L * vertexCount);
        _stepWork = _firstStepWork;
        SetTemperature(FirstTemperature);
    }

    private enum Phase
    {
        Heating,
        Cooling,
        Flash,
    }

    public double Temperature { get; private set; }

    /// <summary>Random draws of the largest rise in conflicts to accept. Each is below 128.</summary>
    public byte* Rises => _rises.Pointer;

    /// <summary>Takes the walk's work so far and its conflicts now, at each iteration.</summary>
    public void Observe(long work, int conflicts)
    {
        _total += conflicts;
        _samples++;
        _fewest = Math.Min(_fewest, conflicts);
        if (work >= _stepEnd && _samples >= MinSamples)
        {
            _stepEnd = work + NextStep();
        }
    }

    private static float[] FixedUnitRises()
    {
        var rises = Array.ConvertAll(new RandomSource(0).DrawUnitRises(RiseCount), rise => (float)rise);
        return [.. rises, .. rises.AsSpan(0, 64)];
    }

    /// <summary>Changes the temperature, and returns the work to spend at the new one.</summary>
    private long NextStep()
    {
        var mean = (double)_total / _samples;
        var swing = mean - _fewest;
        _fewestEver = Math.Min(_fewestEver, _fewest);
        _total = 0;
        _samples = 0;
        _fewest = int.MaxValue;
        return _phase switch
        {
            Phase.Heating => Heat(mean),
            Phase.Cooling => Cool(mean, swing),
            _ => Hold(),
        };
    }

    private long Heat(double mean)
    {
        var excess = (MeltedPerConflict * _fewestEver) + (MeltedPerVertex * _vertexCount);
        var melted = _fewestEver + Math.Min(_vertexCount / 2.0, excess);
        _phase = mean < melted && Temperature < Hottest ? Phase.Heating : Phase.Cooling;
        _holdTemperature = Temperature;
        _widestSwing = double.Epsilon;
        SetTemperature(Temperature * Heating);
        return Math.Max(_firstStepWork, (long)(MinLingering * _stepWork));
    }

    private long Cool(double mean, double swing)
    {
        var isFrozen = swing < 0.5 || Temperature < Coldest;
        if (isFrozen)
        {
            var mayHold = _fewestEver < FewConflicts && _stepWork >= SlownessForHold * _firstStepWork;
            _phase = mayHold ? Phase.Flash : Phase.Heating;
            SetTemperature(mayHold ? Hottest : Temperature);
            _stepWork *= 2;
            return _firstStepWork;
        }

        _holdTemperature = swing >= WidthOfHeldSwings ? Temperature : _holdTemperature;

        // The added conflicts keep the swings of a nearly frozen handful from looking large.
        var relativeSwing = swing / (mean + FewConflicts);
        _widestSwing = Math.Max(_widestSwing, relativeSwing);
        SetTemperature(Temperature * Cooling);

        // Near a valid coloring only the swings that may reach it matter. Far from one, the whole cooling does.
        var focus = _fewestEver < FewConflicts ? 4 : 1;
        return (long)(_stepWork * Math.Max(MinLingering, Math.Pow(relativeSwing / _widestSwing, focus)));
    }

    private long Hold()
    {
        _phase = Phase.Heating;
        SetTemperature(_holdTemperature);
        return StepsPerHold * _stepWork;
    }

    private void SetTemperature(double temperature)
    {
        Temperature = temperature;
        var rises = _rises.Span;
        for (var index = 0; index < rises.Length; index++)
        {
            rises[index] = (byte)Math.Min(sbyte.MaxValue, (int)(UnitRises[index] * (float)temperature));
        }
    }
}
