using System.ComponentModel.DataAnnotations;

namespace ScenarioHub.Hosting;

/// <summary>The web app's part of the "ScenarioHub" section of the configuration.</summary>
public sealed class SiteOptions
{
    /// <summary>The address that people reach the app by, for links. Blank means the address of the request.</summary>
    public string PublicUrl { get; set; } = "";

    /// <summary>Addresses or networks of reverse proxies on other machines, apart by commas.</summary>
    public string TrustedProxies { get; set; } = "";

    /// <summary>The most proxies in a row whose word counts, for where clients share their network. 0 means as many as are trusted.</summary>
    [Range(0, 100)]
    public int ProxyHops { get; set; }

    /// <summary>A tile URL template for maps. Blank means country outlines, and no request to another host.</summary>
    public string MapTiles { get; set; } = "";

    public string MapTilesCredit { get; set; } = "";

    /// <summary>Password forms that one address may send in a minute.</summary>
    public int SignInsPerMinute { get; set; } = 20;

    /// <summary>Share and invitation links that one address may open in a minute.</summary>
    public int LinkViewsPerMinute { get; set; } = 120;

    public string UrlOf(string path, string requestBase) => $"{(PublicUrl.Length > 0 ? PublicUrl : requestBase).TrimEnd('/')}/{path}";
}
