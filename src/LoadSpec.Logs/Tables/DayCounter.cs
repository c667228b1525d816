namespace LoadSpec.Logs.Tables;

/// <summary>
/// Counts days from the first date. Only differences matter, so the order of day, month and year stays open for as long as every
/// possible order gives the same count.
/// </summary>
internal sealed class DayCounter(TableLog log, Body body, Channel column)
{
    private DateOrders _orders = log.StatedDateOrders;
    private WrittenDate _first, _last;
    private int _days;
    private bool _surveyed;

    private static ReadOnlySpan<DateOrders> EachOrder => [DateOrders.Dmy, DateOrders.Mdy, DateOrders.Ymd];

    public static DateOrders Stated(string file, LogOptions options) => options.DateOrder?.ToLowerInvariant() switch
    {
        null => DateOrders.Any,
        "dmy" => DateOrders.Dmy,
        "mdy" => DateOrders.Mdy,
        "ymd" => DateOrders.Ymd,
        _ => throw new LogException(file, null, "format.date_order must be \"dmy\", \"mdy\" or \"ymd\"."),
    };

    public int SinceFirst(WrittenDate date)
    {
        if (date == _last)
        {
            return _days;
        }

        _first = _first.Orders == DateOrders.None ? date : _first;
        _orders = Possible(_orders, date);
        if (_orders == DateOrders.None)
        {
            throw Refuse("is not a date, in the order of day, month and year that holds here. "
                + "Correct it, or set format.date_order in the study.");
        }

        if (Agreed(date) is null && !_surveyed)
        {
            Survey();
        }

        _days = Agreed(date) ?? throw Refuse(
            "can be read with day, month and year in more than one order, and nothing in the file settles which. Set format.date_order to "
            + "\"dmy\", \"mdy\" or \"ymd\" in the study.");
        _last = date;
        return _days;
    }

    private static DateOrders Possible(DateOrders orders, WrittenDate date)
    {
        foreach (DateOrders order in EachOrder)
        {
            orders &= date.Day(order) < 0 ? ~order : DateOrders.Any;
        }

        return orders;
    }

    private int? Agreed(WrittenDate date)
    {
        int? agreed = null;
        foreach (DateOrders order in EachOrder)
        {
            if ((_orders & order) != 0)
            {
                int days = date.Day(order) - _first.Day(order);
                if ((agreed ??= days) != days)
                {
                    return null;
                }
            }
        }

        return agreed;
    }

    /// <summary>Keeps the orders in which every date of the file exists and none comes before the one above.</summary>
    private void Survey()
    {
        _surveyed = true;
        using var whole = new Body(log.Layout);
        WrittenDate before = _first;
        while (whole.Next())
        {
            if (Stamp.TryParseDate(Cells.Trim(whole.Rows[column.Index]), out WrittenDate date) && date != before)
            {
                DateOrders left = Possible(_orders, date);
                foreach (DateOrders order in EachOrder)
                {
                    left &= date.Day(order) < before.Day(order) ? ~order : DateOrders.Any;
                }

                // A date that fits no order is refused when its row is reached, whichever order leads there.
                _orders = left != DateOrders.None ? left : _orders & (DateOrders)(-(int)_orders & (int)DateOrders.Any);
                before = date;
            }
        }
    }

    private LogException Refuse(string problem) => body.Error(column, $"{Cells.Quote(body.Rows[column.Index])} {problem}");
}
