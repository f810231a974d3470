using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

/// <summary>Whatever text a parser gets, it gives a sound value, a error or a named error.</summary>
public class FieldFuzzTests : FileTest
{
    [Fact]
    public void FuzzedAnglesAreInRangeOrInvalid()
    {
        string[] seeds = ["42°30'15\"N", "-00 30 00", "12h30m15.5s", "10-30.0N", "+4.25e1", "S33,9", "0030.600N"];
        foreach (var axis in new[] { Axis.Latitude, Axis.Declination })
        {
            AssertReadOrRefused(new FieldParser(axis), seeds, latitude => Math.Abs(latitude) <= 90);
        }

        AssertReadOrRefused(new FieldParser(Axis.RightAscension), seeds, angle => Math.Abs(angle) <= 360);
    }

    [Fact]
    public void FuzzedNumbersAreFiniteOrInvalid() =>
        AssertReadOrRefused(
            new FieldParser(null),
            ["1,234.5", "1.234,5e-3", "1 234,5", "1.2345D+03", "true"],
            double.IsFinite
        );

    [Fact]
    public void FuzzedTimesAreDatesOrInvalid()
    {
        string[] seeds =
        [
            "2023-04-04T15:30:00.123+02:00",
            "0001-01-01T00:00:00+14:00",
            "9999-12-31T23:59:59-12:00",
            "4/25/2023 3:30 PM",
            "04/Apr/2023:15:30:00 +0200",
            "20230404T153000Z",
            "1680622200000",
        ];
        foreach (var zone in new[] { null, CachedTimeZone.Named("Pacific/Auckland") })
        {
            var options = new FieldOptions { CustomParser = new TimeParser(zone, DateOrder.Unknown) };
            AssertReadOrRefused(new FieldParser(null, options: options), seeds, time =>
                TimeParser.ToDateTime(time).Year >= 1
            );
        }
    }

    [Fact]
    public void FuzzedIdsNameAGridThatKeepsItsIdOrAreRefused()
    {
        string[] seeds = ["sreag:18:wgs84", "sreag:25km", "cap:5:lat=42.5:lon=-71:radius=192", "healpix:8:nested"];
        int grids = 0;
        foreach (string id in Texts([.. seeds, "ring:cells=1+6+1", "latlon:2.5", "polar:5:south"], quick: 600))
        {
            try
            {
                var grid = Grid.Parse(id);
                Assert.Equal(grid.CellCount, Grid.Parse(grid.Id).CellCount);
                grids++;
            }
            catch (GridException refusal)
            {
                Assert.Matches("^InvalidGrid|Coordinate", refusal.ErrorId);
            }
        }

        Assert.NotEqual(0, grids);
    }

    [Fact]
    public void FuzzedPositionsOverSeveralColumnsOrInOneAccountForEveryRow()
    {
        string[] tables =
        [
            "id,geometry\n1,POINT (20.5 10.5)\n2,SRID=4326;POINT Z (1 2 3)\n3,POINT EMPTY\n",
            "id,geom\n1,010100000000000000008034400000000000002540\n2,010100000000000000008034400000000000002540\n",
            "id,lat_long\n1,\"(10.5, 20.5)\"\n2,\"10.5N 20.5W\"\n",
            "RAh,RAm,RAs,DE-,DEd,DEm,DEs\n1,2,3,-,4,5,6\n23,59,59.9,+,89,0,0\n",
            "lat,N/S,lon,E/W\n33.5,S,70.5,W\n1,N,2,E\n",
        ];
        byte[][] seeds = Array.ConvertAll(tables, Encoding.UTF8.GetBytes);
        Assert.NotEqual(0, Fuzzing.Mutants(seeds, quick: 400).Sum(mutant => Fuzzing.AssertReadOrRefused(Save(mutant))));
    }

    private static IEnumerable<string> Texts(string[] seeds, int quick) =>
        Fuzzing.Mutants(Array.ConvertAll(seeds, Encoding.UTF8.GetBytes), quick).Select(Encoding.UTF8.GetString);

    private static void AssertReadOrRefused(FieldParser parser, string[] seeds, Predicate<double> isValid)
    {
        int read = 0;
        foreach (string text in Texts(seeds, quick: 10_000))
        {
            var parsed = parser.Parse(text.AsSpan());
            if (parsed.Error == ParseError.None)
            {
                Assert.True(isValid(parsed.Value), text);
                read++;
            }
        }

        Assert.NotEqual(0, read);
    }
}
