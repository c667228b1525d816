using System.Text;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies;
using LoadSpec.Studies.Prediction;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Prediction;

public sealed class SystemFileTests : IDisposable
{
    private const string Parts = "mission_h = 1000\n[parts]\ntable = 'a.csv'\n", Fmea = "[fmea]\ntable = 'a.csv'\n";
    private const string PumpsCsv = "part,failures_per_million_h\npump A,100\npump B,100\nhose,10\n";
    private const string Tree = "[fault_tree]\nevents = 'b.csv'\n[fault_tree.gates]\n";
    private const string EventsCsv = "event,probability\nx,0.1\ny,0.2\nz,0.3\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("part,quantity,failures_per_million_h\nseal,4,2.5\nvalve,1,10\n")]
    [InlineData("\uFEFFParts list\r\n\r\nPart;Qty;Failures per million h\r\nseal;4;2,5\r\n;;\r\nvalve;1;10\r\nTotal;;20\r\n")]
    [InlineData("Name\tCount\tFIT\tRemark\nseal\t4\t2500\tfrom the maker\nvalve\t1\t1e4\t")]
    [InlineData("part,quantity,MTBF (h),failures_per_h\nseal,4,400000,\nvalve,1,,1e-5\n")]
    [InlineData("part,quantity,mtbf_h\n1001,4,400000\n1002,1,100000\n")]
    [InlineData("part,quantity (thousands),fit (per 1e9 h)\nseal,4,2.5\nvalve,0.001,1e4\n")]
    [InlineData("part,quantity (pcs),mtbf (1000 h)\nseal,4,400\nvalve,1,100\n")]
    [InlineData("part,quantity,failures_per_h (1/h)\nseal,4,2.5e-6\nvalve,1,1e-5\n")]
    public void A_parts_count_adds_up_however_it_is_saved(string csv)
    {
        SystemPrediction system = Predict(Parts + "safety_factor = 4", csv);

        Assert.Equal(50_000, system.Parts.MtbfH.Value, 1e-6);
        Assert.Equal(12_500, system.Parts.DesignMtbfH.Value, 1e-6);
        Assert.Equal(Math.Exp(-0.08), system.Series.Reliability, 1e-12);
        Assert.Equal(csv.Contains("Total") ? 1 : 0, system.Skipped.GetValueOrDefault("a.csv")?.GetValueOrDefault("rows of totals") ?? 0);
        Assert.Empty(system.Warnings);
    }

    [Fact]
    public void An_FMEA_with_merged_cells_ranks_by_RPN_and_then_severity()
    {
        _scratch.Write("a.csv", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(
            "Part\tFailure mode\tEffect\tCause\tAction\tS (1-10)\tO\tD\nseal\tleaks\tdrips\tage\t\t2\t5\t4\n"
            + "\tbursts\tspills\theat\t\t10\t2\t2\nrod\tbends\tjams\tload\t\t7\t3\t2\n")]);

        SystemPrediction system = SystemFile.Predict(_scratch.Write("s.toml", Fmea));

