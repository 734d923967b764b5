// Generated from ../adler32.kernel.ts by `deno task kernels`. Do not edit.
export interface Adler32Exports {
  memory: WebAssembly.Memory;
  update(register: number, length: number): number;
}
export const WINDOW = 0;
export const WINDOW_BYTES = 65536;
export const ADLER32_WASM = "&{1{C{='&&&'-'{0({O{O'{O)('&+)'&(-9(,{={5{={?{B{I(&,{E{@{4{1{D{5&&0|3.'|0.).{K){O({Nh&F'{;h%'{AG2F'F2{:G1F'G0F0F1p*g)gF0#2&&&&&&&&&&&&&&&&#1*&F0#2&&&&&&&&&&&&&&&&#1*6F0#2&&&&&&&&&&&&&&&&#1*FF0#2&&&&&&&&&&&&&&&&#1*VF0h|:&{:G0F0F1p3&11#2&&&&&&&&&&&&&&&&G,#2&&&&&&&&&&&&&&&&G-#2&&&&&&&&&&&&&&&&G.#2&&&&&&&&&&&&&&&&G/h&G0)gF0#&*&G*F*#{MG(F(G+F0#&*6G)F*F)#{_'G*F(F)#{M#{_'G(F0#&*FG)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*VG)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*gG)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*wG)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*{0G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*{@G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*{P'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*{a'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*{q'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*|*'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*|:'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*|J'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*|Z'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F0#&*|k'G)F+F(#{_'G+F*F)#{_'G*F(F)#{M#{_'G(F/F(#26&4&2&0&.&,&*&(&#|4'F*F(#{b'h%#)#6#{f'#{N#|+'#|('G/F.F+#{O#|('G.F-F,#|('G-F,F(#{N#|('G,F0h{P({:G0F0F1p3&1F&h%%){A|'G3F,#A&|'F,#A'|'{LF,#A(|'{LF,#A)|'{LG4F&h6{F|'F3F'|'{N{LF-#A&|'F-#A'|'{LF-#A(|'{LF-#A)|'{Li{P({N{LF.#A&|'F.#A'|'{LF.#A(|'{LF.#A)|'{Li6{N{LF/#A&|'F/#A'|'{LF/#A(|'{LF/#A)|'{L{LF4F2|'{N{Mi|l%){Ri6{VF3F4{Li|l%){R{T{x1";
