namespace EqualAreaGrid.Maps;

/// <summary>A server of street-map tiles.</summary>
/// <param name="Url">The URL template, with the placeholders {z}, {x} and {y}.</param>
/// <param name="Attribution">The credit that the page shows.</param>
internal sealed record TileServer(string Url, string Attribution)
{
    private static readonly string[] Placeholders = ["{z}", "{x}", "{y}"];

    /// <summary>Validates the URL template. Returns null if both arguments are null.</summary>
    public static TileServer? Create(string? url, string? attribution)
    {
        if (url is null && attribution is null)
        {
            return null;
        }

        // Leaflet templates may also have {s} for a subdomain and {r} for high-resolution tiles.
        string template = (url ?? "").Replace("{s}", "a").Replace("{r}", "");
        string example = Placeholders.Aggregate(template, (text, placeholder) => text.Replace(placeholder, "0"));
        bool isAddress = Uri.TryCreate(example, UriKind.Absolute, out var address);
        if (!isAddress || address!.Scheme is not ("http" or "https") || !Placeholders.All(template.Contains))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-TileUrl must be an http or https address with {{z}}, {{x}} and {{y}} for the numbers of a tile."
            );
        }

        bool isOpenStreetMap = ("." + address.Host).EndsWith(".openstreetmap.org", StringComparison.Ordinal);
        string defaultAttribution = isOpenStreetMap ? "© OpenStreetMap contributors" : "Tiles from " + address.Host;
        return new TileServer(template, attribution ?? defaultAttribution);
    }
}
