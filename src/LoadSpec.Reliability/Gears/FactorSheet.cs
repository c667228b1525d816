namespace LoadSpec.Reliability.Gears;

/// <summary>The working of one stage or gear. Every factor passes through here, so an override reaches all that depends on it.</summary>
internal sealed class FactorSheet(IReadOnlyDictionary<string, double> overrides)
{
    public static IReadOnlyList<string> StageKeys { get; } =
    [
        "K_A", "K_gamma", "c_th", "C_R", "C_B", "c_prime", "c_gamma_alpha", "c_gamma_beta", "f_pb", "f_falpha", "y_alpha", "y_f", "C_a",
        "m_red", "K_v", "f_sh", "f_ma", "F_betax", "y_beta", "K_Hbeta", "K_Fbeta", "Z_eps", "K_Halpha", "K_Falpha", "Z_H", "Z_E", "Z_beta",
        "f_ZCa", "Z_B", "Z_D", "Z_L", "Z_v", "Z_R", "f_eps", "Y_beta", "Y_DT",
    ];

    public static IReadOnlyList<string> GearKeys { get; } =
    [
        "sigma_Hlim", "Z_W", "Z_X", "Z_NT_static", "Z_W_static", "Y_F", "Y_S", "Y_B", "sigma_Flim", "Y_ST", "Y_M", "Y_deltarelT", "Y_RrelT",
        "Y_X", "Y_NT_static", "Y_deltarelT_static", "Z_NT", "Z_N", "Y_NT", "Y_N",
    ];

    /// <summary>The keys that are deviations in µm, and so may be 0.</summary>
    public static IReadOnlyList<string> DeviationKeys { get; } =
        ["f_pb", "f_falpha", "y_alpha", "y_f", "C_a", "f_sh", "f_ma", "F_betax", "y_beta"];

    public OrderedDictionary<string, double> Factors { get; } = [];

    /// <summary>Geometry and intermediate figures, which are shown and cannot be overridden.</summary>
    public OrderedDictionary<string, double> Values { get; } = [];

    public IReadOnlyList<string> Overridden => [.. Factors.Keys.Where(overrides.ContainsKey)];

    /// <summary>Records and returns the user's figure for <paramref name="key"/> if there is one, and otherwise the computed one.</summary>
    public double Factor(string key, double computed) => Factors[key] = overrides.GetValueOrDefault(key, computed);

    public double Value(string key, double value) => Values[key] = value;
}
