using MathNet.Numerics.RootFinding;
using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Costs;

/// <summary>One direction of a link. Its cost is jointly convex in flow and tracks.</summary>
internal sealed class LinkElement : Element
{
    /// <summary>Congestion is capped at e to this power, which keeps hopeless trial moves finite.</summary>
    public const double MostCongestion = 200;

    private readonly double _perTrack;
    private readonly double _running;
    private readonly double _freeFlowTime;
    private readonly double _trackVph;
    private readonly double _steepness;
    private readonly double _midpoint;

    /// <summary>The vehicles an hour per track at which another fraction of a track starts to pay.</summary>
    private readonly double _bestVphPerTrack;

    public LinkElement(Link link, CapacityParameters parameters, UnitCosts units)
    {
        _perTrack = link.LengthKm * units.TrackKm;
        _running = link.LengthKm * units.VehicleKm;
        _freeFlowTime = link.LengthKm / (link.HasSpeedKmh ? link.SpeedKmh : parameters.SpeedKmh) * units.VehicleHour;
        (_trackVph, _steepness, _midpoint) = (parameters.TrackCapacityVph, parameters.CongestionSteepness, parameters.CongestionMidpoint);

        // Setting the derivative by tracks to zero gives k u² exp(k (u − u₀)) = track cost / (capacity · time cost). Solved in ln u.
        var target = Math.Log(_perTrack / (_trackVph * _freeFlowTime * _steepness));
        var logUtilisation = Brent.FindRoot(log => 2 * log + _steepness * (Math.Exp(log) - _midpoint) - target, -80, 10, 1e-10, 200);
        _bestVphPerTrack = _trackVph * Math.Exp(logUtilisation);
    }

    public double BestVphPerTrack => _bestVphPerTrack;

    public double CostPerTrack => _perTrack;

    public override double Cost(double load, double capacity) =>
        _perTrack * (capacity - Existing) + (load > 0 ? load * (_running + _freeFlowTime * (1 + Congestion(load / (capacity * _trackVph)))) : 0);

    public override double BestCapacity(double load) => Math.Max(Floor, load / _bestVphPerTrack);

    public override CostCurve ContinuousCurve() => new Continuous(this, Floor);

    public override double BestWholeCapacity(double load) =>
        BestCapacity(load) is var best && best > Floor && Cost(load, Math.Ceiling(best)) < Cost(load, Math.Floor(best)) ? Math.Ceiling(best) : Math.Floor(best);

    public override CostCurve WholeCurve() => new FormulaCurve(
        load => BestCapacity(load) is var best && best > Floor ? Math.Min(Cost(load, Math.Floor(best)), Cost(load, Math.Ceiling(best))) : Cost(load, Floor),
        load => Slope(load, BestWholeCapacity(load)));

    public override CostCurve FixedCurve(double capacity) =>
        capacity > 0 ? new FormulaCurve(load => Cost(load, capacity), load => Slope(load, capacity)) : FormulaCurve.Closed;

    public override PriceCurve PrivateCurve(double capacity) =>
        capacity > 0 ? new PriceFormula(load => _running + _freeFlowTime * (1 + Congestion(load / (capacity * _trackVph)))) : FormulaCurve.Closed;

    /// <summary>The plane that touches the cost where each track has so many vehicles, and is nowhere above it.</summary>
    public (double PerVehicle, double PerTrack, double Constant) Tangent(double vphPerTrack) =>
        (Slope(vphPerTrack, 1), Cost(vphPerTrack, 1) + _perTrack * Existing - vphPerTrack * Slope(vphPerTrack, 1), -_perTrack * Existing);

    private double Slope(double load, double capacity)
    {
        var utilisation = load / (capacity * _trackVph);
        return _running + _freeFlowTime * (1 + Congestion(utilisation) * (1 + _steepness * utilisation));
    }

    private double Congestion(double utilisation) => Math.Exp(Math.Min(MostCongestion, _steepness * (utilisation - _midpoint)));

    /// <summary>Convex while the floor has room, and a straight line from where tracks are added.</summary>
    private sealed class Continuous(LinkElement link, double floor) : CostCurve
    {
        private readonly double _fullLoad = floor * link._bestVphPerTrack;
        private readonly double _fullCost = link.Cost(floor * link._bestVphPerTrack, floor);
        private readonly double _slope = link.Slope(link._bestVphPerTrack, 1);

        public override double Cost(double load) => load < _fullLoad ? link.Cost(load, floor) : _fullCost + _slope * (load - _fullLoad);

        public override double Slope(double load) => load < _fullLoad ? link.Slope(load, floor) : _slope;
    }
}
