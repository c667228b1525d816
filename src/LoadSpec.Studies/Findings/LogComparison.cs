using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Files;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Findings;

/// <summary>Compares what all surfaces of a log share with the rest of its mission: its airspeed, its flights and its samples.</summary>
internal static class LogComparison
{
    // Below the least factor between two units that are mixed up: 1.85, from km/h to knots.
    private const double AirspeedFactor = 1.6;
    private const double KnotMps = 1852.0 / 3600;

    // A log that starts this late holds no taxi and no control check.
    private const double ShortestGroundS = 15;

    public static IEnumerable<Draft> Of(SurfaceFleet[] surfaces) =>
        new[] { Airspeed(surfaces), PartFlights(surfaces), Overlaps(surfaces) }.OfType<Draft>();

    private static Draft? Airspeed(SurfaceFleet[] surfaces)
    {
        if (Outliers.ByFactor(surfaces[0], log => log.Profile.AirspeedMps, AirspeedFactor) is not [var worst, ..] odd)
        {
            return null;
        }

        string[] logs = [.. odd.Select(one => one.Log.Name)];
        return new Draft(
            FindingKind.Airspeed,
            logs,
            $"its airspeed in flight is {Figures.Round(worst.Value / KnotMps, 3)} kt, {Figures.Round(worst.Value / worst.Usual, 2)} times "
                + $"the fleet's {Figures.Round(worst.Usual / KnotMps, 3)} kt, and the torque goes with its square.",
            "Check the log's unit: m/s labelled kt gives 0.51, and km/h 1.85. Give another kind of flight a [[mission]] of its own.")
        {
            Key = "channels.airspeed",
            Effect = Draft.Largest(surfaces.Where(one => one.Actuator.Model == TorqueModel.Aerodynamic).Select(one => one.Without(logs))),
        };
    }

    private static Draft? PartFlights(SurfaceFleet[] surfaces)
    {
        SurfaceFleet fleet = surfaces[0];
        string? Lack(FlightLoads one) => one.Flight switch
        {
            { BeginsInAir: true, EndsInAir: true } => "begins and ends in the air",
            { BeginsInAir: true } => "begins in the air",
            { EndsInAir: true } => "ends in the air",
            Flight { StartS: < ShortestGroundS } when fleet.CountsGround => "begins at lift-off",
            _ => null,
        };

        HashSet<string?> hasWhole = [];
        List<Part> cut = [];
        foreach (FlightLoads one in fleet.Service.Flights)
        {
            if (Lack(one) is { } lack)
            {
                cut.Add(new Part(one.Log, one.Mission, one.Hours, lack));
            }
            else if (one.Number > 0)
            {
                hasWhole.Add(one.Mission);
            }
        }

        bool IsPart(FlightLoads one) => Lack(one) is not null && hasWhole.Contains(one.Mission);
        if (cut.Where(one => hasWhole.Contains(one.Mission)).OrderByDescending(one => one.Hours).ToArray() is not [var longest, ..] parts)
        {
            return null;
        }

        return new Draft(
            FindingKind.PartFlight,
            [.. parts.Select(one => one.Log).Distinct()],
            $"a flight with {Figures.Percent(longest.Hours / fleet.Service.Hours)} of the hours {longest.Lack}, where others are whole. "
                + "It lacks the ground part or a take-off or landing, which often carry the damage.",
            "Give the whole flight, or leave such logs out.")
        {
            Supposing = "On whole flights alone",
            Effect = Draft.Largest(surfaces.Select(surface => surface.Of(one => !IsPart(one)))),
        };
    }

    /// <summary>The effect takes what is shared evenly out of the shorter log of each pair.</summary>
    private static Draft? Overlaps(SurfaceFleet[] surfaces)
    {
        FleetLog[] later = [.. surfaces[0].Logs.Where(log => log.Profile.Overlap is not null)
            .OrderByDescending(log => log.Profile.Overlap!.Seconds)];
        if (later is not [var worst, ..])
        {
            return null;
        }

        Dictionary<string, double> durationsS = surfaces[0].Logs.ToDictionary(log => log.Name, log => log.Profile.DurationS), kept = [];
        foreach (FleetLog log in later)
        {
            (string other, double sharedS) = log.Profile.Overlap!;
            string shorter = durationsS.GetValueOrDefault(other, double.MaxValue) < durationsS[log.Name] ? other : log.Name;
            kept[shorter] = Math.Max(0, kept.GetValueOrDefault(shorter, 1) - (sharedS / durationsS[shorter]));
        }

        FlightLoads Trimmed(FlightLoads one) => !kept.TryGetValue(one.Log, out double share) ? one : one with
        {
            Hours = share * one.Hours,
            Cycles = [.. one.Cycles.Select(cycles => share * cycles)],
            Damage = [.. one.Damage.Select(damage => share * damage)],
        };

        return new Draft(
            FindingKind.Overlap,
            [.. later.SelectMany(log => (string[])[log.Name, log.Profile.Overlap!.Log]).Distinct()],
            $"it overlaps {worst.Profile.Overlap!.Log}: both hold the same {Figures.Round(worst.Profile.Overlap.Seconds, 3)} s, which "
                + "are counted twice.",
            "Keep one of the two, or cut what they share out of one.")
        {
            Told = 2,
            Supposing = "With that counted once",
            Effect = Draft.Largest(surfaces.Select(surface => surface.Of(surface.Service.Flights.LazySelect(Trimmed), 1))),
        };
    }

    /// <summary>A flight that is not whole, and what it lacks.</summary>
    private sealed record Part(string Log, string? Mission, double Hours, string Lack);
}
