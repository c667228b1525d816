namespace LoadSpec.Reliability.Gears;

/// <summary>The endurance limits of ISO 6336-5:2016, for a 1 % probability of damage.</summary>
internal static class MaterialLimits
{
    /// <summary>σ_Hlim and σ_Flim; NaN where the material has no row, or its row needs a hardness and none is given.</summary>
    public static (double ContactMpa, double BendingMpa) Of(GearMaterial material)
    {
        double hv = material.HardnessHv ?? double.NaN;
        return (material.Kind, material.Quality) switch
        {
            (MaterialKind.CaseCarburized, MaterialQuality.Ml) => (1300, 312),
            (MaterialKind.CaseCarburized, MaterialQuality.Mq) =>
                (1500, material.Core switch { CarburizedCore.Hard => 500, CarburizedCore.HighHardenability => 461, _ => 425 }),
            (MaterialKind.CaseCarburized, MaterialQuality.Me) => (1650, 525),
            (MaterialKind.Nitrided, MaterialQuality.Ml) => (1125, 270),
            (MaterialKind.Nitrided, MaterialQuality.Mq) => (1250, 420),
            (MaterialKind.Nitrided, MaterialQuality.Me) => (1450, 468),
            (MaterialKind.NitridedThroughHardened, MaterialQuality.Ml) => (788, 258),
            (MaterialKind.NitridedThroughHardened, MaterialQuality.Mq) => (998, 363),
            (MaterialKind.NitridedThroughHardened, MaterialQuality.Me) => (1217, 432),
            (MaterialKind.NitroCarburized, MaterialQuality.Ml) => (650, 224),
            (MaterialKind.NitroCarburized, _) => (1.167 * hv + 425, 0.653 * hv + 94),
            (MaterialKind.InductionHardened, MaterialQuality.Ml) => (0.740 * hv + 602, 0.305 * hv + 76),
            (MaterialKind.InductionHardened, MaterialQuality.Mq) => (0.541 * hv + 882, 0.138 * Math.Min(hv, 570) + 290),
            (MaterialKind.InductionHardened, MaterialQuality.Me) => (0.505 * hv + 1013, 0.271 * hv + 237),
            (MaterialKind.ThroughHardened, MaterialQuality.Ml) => (1.313 * hv + 188, 0.423 * hv + 104),
            (MaterialKind.ThroughHardened, MaterialQuality.Mq) => (1.313 * hv + 373, 0.425 * hv + 187),
            (MaterialKind.ThroughHardened, MaterialQuality.Me) => (2.213 * hv + 260, 0.358 * hv + 231),
            (MaterialKind.ThroughHardenedCarbon, MaterialQuality.Ml) => (0.963 * hv + 283, 0.250 * hv + 108),
            (MaterialKind.ThroughHardenedCarbon, MaterialQuality.Mq) => (0.925 * hv + 360, 0.240 * hv + 163),
            (MaterialKind.ThroughHardenedCarbon, MaterialQuality.Me) => (0.838 * hv + 432, 0.283 * hv + 202),
            _ => (double.NaN, double.NaN),
        };
    }

    /// <summary>The surface hardness for which the row holds; null where there is no row.</summary>
    public static (double Min, double Max)? HardnessRangeHv(GearMaterial material) => material.Kind switch
    {
        MaterialKind.CaseCarburized => (material.Quality == MaterialQuality.Ml ? 600 : 660, 800),
        MaterialKind.Nitrided => (650, 900),
        MaterialKind.NitridedThroughHardened => (450, 650),
        MaterialKind.NitroCarburized => (300, 450),
        MaterialKind.InductionHardened => (500, 615),
        MaterialKind.ThroughHardened => (200, 360),
        MaterialKind.ThroughHardenedCarbon => (135, 210),
        _ => null,
    };
}
