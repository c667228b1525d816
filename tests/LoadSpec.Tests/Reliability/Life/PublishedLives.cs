using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reliability.Life;

/// <summary>Published life data as tables. "t×k" is k units at time t.</summary>
internal static class PublishedLives
{
    /// <summary>Nelson, Applied Life Data Analysis (1982): fans of diesel generators, hours.</summary>
    public static string Fans { get; } = "time,count,state\n"
        + Rows("450 1150×2 1600 2070×2 2080 3100 3450 4600 6100 8750", "failed")
        + Rows(
            "460 1560 1660 1850×5 2030×3 2200 3000×4 3200 3750×2 4150×4 4300×4 4850×4 5000×3 6100×3 6300 6450×2 6700 7450 7800×2 "
            + "8100×2 8200 8500×3 8750×2 9400 9900 10100×3 11500",
            "running");

    /// <summary>Nelson (1982): cracks in turbine parts, days.</summary>
    public static string Cracks => """
        time_from,time,count,state
        0,186,5,failed
        186,606,16,failed
        606,902,12,failed
        902,1077,18,failed
        1077,1209,18,failed
        1209,1377,2,failed
        1377,1592,6,failed
        1592,1932,17,failed
        ,1932,73,running
        """;

    /// <summary>Nelson and Hahn (1972).</summary>
    public static string Motors { get; } = File.ReadAllText(Repository.File("sample-data/life/motor-insulation.csv"));

    /// <summary>Zelen, Technometrics (1959): glass capacitors, hours. Each cell was stopped at the fourth failure of eight.</summary>
    public static string Capacitors { get; } = "time,count,state,temp_c,volts\n" + string.Concat(
        new (string Times, string Cell)[]
        {
            ("439 904 1092 1105", "170,200"), ("959 1065 1065 1087", "180,200"), ("572 690 904 1090", "170,250"),
            ("216 315 455 473", "180,250"), ("315 315 439 628", "170,300"), ("241 315 332 380", "180,300"),
            ("258 258 347 588", "170,350"), ("241 241 435 455", "180,350"),
        }.Select(test => Rows(test.Times, "failed," + test.Cell) + Rows(test.Times.Split(' ')[^1] + "×4", "running," + test.Cell)));

    /// <summary>
    /// Back, Mun and Kim, "A Study on The Reliability Prediction Model of Gyroscope": drift faults at their bins' midpoints.
    /// </summary>
    public static string Gyroscopes { get; } = "time,count,state\n" + Rows(
        "25 35×3 55×5 85×2 105×2 135 145×2 205 215 245×2 265 295", "failed");

    private static string Rows(string times, string rest) =>
        string.Concat(times.Split(' ').Select(time => $"{(time.Contains('×') ? time.Replace('×', ',') : time + ",1")},{rest}\n"));
}
