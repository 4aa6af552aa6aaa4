using Coloring.Cli.Terminal;

namespace Coloring.Cli.Remote;

/// <summary>Shows an upload: as the status line on a terminal, and elsewhere as a few plain lines.</summary>
internal sealed class UploadProgress(Screen screen, string name, long total) : IProgress<long>
{
    private const int PlainLines = 4;
    private const int SmallestWorthALine = 4 << 20;

    private long _linesShown;

    public void Report(long sent)
    {
        var line = $"Uploading {name}: {Words.Megabytes(sent)} of {Words.Megabytes(total)}";
        if (screen.IsLive)
        {
            screen.ShowStatus(
                () => sent < total ? $"{line}  {Words.Bar((double)sent / total)}" : $"The gateway is reading {name}");
        }
        else if (total >= SmallestWorthALine && sent * PlainLines / total > _linesShown)
        {
            _linesShown = sent * PlainLines / total;
            screen.Remark(line);
        }
    }
}
