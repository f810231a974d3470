using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A KML Placemark. It is read into memory, since its data may come after its points.</summary>
internal sealed class KmlPlacemark
{
    private const int MaxValues = 10_000_000;

    private readonly XmlWalker _xml;
    private readonly XmlPoint _common;
    private readonly List<RawPoint> _rawPoints = [];
    private bool _hasNonPoint;
    private int _valueCount;

    public KmlPlacemark(XmlWalker xml, KmlContainer container)
    {
        _xml = xml;
        _common = new XmlPoint(xml.File.Path);
        _common.Add("folder", container.Folder);
        foreach (string name in xml.Children())
        {
            ReadChild(name);
        }

        if (!_common.Fields.ContainsKey(XmlPoint.Time) && !_common.Fields.ContainsKey(KmlReader.EndTime))
        {
            Inherit(XmlPoint.Time, container.Time);
            Inherit(KmlReader.EndTime, container.EndTime);
        }
    }

    /// <summary>Returns a row for each point, or one row without a position if the placemark has no points.</summary>
    public IEnumerable<XmlPoint> ToPoints()
    {
        if (_rawPoints.Count == 0)
        {
            _common.IsNonPoint = _hasNonPoint;
            yield return _common;
        }

        foreach (var raw in _rawPoints)
        {
            var point = _rawPoints.Count == 1 ? _common : _common.Copy();
            AddCoordinates(point, raw);
            foreach (var (name, texts) in raw.Track ?? [])
            {
                point.Fields[name] = texts[raw.Index];
            }

            yield return point;
        }
    }

    private static void AddCoordinates(XmlPoint point, RawPoint raw)
    {
        if (raw.Coordinates.Length == 0)
        {
            return;
        }

        string[] parts = raw.Track is null
            ? raw.Coordinates.TrimEnd(',').Split(',')
            : raw.Coordinates.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = new double[parts.Length];
        bool isValid = parts.Length is 2 or 3;
        for (int i = 0; isValid && i < parts.Length; i++)
        {
            isValid = Numbers.TryParse(parts[i].AsSpan(), out numbers[i]);
        }

        if (!isValid)
        {
            point.Error = $"its coordinates {Text.Quoted(raw.Coordinates)} are not two or three numbers.";
            return;
        }

        point.Fields[FeatureGeometry.Longitude] = numbers[0];
        point.Fields[FeatureGeometry.Latitude] = numbers[1];
        point.Fields[FeatureGeometry.Elevation] = numbers.Length > 2 ? numbers[2] : null;
    }

    private void Inherit(string name, string? value)
    {
        if (value is not null)
        {
            _common.Add(name, value);
        }
    }

    private void ReadChild(string name)
    {
        switch (name)
        {
            case "name" or "description" or KmlReader.Address:
                _common.Add(name, _xml.ReadText());
                break;
            case "when" or "begin":
                _common.Add(XmlPoint.Time, _xml.ReadText());
                break;
            case "end":
                _common.Add(KmlReader.EndTime, _xml.ReadText());
                break;
            case "ExtendedData":
                ReadExtendedData(track: null);
                break;
            case "coordinates":
                _rawPoints.Add(new RawPoint(ReadValue()));
                break;
            case "Track":
                ReadTrack();
                break;
            case "LineString" or "LinearRing" or "Polygon" or "Model":
                _hasNonPoint = true;
                break;
            case "Point" or "MultiGeometry" or "MultiTrack" or "TimeStamp" or "TimeSpan":
                foreach (string child in _xml.Children())
                {
                    ReadChild(child);
                }

                break;
        }
    }

    private void ReadExtendedData(Dictionary<string, List<string>>? track)
    {
        foreach (string element in _xml.Children())
        {
            string name = KmlReader.DataFieldOf(_xml.Attribute("name") ?? element);
            switch (element)
            {
                case "SchemaData":
                    ReadExtendedData(track);
                    break;
                case "SimpleArrayData" when track is not null:
                    track[name] = ReadValues();
                    break;
                case "Data":
                    _common.Add(name, ReadValues().FirstOrDefault());
                    break;
                default:
                    _common.AddElement(name, _xml);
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
                    track[XmlPoint.Time] = times;
                    break;
                case "coord":
                    coordinates.Add(ReadValue());
                    break;
                case "ExtendedData":
                    ReadExtendedData(track);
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

        _rawPoints.AddRange(coordinates.Select((text, index) => new RawPoint(text, track, index)));
    }

    private List<string> ReadValues() => [.. _xml.Children().Where(name => name == "value").Select(_ => ReadValue())];

    private string ReadValue()
    {
        _valueCount++;
        if (_valueCount > MaxValues)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{_xml.File.Path} has a placemark with more than {MaxValues:N0} points, times and values."
            );
        }

        return _xml.ReadText();
    }

    /// <summary>A point's unparsed coordinates and, in a gx:Track, its index in the track's value lists.</summary>
    private readonly record struct RawPoint(
        string Coordinates,
        Dictionary<string, List<string>>? Track = null,
        int Index = 0
    );
}
