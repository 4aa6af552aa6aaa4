using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Coloring.Gateway.Stores;

namespace Coloring.Gateway.Api;

/// <summary>A page token names the last job shown, so that jobs created or deleted meanwhile shift nothing.</summary>
internal static class PageTokens
{
    public static string For(JobPosition last) =>
        Base64Url.EncodeToString(Encoding.ASCII.GetBytes($"{last.CreateTicks}.{last.JobId}"));

    public static JobPosition? Parse(string token)
    {
        if (token.Length == 0)
        {
            return null;
        }

        return Base64Url.IsValid(token)
            && Encoding.ASCII.GetString(Base64Url.DecodeFromChars(token)).Split('.') is [var time, var jobId]
            && long.TryParse(time, NumberStyles.None, CultureInfo.InvariantCulture, out var ticks)
            && Ids.IsWellFormed(jobId, Ids.JobIdLength)
            ? new(ticks, jobId)
            : throw ApiErrors.Invalid("page_token", "is not a next_page_token that ListJobs returned.");
    }
}
