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

/** The codes of the scripts up to Unicode 17, for script runs. */
export const SCRIPTS = `
  Adlm Aghb Ahom Arab Armi Armn Avst Bali Bamu Bass Batk Beng Berf Bhks Bopo Brah Brai Bugi Buhd Cakm Cans
  Cari Cham Cher Chrs Copt Cpmn Cprt Cyrl Deva Diak Dogr Dsrt Dupl Egyp Elba Elym Ethi Gara Geor Glag Gong
  Gonm Goth Gran Grek Gujr Gukh Guru Hang Hani Hano Hatr Hebr Hira Hluw Hmng Hmnp Hung Ital Java Kali Kana
  Kawi Khar Khmr Khoj Kits Knda Krai Kthi Lana Laoo Latn Lepc Limb Lina Linb Lisu Lyci Lydi Mahj Maka Mand
  Mani Marc Medf Mend Merc Mero Mlym Modi Mong Mroo Mtei Mult Mymr Nagm Nand Narb Nbat Newa Nkoo Nshu Ogam
  Olck Onao Orkh Orya Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx Plrd Prti Rjng Rohg Runr Samr Sarb
  Saur Sgnw Shaw Shrd Sidd Sidt Sind Sinh Sogd Sogo Sora Soyo Sund Sunu Sylo Syrc Tagb Takr Tale Talu Taml
  Tang Tavt Tayo Telu Tfng Tglg Thaa Thai Tibt Tirh Tnsa Todr Tols Toto Tutg Ugar Vaii Vith Wara Wcho Xpeo
  Xsux Yezi Yiii Zanb`;

export function namesIn(list: string): string[] {
  return list.trim().split(/\s+/);
}
