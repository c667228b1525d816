namespace LoadSpec.Reliability.Prediction.Rotors;

/// <summary>Finds a rotor's response, or says why there is none to trust.</summary>
internal static class RotorSolver
{
    private const double NearCritical = 0.15;

    /// <summary>A double has 16 digits, and this leaves five for the softest part.</summary>
    private const double WidestStiffnessRatio = 1e11;

    public static RotorResponse Solve(Rotor rotor, double speedRpm, InputPath at)
    {
        RotorRanges.Check(rotor, at);
        RatedBearing.CheckSpeed(speedRpm, at);
        if (rotor.NodesM().Skip(Rotor.MostElements + 1).Any())
        {
            throw at.Error(
                "longest_element_mm", $"the shaft may have {Rotor.MostElements} elements at most. Allow longer ones, or join sections.");
        }

        // The sweep is worked out later, when the caller's list may have changed.
        rotor = rotor with { Unbalances = [.. rotor.Unbalances] };
        var model = new RotorModel(rotor);
        if (rotor.Supports.DistinctBy(support => model.XAt(support.AtM)).Count() < 2)
        {
            throw at.Error("bearing", "the shaft is free to tip. Give it a [[rotor.bearing]] at two places or more.");
        }

        if (model.StiffestShaftNPerM > WidestStiffnessRatio * rotor.SoftestNPerM)
        {
            throw at.Error("an element is so much stiffer than the softest part that rounding would spoil the result. "
                + "Check the units, and move places that almost meet onto each other.");
        }

        const string Unsolved =
            "the rotor has no steady response. Check the units, and give the bearings damping if it runs at a critical speed.";
        try
        {
            var response = RotorResponse.Of(rotor, model, speedRpm);
            return response.Bearings.All(bearing => double.IsFinite(bearing.EquivalentLoadN)) ? response : throw at.Error(Unsolved);
        }
        catch (Exception fault) when (fault is ArgumentException or MathNet.Numerics.NonConvergenceException)
        {
            // MathNet's words for a matrix that is not positive definite, and for eigenvalues that it cannot find.
            throw at.Error(Unsolved);
        }
    }

    public static IEnumerable<string> Warnings(RotorResponse rotor)
    {
        foreach (BearingLife life in rotor.Bearings.Where(life => !life.IsRated))
        {
            yield return $"Bearing \"{life.Name}\" has no dynamic_rating_n, so it has no life and is left out of the reliability.";
        }

        foreach (double critical in rotor.CriticalSpeedsRpm.Where(rpm => Math.Abs(rotor.SpeedRpm - rpm) < NearCritical * rpm).Take(1))
        {
            yield return $"Rotor \"{rotor.Name}\" runs within {Figures.Percent(NearCritical)} of a critical speed, "
                + $"{Figures.Round(critical)} rpm. Its bearing loads and lives then hang on the exact stiffness and damping.";
        }
    }
}
