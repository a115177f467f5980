namespace DisplayTap.Text;

/// <summary>
/// A national variant of twelve ASCII codes. The values are n of ESC R on the Noritake (3.7.4.6), the Futaba and the Seiko
/// (Table 4-6). The pole display (5.2) agrees up to 10, and then has Slavonic and Russia.
/// </summary>
internal enum NationalSet
{
    Usa = 0,
    France = 1,
    Germany = 2,
    UnitedKingdom = 3,
    Denmark1 = 4,
    Sweden = 5,
    Italy = 6,
    Spain1 = 7,
    Japan = 8,
    Norway = 9,
    Denmark2 = 10,
    Spain2 = 11,
    LatinAmerica = 12,
    Korea = 13,
    Arabia = 17,
    Slavonic = 0x100,
    Russia = 0x101,
}

internal static class NationalSets
{
    public static string Title(this NationalSet set) => set switch
    {
        NationalSet.Usa => "USA",
        NationalSet.UnitedKingdom => "UK",
        NationalSet.Denmark1 => "Denmark I",
        NationalSet.Denmark2 => "Denmark II",
        NationalSet.Spain1 => "Spain I",
        NationalSet.Spain2 => "Spain II",
        NationalSet.LatinAmerica => "Latin America",
        _ => set.ToString(),
    };
}
