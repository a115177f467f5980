namespace DisplayTap.Capture.Recording;

/// <summary>The event type of an RTAC serial packet, numbered as in Wireshark's packet-rtacser.c.</summary>
internal enum RtacEvent : byte
{
    StatusChange = 0,
    TxStart = 1,
    RxStart = 2,
    TxEnd = 3,
    RxEnd = 4,
    DataLost = 5,
    FramingError = 7,
    ParityError = 8,
    Break = 9,
    Overflow = 10,
}
