// Generated from ../regex_window.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexWindowExports {
  memory: WebAssembly.Memory;
  classify(length: number): number;
  blankFaults(length: number): void;
  narrow(units: number, length: number): number;
  narrowUtf8(units: number, length: number): number;
}
export const STATUS = 0;
export const FUEL = 4;
export const UNITS_SHIFT = 8;
export const REGISTERS = 64;
export const RESULTS = 8256;
export const MEMBERSHIP = 24640;
export const MEMBERSHIP_ENTRIES = 32768;
export const BYTE_CLASSES = 286784;
export const MAX_BYTE_CLASSES = 2048;
export const STACK = 352320;
export const STACK_END = 1400896;
export const PADDING = 64;
export const TEXT = 1400960;
export const TABLES = 1597568;
export const NOT_UTF8 = 0;
export const ONLY_ASCII = 1;
export const PAIR_START = 240;
export const PAIR_END = 192;
export const REGEX_WINDOW_WASM = "&{1{C{='&&&'6){0'{O'{O{0'{O&{0({O{O'{O)+*&'((+)'&@-`+,{={5{={?{B{I(&.{3{<{1{C{C{9{6{I&&1{2{<{1{>{;m{1{E{<{D{C&',{>{1{B{B{?{G&(0{>{1{B{B{?{G{%{D{6_&)2''0|)7*{j/(({O,{Kh|k|:|O&#2&&&&&&&&&&&&&&&&#1*&F&#2&&&&&&&&&&&&&&&&#1*{P|;{%F&#2&&&&&&&&&&&&&&&&#1*{a|;{%F&#2&&&&&&&&&&&&&&&&#1*{q|;{%F&#2&&&&&&&&&&&&&&&&#1*|*|;{%h'G()gF'#&*#|:{%H*F'#&*{P|;{%H+#wF'#&*{a|;{%H,#wF'#&*{q|;{%H-#wF'#&*|*|;{%H.#w#{4*gh(G(F)#2(((((((({P{P{P{P+'?{1F'#&*%|:{%H)h*#{^'#25555555555555555#u#4#2|I{W{S{S{t|^|^|^|^|^|^|^|^|n|^|^F)#25555555555555555#u#4#u#2''''''''|H|(|0|0''''F+h*#{^'#25555555555555555#u#4#uF'#&*$|:{%#2{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0#{CF*#2{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@#{C#w#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#u#x#w#2(((((((({P{P{P{P+'?{1F'#&*{`|;{%H)h*#{^'#25555555555555555#u#4#2|I{W{S{S{t|^|^|^|^|^|^|^|^|n|^|^F)#25555555555555555#u#4#u#2''''''''|H|(|0|0''''F,h*#{^'#25555555555555555#u#4#uF'#&*{_|;{%#2{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0#{CF'#&*{^|;{%#2{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@#{C#w#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#u#x#w#2(((((((({P{P{P{P+'?{1F'#&*{p|;{%H)h*#{^'#25555555555555555#u#4#2|I{W{S{S{t|^|^|^|^|^|^|^|^|n|^|^F)#25555555555555555#u#4#u#2''''''''|H|(|0|0''''F-h*#{^'#25555555555555555#u#4#uF'#&*{o|;{%#2{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0#{CF'#&*{n|;{%#2{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@#{C#w#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#u#x#w#2(((((((({P{P{P{P+'?{1F'#&*|)|;{%H)h*#{^'#25555555555555555#u#4#2|I{W{S{S{t|^|^|^|^|^|^|^|^|n|^|^F)#25555555555555555#u#4#u#2''''''''|H|(|0|0''''F.h*#{^'#25555555555555555#u#4#uF'#&*|(|;{%#2{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0{0#{CF'#&*|'|;{%#2{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@{@#{C#w#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#u#x#wG)1F'hg{;H'F&t3&1h|k|:|O&#2%%%%%%%%%%%%%%%%#1*&h&F(F)#{#A1|c''+{OF&*g)gF'#&*{P|;{%#{4H(*{OF'F({8{:H(S&{P|;{%G'F(S&{R|;{%G)F(S&{S|;{%G*F(S&{Q|;{%H+h{q'h{a'h{P'F'h|k'mAF'h|Z'mAv*{OF+h{p'h{`'h|9'F'h|o'mAF'h|h'mAt+h&1F'h|o'tF'h|<'v{A{AF)h|9'tF)h{P'v{AF'h|Z'p{B{AF*h|9'tF*h{P'v{AF'h|k'p{B{A*{OF(F'h|Z'vh({:F'h|k'v{:{:+F(h%'a&{P|;{%F(h'{:1+F'h6{:1H'F&p3&111|J)(({O+{KF&F'h'{D{:H(#2&&&&&&&&&&&&&&&&#1*&F(#2&&&&&&&&&&&&&&&&#1*6h.F&h{P{R|%'{;](&h&G()gF&F(h'{D{:H)#&*&H*#2{O&{O&{O&{O&{O&{O&{O&{O&#uG.F+F*#2&|s&|s&|s&|s&|s&|s&|s&|s#u#2&|R&|R&|R&|R&|R&|R&|R&|R#S#wF)#&*6H-#2&|s&|s&|s&|s&|s&|s&|s&|s#u#2&|R&|R&|R&|R&|R&|R&|R&|R#S#wG+F(F.F*#2f&f&f&f&f&f&f&f&#u#2{P&{P&{P&{P&{P&{P&{P&{P&#wF.F*#S#yF-#2{O&{O&{O&{O&{O&{O&{O&{O&#uH*F-#2f&f&f&f&f&f&f&f&#u#2{P&{P&{P&{P&{P&{P&{P&{P&#wF*F-#S#y#{6H*#1*{P|;{%F,F*#wG,F(h6{:H(F'p3&1F+#{#*gh&G(F'h'r*g)gF&F(h'{D{:N(&h{P|s{S{0{Ah{P|*{S|Z{Mm*gF(h|k'a&{P|;{%F(h|:'a&{Q|;{%1F(h'{:H(h'{:F'p3&111F,#{41|O((+{O'{Kh.F&h{P{R|%'{;](&F'*g)gF*#&*{P|;{%H-#{4*gF*h6{:H)F'F'F)rAG,)gF*S&{P|;{%H)h%'{Ch>{D{7G+F*h'{:G*F+*{OF)h%&F+{F{AG))gF*S&{P|;{%hf{AF)h,{D{BG)F*h'{:G*F+h'{;H+h'r3&1F)h#%)m*gh&51F)h%%)t*gF(F)hf{Ah{P'{Ba&{P|;{%F&F(h'{D{:F)b'&+F(h|k'a&{P|;{%F&F(h'{D{:F)h0{Fh|:|)){:b'&F(h'{:H(h|:'a&{P|;{%F&F(h'{D{:F)h%-{Ah{P|2){Bb'&1F(h'{:+F(F)a&{P|;{%F&F(h'{D{:F)b'&F(h'{:1G(F*F,p3&1+F(F-#1*{P|;{%F*h6{:G*F(h6{:G(1F'F*r3&11h'11p'&h|:|:|O&1g%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%";
