namespace DisplayTap.Capture.Recording;

/// <summary>The numbers of draft-ietf-opsawg-pcapng. An option's code has a meaning only within its type of block.</summary>
internal static class Pcapng
{
    public const uint SectionBlock = 0x0A0D0D0A;
    public const uint InterfaceBlock = 1;
    public const uint ObsoletePacketBlock = 2;
    public const uint SimplePacketBlock = 3;
    public const uint StatisticsBlock = 5;
    public const uint EnhancedPacketBlock = 6;
    public const uint ByteOrderMagic = 0x1A2B3C4D;

    public const ushort CommentOption = 1;
    public const ushort FlagsOption = 2;
    public const ushort ApplicationOption = 4;
    public const ushort DroppedOption = 5;
    public const ushort SpeedOption = 8;
    public const ushort ResolutionOption = 9;
    public const ushort TimeOffsetOption = 14;
}
