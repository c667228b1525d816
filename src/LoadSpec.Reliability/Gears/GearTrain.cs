namespace LoadSpec.Reliability.Gears;

/// <summary>Stages in series, from the motor to the output. Each wheel shares a shaft with the next pinion.</summary>
public sealed class GearTrain
{
    private const int MaxStages = 20;

    /// <exception cref="InputException">A value is missing or out of range, or a stage cannot be cut or will not run.</exception>
    public GearTrain(IReadOnlyList<GearStage> stages, Iso6336Edition edition = Iso6336Edition.Of2019)
    {
        InputPath root = InputPath.Root;
        root.Known("edition", edition);
        if (stages.Count == 0)
        {
            throw root.Missing("stage", "a stage for each mesh, from the motor to the output");
        }

        if (stages.Count > MaxStages)
        {
            throw root.In("stage", MaxStages).Error($"a train may have {MaxStages} stages at most. Rate it in parts.");
        }

        GearMesh[] meshes = [.. stages.Select((stage, i) => new GearMesh(StageRanges.Checked(stage, root.In("stage", i)), i + 1, edition))];
        var driven = new DrivenStage[meshes.Length];
        double turns = 1, torque = 1;
        for (int i = meshes.Length - 1; i >= 0; i--)
        {
            turns *= meshes[i].Ratio;

            // The motor is taken to drive, so that losses add to the torque upstream. A load that drives the motor would lower it.
            torque /= meshes[i].Ratio * meshes[i].Stage.Efficiency;
            driven[i] = new DrivenStage(meshes[i], turns, torque);
        }

        Stages = driven;
    }

    /// <summary>Turns of the motor for one of the output.</summary>
    public double Ratio => Stages[0].PinionTurns;

    /// <summary>Turns of each gear for one of the output, in the order of <see cref="GearTrainDamage.Gears"/>.</summary>
    public IReadOnlyList<double> GearTurns =>
        [.. Stages.SelectMany(stage => (double[])[stage.TurnsOf(stage.Mesh.Pinion), stage.TurnsOf(stage.Mesh.Wheel)])];

    internal IReadOnlyList<DrivenStage> Stages { get; }
}

/// <summary>A stage in its train: the turns and torque of its pinion, for one turn and one N·m at the output.</summary>
internal sealed record DrivenStage(GearMesh Mesh, double PinionTurns, double PinionTorque)
{
    public double TurnsOf(GearGeometry gear) => gear == Mesh.Pinion ? PinionTurns : PinionTurns / Mesh.Ratio;

    public MeshLoad At(double outputTorqueNm, double outputRpm, bool isNominal) =>
        new(Mesh, outputTorqueNm * PinionTorque, outputRpm * PinionTurns, isNominal);
}
