namespace RailDrt.Timetable.Deviation;

/// <summary>Hashes of 64 bits that are the same on every run, which <see cref="HashCode"/>'s are not.</summary>
internal static class Fingerprints
{
    public const long Mixer = 0x5851F42D4C957F2D;

    public static long Add(long hash, long value) => (hash ^ (hash >>> 31)) * Mixer + value + 1;
}
