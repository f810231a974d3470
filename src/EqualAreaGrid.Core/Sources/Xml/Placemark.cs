using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A KML Placemark. It is read into memory, since its data may come after its points.</summary>
internal sealed class Placemark
{
    private const int MostValues = 10_000_000;

    private readonly XmlWalker _xml;
    private readonly XmlPoint _shared;
    private readonly List<Place> _places = [];
    private bool _hasShape;
    private int _values;

    public Placemark(XmlWalker xml, string? folder)
    {
        _xml = xml;
        _shared = new XmlPoint(xml.File.Path);
        _shared.Add("folder", folder);
        foreach (string name in xml.Children())
        {
            ReadPart(name);
        }
    }

    /// <summary>Returns a row for each point, or one row without a position if the placemark has no points.</summary>
    public IEnumerable<XmlPoint> Points()
    {
        if (_places.Count == 0)
        {
            _shared.IsShape = _hasShape;
            yield return _shared;
        }

        foreach (var place in _places)
        {
            var point = _places.Count == 1 ? _shared : _shared.Copy();
            AddCoordinates(point, place);
            foreach (var (name, texts) in place.Track ?? [])
            {
                point.Fields[name] = texts[place.Index];
            }

            yield return point;
        }
    }

    /// <summary>The column name for extended data: "data." is prefixed if a standard column has the name.</summary>
    private static string DataName(string? name)
    {
        bool isTaken = Array.Exists(KmlReader.OwnColumns, column => Text.SameName(column.Name, name));
        return isTaken || name is null ? $"data.{name}" : name;
    }

    private static void AddCoordinates(XmlPoint point, Place place)
    {
        if (place.Coordinates.Length == 0)
        {
            return;
        }

        string[] parts = place.Track is null
            ? place.Coordinates.TrimEnd(',').Split(',')
            : place.Coordinates.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = new double[parts.Length];
        bool isSound = parts.Length is 2 or 3;
        for (int i = 0; isSound && i < parts.Length; i++)
        {
            isSound = Numbers.TryParse(parts[i].AsSpan(), out numbers[i]);
        }

        if (!isSound)
        {
            point.Misfit = $"its coordinates {Text.Quoted(place.Coordinates)} are not two or three numbers.";
            return;
        }

        point.Fields[Geometries.Longitude] = numbers[0];
        point.Fields[Geometries.Latitude] = numbers[1];
        point.Fields[Geometries.Elevation] = numbers.Length > 2 ? numbers[2] : null;
    }

    private void ReadPart(string name)
    {
        switch (name)
        {
            case "name" or "description" or "address":
                _shared.Add(name, _xml.ReadText());
                break;
            case "when" or "begin":
                _shared.Add("time", _xml.ReadText());
                break;
            case "end":
                _shared.Add("endTime", _xml.ReadText());
                break;
            case "ExtendedData":
                ReadData(track: null);
                break;
            case "coordinates":
                _places.Add(new Place(ReadValue()));
                break;
            case "Track":
                ReadTrack();
                break;
            case "LineString" or "LinearRing" or "Polygon" or "Model":
                _hasShape = true;
                break;
            case "Point" or "MultiGeometry" or "MultiTrack" or "TimeStamp" or "TimeSpan":
                foreach (string child in _xml.Children())
                {
                    ReadPart(child);
                }

                break;
        }
    }

    private void ReadData(Dictionary<string, List<string>>? track)
    {
        foreach (string element in _xml.Children())
        {
            string name = DataName(_xml.Attribute("name") ?? element);
            switch (element)
            {
                case "SchemaData":
                    ReadData(track);
                    break;
                case "SimpleArrayData" when track is not null:
                    track[name] = ReadValues();
                    break;
                case "Data":
                    _shared.Add(name, ReadValues().FirstOrDefault());
                    break;
                default:
                    _shared.AddElement(name, _xml);
                    break;
            }
        }
    }

    private void ReadTrack()
    {
        List<string> coordinates = [];
        List<string> times = [];
        Dictionary<string, List<string>> track = [];
        foreach (string name in _xml.Children())
        {
            switch (name)
            {
                case "when":
                    times.Add(ReadValue());
                    track["time"] = times;
                    break;
                case "coord":
                    coordinates.Add(ReadValue());
                    break;
                case "ExtendedData":
                    ReadData(track);
                    break;
            }
        }

        foreach (var (name, texts) in track)
        {
            if (texts.Count != coordinates.Count)
            {
                string values = $"{Text.Count(texts.Count, "value")} of {Text.Quoted(name)}";
                throw _xml.Damaged($"a track has {Text.Count(coordinates.Count, "point")} but {values}");
            }
        }

        _places.AddRange(coordinates.Select((text, index) => new Place(text, track, index)));
    }

    private List<string> ReadValues() => [.. _xml.Children().Where(name => name == "value").Select(_ => ReadValue())];

    private string ReadValue()
    {
        _values++;
        if (_values > MostValues)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{_xml.File.Path} has a placemark with more than {MostValues:N0} points, times and values."
            );
        }

        return _xml.ReadText();
    }

    /// <summary>A point's unparsed coordinates and, in a gx:Track, its index in the track's value lists.</summary>
    private readonly record struct Place(
        string Coordinates,
        Dictionary<string, List<string>>? Track = null,
        int Index = 0
    );
}
