using System.Runtime.InteropServices;

namespace Coloring.Cli.Terminal;

/// <summary>Whoever read standard output has gone, as <c>head</c> does once it has its lines.</summary>
internal sealed class PipeClosedException() : Exception("Standard output was closed.");

/// <summary>
/// Standard output on Unix. <see cref="Console"/>'s own stream hides a closed pipe, so a search would run on for
/// nobody; a <see cref="FileStream"/> keeps its own offset, and would overwrite what others wrote to the same file.
/// </summary>
internal sealed class StandardStream : Stream
{
    private const int Descriptor = 1;
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream OpenOutput() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new StandardStream();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var written = Write(Descriptor, in buffer[0], buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
                continue;
            }

            var error = Marshal.GetLastPInvokeError();
            if (error == BrokenPipe)
            {
                throw new PipeClosedException();
            }

            if (error != Interrupted && error != WouldBlock)
            {
                throw new IOException($"Cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}.");
            }

            // A parent such as Node hands over a non-blocking pipe, which is full for now.
            Thread.Sleep(1);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte bytes, nint count);
}