        Assert.Equal(
            [("rod", "bends", 42), ("seal", "bursts", 40), ("seal", "leaks", 40)], system.Fmea.Select(m => (m.Part, m.Mode, m.Rpn)));
        Assert.Null(system.Series);
    }

    [Fact]
    public void QFD_rows_match_by_name_and_weights_may_be_words_or_symbols()
    {
        _scratch.Write("c.csv", "part,mode,soak,shake\nrod,bends,,strong\nseal,leaks,medium,weak\n");

        SystemPrediction system = Predict(
            Fmea + "[qfd]\nstresses = 'b.csv'\ntests = 'c.csv'",
            "part,mode,rpn\nseal,leaks,100\nrod,bends,50\nrod,rusts,20\n",
            "Part,Mode,RPN,heat,shock,Score\nSEAL,Leaks,100,◎,△,10\nrod,bends,50,,○,3\n");

        Assert.Equal([("soak", 30), ("shake", 10 + (1.5 * 9))], system.Qfd.Tests.Select(test => (test.Test, test.Score)));
        Assert.Contains("leaves out 1 mode", Assert.Single(system.Warnings));
    }

    [Fact]
    public void What_the_tree_uses_leaves_the_series()
    {
        SystemPrediction system = Predict(
            Parts + "[[one_shot]]\nname = 'relay'\nreliability = 0.9\n"
                + "[fault_tree.gates]\n'no flow' = { at_least = 3, of = ['Pump a', 'pump B', 'relay'] }",
            PumpsCsv);

        Assert.Equal(Math.Exp(-0.01) * (1 - (0.1 * Math.Pow(1 - Math.Exp(-0.1), 2))), system.Series.Reliability, 1e-12);
        Assert.Equal(["pump A", "pump B", "relay"], system.FaultTree.TakenFromSeries);
    }

    [Fact]
    public void Modes_of_a_part_under_an_OR_gate_leave_the_reliability_as_it_was()
    {
        SystemPrediction system = Predict(
            Parts + "safety_factor = 2\n" + Tree + "top.or = ['pump A seizes', 'pump A leaks']",
            PumpsCsv,
            "event,part,share (%)\npump A seizes,pump A,30\npump A leaks,pump A,45\n");

        Assert.Equal(1 - Math.Exp(-0.15), system.FaultTree.Probability, 1e-12);
        Assert.Equal(Math.Exp(-0.42), system.Series.Reliability, 1e-12);
        Assert.Equal(1e6 / 420, system.Series.MeanLifeH.Value, 1e-4);
        Assert.Empty(system.Warnings);
    }

    [Theory]
    [InlineData(Parts + Tree + "top.or = ['hose bursts']", PumpsCsv, "event,fit\nhose bursts,5\n", "on top of the part \"hose\"")]
    [InlineData(Parts + "[[weibull]]\nname = 'Hose-wear'\nshape = 2\nscale_h = 9", PumpsCsv, "", "on top of the part \"hose\"")]
    [InlineData(Parts, PumpsCsv + "assembly,210\n", "", "\"assembly\" is the sum of all the other")]
    [InlineData(Parts, "part,fit,quantty\nseal,5,2\n", "", "under \"quantty\" are not used")]
    [InlineData(Parts, "part,fit,redundant\nseal,5,yes\n", "", "under \"redundant\" are not used")]
    [InlineData(Tree + "top.and = ['x', 'y']", "", EventsCsv, "left out: \"z\"")]
    public void What_may_count_twice_or_not_at_all_is_warned_of(string toml, string a, string b, string warning) =>
        Assert.Contains(warning, Assert.Single(Predict(toml, a, b).Warnings));

    [Theory]
    [InlineData("name = 'empty'", "", "", "nothing to predict")]
    [InlineData("[parts]\ntable = 'a.csv'", PumpsCsv, "", "mission_h: this key is missing")]
    [InlineData(Parts + "safety = 2", PumpsCsv, "", "line 4, parts.safety: unknown key")]
    [InlineData(Parts, "part,failures_per_h (x1e6)\nseal,5\n", "", "\"x1e6\" in its heading")]
    [InlineData(Parts, "part,fit (per million h)\nseal,5\n", "", "\"per million h\" in its heading")]
    [InlineData(Parts, "part,mtbf_h (days)\nseal,5\n", "", "one unit of time")]
    [InlineData(Parts, "part,fit,quantity (dozen)\nseal,5,2\n", "", "\"dozen\" in its heading")]
    [InlineData(Fmea, "part,mode,rpn (%)\nseal,leaks,20\n", "", "\"%\" in its heading")]
    [InlineData(Tree + "top.or = ['x']", "", "event,probability (per 1000)\nx,0.5\n", "\"per 1000\" in its heading")]
    [InlineData(Parts, "part,rate\nseal,5\n", "", "Head it failures_per_million_h")]
    [InlineData(Parts, "part,fit\nseal,5\nrod,-1\n", "", "line 3, column \"fit\": -1 is not allowed")]
    [InlineData(Parts, "part,fit\nseal,\nrod,1\nnut,2\n", "", "\"seal\" has no failure rate")]
    [InlineData(Parts, "part,fit\nrod,1\nseal,tbd\nnut,2\n", "", "\"tbd\" is not a number")]
    [InlineData(Parts, "part,fit\nseal,5\nSeal,1\n", "", "would count twice")]
    [InlineData(Parts, "part,fpmh,mtbf_h\npoppet,1.42986,2000000\n", "", "Keep the right one")]
    [InlineData(Parts + "[[one_shot]]\nname = 'hose'\nreliability = 0.9", PumpsCsv, "", "already given under parts")]
    [InlineData(Parts + Tree + "top.or = ['hose', 'x']", PumpsCsv, "event,part,share\nx,hose,0.5\n", "takes 150 % of \"hose\"")]
    [InlineData(Parts + Tree + "top.or = ['x', 'hose']", PumpsCsv, "event,part,share\nx,hose,0.5\n", "takes 150 % of \"hose\"")]
    [InlineData(Parts + Tree + "top.or = ['x']", PumpsCsv, "event,part,share\nx,house,0.5\n", "nearest are \"hose\"")]
    [InlineData(Tree + "top.or = ['x']", "", "event,probability,fit\nx,0.1,5\n", "just one of")]
    [InlineData(Tree + "top.or = ['x']", "", "event,probability\nx,1.5\n", "from 0 to 1")]
    [InlineData(Tree + "a.or = ['x', 'b']\nb.and = ['y', 'a']", "", EventsCsv,
        "line 4, fault_tree.gates.a: the tree has a cycle: \"a\" → \"b\" → \"a\"")]
    [InlineData(Tree + "a.or = ['x', 'yy']", "", EventsCsv, "\"yy\" is not a gate")]
    [InlineData(Tree + "a.and = ['x', 'X']", "", EventsCsv, "listed twice")]
    [InlineData(Tree + "a.and = []", "", EventsCsv, "no inputs")]
    [InlineData(Tree + "a = { at_least = 3, of = ['x', 'y'] }", "", EventsCsv, "from 1 to 2")]
    [InlineData(Tree + "a.or = ['x']\nb.or = ['y']", "", EventsCsv, "Give the top gate")]
    [InlineData(Tree + "x.or = ['y']", "", EventsCsv, "has this name too")]
    [InlineData(Fmea, "part,mode,s,o,d,rpn\nseal,leaks,2,3,4,25\n", "", "is 24, not 25")]
    [InlineData(Fmea, "part,mode,severity\nseal,leaks,2\n", "", "or else rpn")]
    [InlineData(Fmea + "[qfd]\nstresses = 'b.csv'\ntests = 'b.csv'", "part,mode,rpn\nseal,leaks,9\n", "part,mode,heat\nseal,leak,9\n",
        "the FMEA has no")]
    [InlineData("[[interference]]\nname = 'a'\nstress_mpa = { mean = 1, sd = 0 }\nstrength_mpa = { mean = 2, cv = 0 }", "", "", "scatters")]
    public void Bad_input_is_refused_with_its_cause(string toml, string a, string b, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<LoadSpecException>(() => Predict(toml, a, b)).Message);

    [Fact]
    public void A_rotors_keys_carry_their_units()
    {
        // The two-disc rotor of RotorTests at 1500 rpm, with its unbalance a quarter turn on.
        SystemPrediction system = Predict("""
            mission_h = 100
            [[rotor]]
            name = "book"
            speed_rpm = 1500
            density_kg_m3 = 7810
            youngs_modulus_mpa = 211000
            shear_modulus_mpa = 81200
            longest_element_mm = 250
            shaft = [{ length_mm = 1500, diameter_mm = 50 }]
            unbalance = [{ at_mm = 500, amount_g_mm = 1000, angle_deg = 90 }]
            disc = [
              { at_mm = 500, mass_kg = 32.58973, polar_inertia_kg_m2 = 0.329564, transverse_inertia_kg_m2 = 0.178089 },
              { at_mm = 1000, mass_kg = 51.52526, polar_inertia_kg_m2 = 0.805082, transverse_inertia_kg_m2 = 0.423581 },
            ]
            bearing = [
              { name = "near", at_mm = 0, stiffness_n_per_m = [1e6, 0.8e6], damping_n_s_per_m = 100, dynamic_rating_n = 9000 },
              { name = "far", at_mm = 1500, stiffness_n_per_m = [1e6, 0.8e6], damping_n_s_per_m = 100 },
            ]
            """);

        Assert.Equal(8.102, system.Rotors[0].Nodes[2].XUm, 5e-4);
        Assert.Equal(6.241, system.Rotors[0].Nodes[2].YUm, 5e-4);
        Assert.Equal(-179.25 + 90, system.Rotors[0].Nodes[2].XPhaseDeg, 0.005);
        double shaftKg = 7810 * Math.PI * 0.025 * 0.025 * 1.5;
        Assert.Equal(9.80665 * ((shaftKg / 2) + (32.58973 * 2 / 3) + (51.52526 / 3)), system.Bearings[0].SteadyLoadN, 1e-6);
        Assert.Equal("near", Assert.Single(system.Series.Terms).Name);
        Assert.Contains("\"far\" has no dynamic_rating_n", Assert.Single(system.Warnings));
    }

    [Theory]
    [InlineData("transverse_inertia_kg_m2 = 2.5e-7", "transverse_inertia_kg_m2 = 3.649e-8", "no body has")]
    [InlineData("at_mm = 50 ", "at_mm = 5 ", "free to tip")]
    [InlineData("at_mm = 50 ", "at_mm = 51 ", "from 0 to 50")]
    [InlineData("beam = \"rayleigh\"", "", "shear_modulus_mpa: this key is missing")]
    [InlineData("beam =", "longest_element_mm = 0.001\nbeam =", "60 elements at most")]
    [InlineData("= 204080", "= 204.08", "youngs_modulus_mpa: 204.08 is not allowed")]
    [InlineData("at_mm = 25, amount", "at_mm = 25.006, amount", "places that almost meet")]
    [InlineData("= 11148130", "= 0.01", "rounding would spoil")]
    public void An_impossible_rotor_is_refused(string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<StudyException>(() => Predict(SampleRotor().Replace(from, to))).Message);

    [Fact]
    public void A_rotor_near_a_critical_speed_is_warned_of() =>
        Assert.Contains("critical speed", Assert.Single(Predict(SampleRotor().Replace("21000", "105000")).Warnings));

    private static string SampleRotor() => File.ReadAllText(Repository.File("sample-data/life/gyroscope/rotor.toml"));

    private SystemPrediction Predict(string toml, string a = "", string b = "")
    {
        _scratch.Write("a.csv", a);
        _scratch.Write("b.csv", b);
        return SystemFile.Predict(_scratch.Write("s.toml", toml));
    }
}
