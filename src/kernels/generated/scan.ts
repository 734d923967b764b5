// Generated from ../scan.kernel.ts by `deno task kernels`. Do not edit.
export interface ScanExports {
  memory: WebAssembly.Memory;
  findSet(length: number): number;
  findAsciiSet(length: number): number;
  findPair(length: number, first: number, second: number, gap: number): number;
}
export const SCAN_SET = 0;
export const SCAN_WINDOW = 64;
export const SCAN_WINDOW_BYTES = 16384;
export const SCAN_HITS = 16576;
export const SCAN_MAX_GAP = 64;
export const SCAN_WASM = "&{1{C{='&&&'4({0'{O'{O{0*{O{O{O{O'{O)*)&&'+)'&'-T*,{={5{={?{B{I(&-{6{9{>{4{#{5{D&&2{6{9{>{4h{C{3{9{9{#{5{D&'.{6{9{>{4w{1{9{B&(0{g2){r+)){O-{K'{Nh&#&*&G-h6#&*&G.)gF-F'#&*gH/#2{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`#uH*#4F.F*#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#x#4#w#2'(*.6Fg{P'(*.6Fg{PF/h*#{^'#25555555555555555#u#4#uH/F-F'#&*wH*#2{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`#uH+#4F.F+#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#x#4#w#2'(*.6Fg{P'(*.6Fg{PF*h*#{^'#25555555555555555#u#4#uH*#wF-F'#&*{0H+#2{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`#uH,#4F.F,#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#x#4#w#2'(*.6Fg{P'(*.6Fg{PF+h*#{^'#25555555555555555#u#4#uH+#wF-F'#&*{@H,#2{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`{`#uH0#4F.F0#2{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P{P#x#4#w#2'(*.6Fg{P'(*.6Fg{PF,h*#{^'#25555555555555555#u#4#uH,#w#{#*gF/#2&&&&&&&&&&&&&&&&#I#{4|'F*#2&&&&&&&&&&&&&&&&#I#{4|'i6{V{TF+#2&&&&&&&&&&&&&&&&#I#{4|'iF{V{TF,#2&&&&&&&&&&&&&&&&#I#{4|'iV{V{Ti{O{UG1)gF&F'F1{J{x{:H)r*gF(F)b'|:{Q'F(h({:G(F1F1i'{M{SH1i&y3'111F'hg{;H'F&p3&1F(h'{F1{y*)){O+{K'{Nh&#&*&G*h6#&*&@)gF*F'#&*gH+#25555555555555555#u#4#2'(*.6Fg{P&&&&&&&&F+h*#{^'#25555555555555555#u#4#uH+F*F'#&*wH,#25555555555555555#u#4#2'(*.6Fg{P&&&&&&&&F,h*#{^'#25555555555555555#u#4#uH,#wF*F'#&*{0H-#25555555555555555#u#4#2'(*.6Fg{P&&&&&&&&F-h*#{^'#25555555555555555#u#4#uH-#wF*F'#&*{@H.#25555555555555555#u#4#2'(*.6Fg{P&&&&&&&&F.h*#{^'#25555555555555555#u#4#uH.#w#{#*gF+#2&&&&&&&&&&&&&&&&#I#{4|'F,#2&&&&&&&&&&&&&&&&#I#{4|'i6{V{TF-#2&&&&&&&&&&&&&&&&#I#{4|'iF{V{TF.#2&&&&&&&&&&&&&&&&#I#{4|'iV{V{Ti{O{UG/)gF&F'F/{J{x{:H)r*gF(F)b'|:{Q'F(h({:G(F/F/i'{M{SH/i&y3'111F'hg{;H'F&p3&1F(h'{F1|@()'{O,{K'{NF'#5G+F(#5G,h&G'h&G()gF'#&*gF+#IF'F){:H*#&*gF,#I#uH-F'#&*wF+#IF*#&*wF,#I#uH.#wF'#&*{0F+#IF*#&*{0F,#I#uH/#wF'#&*{@F+#IF*#&*{@F,#I#uH0#w#{#*gF-#2&&&&&&&&&&&&&&&&#I#{4|'F.#2&&&&&&&&&&&&&&&&#I#{4|'i6{V{TF/#2&&&&&&&&&&&&&&&&#I#{4|'iF{V{TF0#2&&&&&&&&&&&&&&&&#I#{4|'iV{V{Ti{O{UG1)gF&F'F1{J{x{:H*r*gF(F*b'|:{Q'F(h({:G(F1F1i'{M{SH1i&y3'111F'hg{;H'F&p3&1F(h'{F1";
