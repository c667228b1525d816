using System.Collections;
using System.Reflection;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Store;

namespace LoadSpec.Tests.Studies.Store;

public sealed class SpillTests
{
    private const int Many = 3 * LazyList.Held;

    [Fact]
    public void Records_of_any_size_come_back_in_any_order_on_any_thread()
    {
        static string Record(int i) => new((char)(i * 11), i % 1000 == 999 ? 100_000 : i % 300);
        using var spill = new Spill<string>((to, text) => to.Text(text), from => from.Text());

        for (int i = 0; i < Many; i++)
        {
            spill.Add(Record(i));
            Assert.Equal((Record(i), Record(i / 2)), (spill[i], spill[i / 2]));
        }

        Assert.Equal(Many, spill.Count);
        Parallel.For(0, Many, i => Assert.Equal(Record(i * 7919 % Many), spill[i * 7919 % Many]));
    }

    [Fact]
    public void Numbers_come_back_to_the_bit()
    {
        double[] numbers = [0, -0.0, 0.5, -32, -32.5, 95, 95.5, 0.1, double.Epsilon, double.MaxValue, double.NaN, double.NegativeInfinity];

        double[] spilled = Spilled(new Spill<double[]>((to, values) => to.Numbers(values), from => from.Numbers()), numbers);

        Assert.Equal(numbers.Select(BitConverter.DoubleToInt64Bits), spilled.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void A_log_keeps_every_property()
    {
        LogResult[] logs = [new Filler().Make<LogResult>(), new() { Suspicions = [new()], Channels = [new()] }];

        Assert.All(logs, log => Assert.Equivalent(log, Spilled(FleetSpills.OfLogs(), log), strict: true));
    }

    [Fact]
    public void A_flight_keeps_every_property_but_its_trace()
    {
        StoredFlight[] flights = [new Filler().Make<StoredFlight>() with { Trace = null }, new() { Hours = [], Cycles = [[]] }];

        Assert.All(flights, flight => Assert.Equivalent(flight, Spilled(FleetSpills.OfFlights(), flight), strict: true));
    }

    [Fact]
    public void A_profile_keeps_every_property()
    {
        StoredProfile[] profiles = [new Filler().Make<StoredProfile>(), new() { Surfaces = [new()] }];

        Assert.All(profiles, profile => Assert.Equivalent(profile, Spilled(FleetSpills.OfProfiles(), profile), strict: true));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(Many)]
    public void A_list_is_filtered_and_mapped_alike_at_any_length(int count)
    {
        IReadOnlyList<int> list = LazyList.Of(count, i => i).LazyWhere(i => i % 2 == 1).LazySelect(i => -i);

        Assert.Equal(Enumerable.Range(0, count / 2).Select(i => -1 - (2 * i)), list);
        Assert.ThrowsAny<SystemException>(() => list[count / 2]);
    }

    private static T Spilled<T>(Spill<T> spill, T record)
        where T : class
    {
        using (spill)
        {
            for (int i = 0; i <= LazyList.Held; i++)
            {
                spill.Add(record);
            }

            Assert.NotSame(record, spill[LazyList.Held]);
            return spill[LazyList.Held];
        }
    }

    /// <summary>Gives each property a value of its own, so that one which is added later cannot be forgotten.</summary>
    private sealed class Filler
    {
        private int _last;

        public T Make<T>() => (T)Make(typeof(T));

        private object Make(Type type)
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            if (type.IsEnum)
            {
                return Enum.ToObject(type, 1);
            }

            if (type.IsPrimitive || type == typeof(string))
            {
                return Convert.ChangeType(++_last, type, null);
            }

            if (type.GenericTypeArguments is [var keyType, var valueType])
            {
                var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(keyType, valueType));
                map.Add(Make(keyType), Make(valueType));
                return map;
            }

            if ((type.GetElementType() ?? type.GenericTypeArguments.FirstOrDefault()) is { } itemType)
            {
                var items = Array.CreateInstance(itemType, 2);
                items.SetValue(Make(itemType), 0);
                items.SetValue(Make(itemType), 1);
                return items;
            }

            object made = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
            foreach (PropertyInfo property in type.GetProperties().Where(property => property.CanWrite))
            {
                property.SetValue(made, Make(property.PropertyType));
            }

            return made;
        }
    }
}
