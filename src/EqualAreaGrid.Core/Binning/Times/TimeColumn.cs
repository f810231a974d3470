using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The one reader of times: a column, perhaps with its time of day and its zone in the next columns. Its values are
/// those of <see cref="Parsing.TimeParser"/>. <see cref="TimeColumnBinder"/> creates it.
/// </summary>
/// <param name="Index">The column of times or dates.</param>
/// <param name="Name">That column's name.</param>
/// <param name="Parser">Parses that column. Beside a time of day, it gives the date as it is written.</param>
/// <param name="TimeParser">Holds all that was decided about the column, and applies the zones.</param>
internal sealed record TimeColumn(int Index, string Name, FieldParser Parser, TimeParser TimeParser)
    : CompositeColumn(Index, Name, Parser)
{
    /// <summary>The times of day that complete the dates; null if there are none.</summary>
    public NumberColumn? TimeOfDay { get; init; }

    /// <summary>The zone of each row; null if there is no such column.</summary>
    public ZoneColumn? Zones { get; init; }

    /// <summary>Whether the unit of its numbers was guessed from their size.</summary>
    public bool HasGuessedEpoch { get; init; }

    /// <summary>Whether it has dates such as 04/05/2023, and the order of day and month is still unknown.</summary>
    public bool NeedsDateOrder { get; init; }

    /// <summary>Whether a longer sample might lead to other choices.</summary>
    public bool NeedsFullSample { get; init; }

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    public override int[] Indexes => [.. new[] { Index, TimeOfDay?.Index, Zones?.Index }.OfType<int>()];

    [MethodImpl(Hot.Loop)]
    public override ParseResult ParseField(IBatch rows, int row)
    {
        if (TimeOfDay is null && Zones is null)
        {
            return rows.ParseField(row, Index, Parser);
        }

        var inZone = Zones?.ParsersAt(rows, row);
        if (Zones is not null && inZone is null)
        {
            return ParseError.NotATime;
        }

        return TimeOfDay is null
            ? rows.ParseField(row, Index, inZone!.Field)
            : CombineDateAndTime(rows, row, inZone?.Time ?? TimeParser);
    }

    public override string TextOf(IBatch rows, int row) =>
        string.Join(" ", Indexes.Select(index => rows.TextOf(row, index)));

    [MethodImpl(Hot.Inline)]
    private ParseResult CombineDateAndTime(IBatch rows, int row, TimeParser parser)
    {
        var date = rows.ParseField(row, Index, Parser);
        if (date.Error != ParseError.None)
        {
            return date;
        }

        var timeOfDay = TimeOfDay!.ParseField(rows, row);
        if (timeOfDay.Error != ParseError.None)
        {
            return timeOfDay;
        }

        // A date that has a time of its own would count two times of day.
        if (date.Value % CalendarTime.MillisecondsPerDay != 0)
        {
            return ParseError.NotATime;
        }

        long ticks = (long)(date.Value + timeOfDay.Value) * TimeSpan.TicksPerMillisecond;
        return parser.Resolve(new ParsedTime(ticks, IsInstant: false, TimePrecision.Hour));
    }
}
