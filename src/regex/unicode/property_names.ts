// The names that PCRE2 knows, in the exact spelling that the host's RegExp demands.

export const CATEGORIES =
  "C Cc Cf Cn Co Cs L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs";

/** Each with its abbreviations, after commas. */
export const BINARY_PROPERTIES = `
  ASCII ASCII_Hex_Digit,ahex Alphabetic,alpha Bidi_Control,bidic Bidi_Mirrored,bidim Cased Case_Ignorable,ci
  Changes_When_Casefolded,cwcf Changes_When_Casemapped,cwcm Changes_When_Lowercased,cwl
  Changes_When_Titlecased,cwt Changes_When_Uppercased,cwu Dash Default_Ignorable_Code_Point,di Deprecated,dep
  Diacritic,dia Emoji Emoji_Component,ecomp Emoji_Modifier,emod Emoji_Modifier_Base,ebase
  Emoji_Presentation,epres Extended_Pictographic,extpict Extender,ext Grapheme_Base,grbase
  Grapheme_Extend,grext Hex_Digit,hex ID_Continue,idc ID_Start,ids Ideographic,ideo IDS_Binary_Operator,idsb
  IDS_Trinary_Operator,idst Join_Control,joinc Logical_Order_Exception,loe Lowercase,lower Math
  Noncharacter_Code_Point,nchar Pattern_Syntax,patsyn Pattern_White_Space,patws Quotation_Mark,qmark Radical
  Regional_Indicator,ri Sentence_Terminal,sterm Soft_Dotted,sd Terminal_Punctuation,term
  Unified_Ideograph,uideo Uppercase,upper Variation_Selector,vs White_Space,space,wspace XID_Continue,xidc
  XID_Start,xids`;

/** Up to Unicode 17. The host itself is asked about later ones, and about four-letter codes such as `Latn`. */
export const SCRIPTS = `
  Adlam Ahom Anatolian_Hieroglyphs Arabic Armenian Avestan Balinese Bamum Bassa_Vah Batak Bengali
  Bhaiksuki Bopomofo Brahmi Braille Buginese Buhid Canadian_Aboriginal Carian Caucasian_Albanian
  Chakma Cham Cherokee Chorasmian Common Coptic Cuneiform Cypriot Cypro_Minoan Cyrillic Deseret
  Devanagari Dives_Akuru Dogra Duployan Egyptian_Hieroglyphs Elbasan Elymaic Ethiopic Georgian
  Glagolitic Gothic Grantha Greek Gujarati Gunjala_Gondi Gurmukhi Han Hangul Hanifi_Rohingya Hanunoo
  Hatran Hebrew Hiragana Imperial_Aramaic Inherited Inscriptional_Pahlavi Inscriptional_Parthian
  Javanese Kaithi Kannada Katakana Kayah_Li Kharoshthi Khitan_Small_Script Khmer Khojki Khudawadi Lao
  Latin Lepcha Limbu Linear_A Linear_B Lisu Lycian Lydian Mahajani Makasar Malayalam Mandaic
  Manichaean Marchen Masaram_Gondi Medefaidrin Meetei_Mayek Mende_Kikakui Meroitic_Cursive
  Meroitic_Hieroglyphs Miao Modi Mongolian Mro Multani Myanmar Nabataean Nandinagari New_Tai_Lue Newa
  Nko Nushu Nyiakeng_Puachue_Hmong Ogham Ol_Chiki Old_Hungarian Old_Italic Old_North_Arabian
  Old_Permic Old_Persian Old_Sogdian Old_South_Arabian Old_Turkic Old_Uyghur Oriya Osage Osmanya
  Pahawh_Hmong Palmyrene Pau_Cin_Hau Phags_Pa Phoenician Psalter_Pahlavi Rejang Runic Samaritan
  Saurashtra Sharada Shavian Siddham SignWriting Sinhala Sogdian Sora_Sompeng Soyombo Sundanese
  Syloti_Nagri Syriac Tagalog Tagbanwa Tai_Le Tai_Tham Tai_Viet Takri Tamil Tangsa Tangut Telugu
  Thaana Thai Tibetan Tifinagh Tirhuta Toto Ugaritic Vai Vithkuqi Wancho Warang_Citi Yezidi Yi
  Zanabazar_Square Kawi Nag_Mundari Garay Gurung_Khema Kirat_Rai Ol_Onal Sunuwar Todhri Tulu_Tigalari
  Beria_Erfe Sidetic Tai_Yo Tolong_Siki`;

export function namesIn(list: string): string[] {
  return list.trim().split(/\s+/);
}
