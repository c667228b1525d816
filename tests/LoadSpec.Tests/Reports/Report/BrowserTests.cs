using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports.Report;

public class BrowserTests
{
    /// <summary>
    /// The page's own policy refuses every request, and Chromium logs each refusal. So a silent console also means that nothing was
    /// asked for; the second page shows that a request and a broken chart would be heard.
    /// </summary>
    [Fact]
    public async Task Chromium_opens_the_report_with_no_console_message_and_no_request()
    {
        string chromium = Programs.Find("chromium", "chromium-browser", "google-chrome"), html = Plans.Sample.Html();

        (string page, string[] console) = await Open(chromium, html);
        (_, string[] spoilt) = await Open(chromium, html.Replace("</main>", "<img src='logo.png'><svg><circle r='NaN'/></svg></main>"));

        Assert.Contains("Provenance</h2>", page);
        Assert.Empty(console);
        Assert.Contains(spoilt, line => line.Contains("logo.png") && line.Contains("Content Security Policy"));
        Assert.Contains(spoilt, line => line.Contains("NaN"));
    }

    private static async Task<(string Page, string[] Console)> Open(string chromium, string html)
    {
        using var scratch = new Scratch();
        (string page, string log) = await Programs.Run(chromium,
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={scratch["profile"]}", "--enable-logging=stderr",

            // Chromium will not start as root with its sandbox.
            .. Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? (string[])["--no-sandbox"] : [],
            "--dump-dom", new Uri(scratch.Write("report.html", html)).AbsoluteUri,
        ]);
        return (page, [.. log.Split('\n').Where(line => line.Contains(":CONSOLE"))]);
    }
}
