namespace LoadSpec.Reports.Workbook.Xlsx;

/// <summary>The part that a cell plays, which sets its font, fill and border. The order is that of <see cref="Styles"/>.</summary>
internal enum Look
{
    Plain,
    Title,
    Heading,
    ColumnHead,

    /// <summary>A figure that a reviewer may change.</summary>
    Input,

    /// <summary>A figure from the run that no formula can follow.</summary>
    Fixed,
    Answer,
    Note,
    Alarm,
    Sum,

    /// <summary>A live text, which takes the look of an alarm unless it starts with "OK".</summary>
    Check,
}

/// <summary>A text or a number. A string is never read as a formula: only <see cref="Live(string, double, Look)"/> makes one.</summary>
internal sealed record Cell
{
    public static Cell Blank { get; } = new();

    public string? Text { get; private init; }

    public double? Number { get; init; }

    /// <summary>Without its "=". The text or number is then what a viewer shows until it recalculates.</summary>
    public string? Formula { get; private init; }

    public Look Look { get; init; }

    /// <summary>The letters that a live text may come to have, where its formula does not show it.</summary>
    public int Room { get; init; }

    /// <summary>Sets a text to the right, over or among numbers.</summary>
    public bool ToRight { get; init; }

    /// <summary>What may be typed here.</summary>
    public InputRule? Rule { get; private init; }

    public static implicit operator Cell(string? text) => new() { Text = text };

    public static Cell Of(string text, Look look) => new() { Text = text, Look = look };

    public static Cell Fixed(double? number) => new() { Number = number, Look = Look.Fixed };

    public static Cell Input(double? number, InputRule rule) => new() { Number = number, Look = Look.Input, Rule = rule };

    public static Cell Live(string formula, double value, Look look = Look.Plain) =>
        new() { Formula = formula, Number = value, Look = look };

    public static Cell Live(string formula, string value, Look look = Look.Plain) => new() { Formula = formula, Text = value, Look = look };
}

/// <summary>A range of numbers, with both ends, and how to say it.</summary>
internal sealed record InputRule(double Least, double Most, string Words, bool Whole = false)
{
    public static InputRule Positive { get; } = new(1e-100, 1e100, "a number above 0");
}
