using System.Collections.Frozen;
using System.Globalization;
using System.Text;

namespace RideHailing.Core.Campus;

/// <summary>Reduces a name to what matters in a search: its words, without case, accents or punctuation.</summary>
internal static class SearchWords
{
    // The program runs without ICU, where .NET cannot take a letter apart. Each group starts with its plain form.
    private const string Accented =
        "a=àáâãäåāăąǎǟǡǻȁȃȧạảấầẩẫậắằẳẵặ b=ḃḅḇ c=çćĉċč d=ďḋḍḏḑđð e=èéêëēĕėęěȅȇȩẹẻẽếềểễệə f=ḟ g=ĝğġģǧǵḡ h=ĥȟḣḥḩḫẖħ "
        + "i=ìíîïĩīĭįǐȉȋỉịıİ j=ĵǰ k=ķǩḱḳḵ l=ĺļľḷḻłŀ m=ḿṁṃ n=ñńņňǹṅṇṉ o=òóôõöōŏőơǒǫȍȏȯọỏốồổỗộớờởỡợø p=ṕṗ r=ŕŗřȑȓṙṛṟ "
        + "s=śŝşšșṡṣ t=ţťțṫṭṯŧ u=ùúûüũūŭůűųưǔǖǘǚǜȕȗụủứừửữự v=ṽṿ w=ŵẁẃẅẇẉ x=ẋẍ y=ýÿŷȳẏỳỵỷỹ z=źżžẑẓẕ "
        + "ae=æǣǽ oe=œ ss=ß th=þ α=ά ε=έ η=ή ι=ΐίϊ ο=ό υ=ΰϋύ ω=ώ σ=ς е=ѐё и=ѝй і=ї у=ў";

    private static readonly FrozenDictionary<char, string> Plain = Accented.Split(' ')
        .Select(group => group.Split('='))
        .SelectMany(group => group[1], (group, letter) => KeyValuePair.Create(letter, group[0]))
        .ToFrozenDictionary();

    /// <summary>The words, with one space between each two.</summary>
    public static string Of(string name)
    {
        var words = new StringBuilder(name.Length);
        foreach (var letter in name.ToLowerInvariant())
        {
            words.Append(letter switch
            {
                '\'' or '’' or 'ʻ' or 'ʼ' or (>= '\u0300' and <= '\u036F') => "",
                '&' => " and ",
                _ when Plain.TryGetValue(letter, out var plain) => plain,
                _ => IsPartOfWord(letter) ? letter.ToString() : " ",
            });
        }

        return string.Join(' ', words.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private static bool IsPartOfWord(char letter) => char.IsLetterOrDigit(letter)
        || char.GetUnicodeCategory(letter)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.Surrogate;
}
