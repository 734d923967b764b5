// Generated from ../regex_string.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexStringExports {
  memory: WebAssembly.Memory;
  copyUnits(text: string, units: number): void;
  load(text: string, units: number, length: number): number;
}
export const MAX_UNITS = 16384;
export const REGEX_STRING_WASM = "&{1{C{='&&&'D+{.{G'{0){?{3&{O'{O{0({O{O'{O{0({?{O&{0){?{O{O'{O(h)*{8{?{C{D,{={5{={?{B{I(&'4{G{1{C{=a{:{CS{C{D{B{9{>{77{9{>{D{?j{8{1{Bj{?{4{5h{B{B{1{I&'*{8{?{C{D,{>{1{B{B{?{G&())()*,2'{4&&h{P{P'|v-&1-C),{={5{={?{B{I(&/{3{?{@{I{%{>{9{D{C&(*{<{?{1{4&)0{x'({f''({OF&I&h&6&G))gF'I&F(h-{:|v3&h6{DI&F(h,{:|v3&{B](2F'I&F(h+{:|v3&h6{DI&F(h*{:|v3&{B](.F'I&F(h){:|v3&h6{DI&F(h({:|v3&{B](*F'I&F(h'{:|v3&h6{DI&F(|v3&{B](&F'h6{:G'F(h.{:H(F)p3&114&F&F'6(F'F(6'1";
