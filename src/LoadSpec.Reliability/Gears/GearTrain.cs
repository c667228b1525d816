namespace LoadSpec.Reliability.Gears;

/// <summary>Stages in series, from the motor to the output. Each wheel shares a shaft with the next pinion.</summary>
internal sealed class GearTrain
{
    public const int MaxStages = 20;

    public GearTrain(IReadOnlyList<GearMesh> meshes)
    {
        var stages = new DrivenStage[meshes.Count];
        double turns = 1, torque = 1;
        for (int i = meshes.Count - 1; i >= 0; i--)
        {
            turns *= meshes[i].Ratio;

            // The motor is taken to drive, so that losses add to the torque upstream. A load that drives the motor would lower it.
            torque /= meshes[i].Ratio * meshes[i].Stage.Efficiency;
            stages[i] = new DrivenStage(meshes[i], turns, torque);
        }

        Stages = stages;
    }

    public IReadOnlyList<DrivenStage> Stages { get; }

    /// <summary>Turns of the motor for one of the output.</summary>
    public double Ratio => Stages[0].PinionTurns;
}

/// <summary>A stage in its train: the turns and torque of its pinion, for one turn and one N·m at the output.</summary>
internal sealed record DrivenStage(GearMesh Mesh, double PinionTurns, double PinionTorque)
{
    public double TurnsOf(GearGeometry gear) => gear == Mesh.Pinion ? PinionTurns : PinionTurns / Mesh.Ratio;

    public MeshLoad At(double outputTorqueNm, double outputRpm, bool isNominal) =>
        new(Mesh, outputTorqueNm * PinionTorque, outputRpm * PinionTurns, isNominal);
}
