// The tries of word lists, in the one window that all such patterns share. Hosts allow few memories.
import { TABLES, TABLES_BASE } from "../../../kernels/generated/regex_window.ts";
import { settingUp } from "../../common/set_up.ts";
import type { Program } from "../../compile/program.ts";
import { tablesOf } from "./codegen/run_code.ts";
import type { Window } from "./window.ts";

/** Once the tables take more, all make way for the next. Tests set it lower. */
export const tableLimit = { bytes: 64 * 1024 * 1024 };
/** What loading so many bytes of a table costs, the interpreter takes for one unit. */
const BYTES_PER_UNIT = 16;
const MIN_UNITS = 100;

let usedBytes = 0;
/** Counts the times that all tables were dropped. */
let round = 0;

export class Tables {
  readonly #program: Program;
  readonly #window: Window;
  #address = 0;
  #round = -1;
  /** Tables that were dropped come back only once that pays, or lists that take turns would do nothing but load. */
  #unitsOwed = 0;

  constructor(program: Program, window: Window) {
    this.#program = program;
    this.#window = window;
  }

  /** Makes them the ones that code reads. Says false if a search of so many units must do without. */
  select(units: number): boolean {
    if (
      this.#round !== round && ((this.#unitsOwed -= units + MIN_UNITS) > 0 || !settingUp(() => this.#load()))
    ) {
      return false;
    }
    this.#window.words[TABLES_BASE / 4] = this.#address;
    return true;
  }

  #load(): boolean {
    const tables = tablesOf(this.#program);
    this.#unitsOwed = tables.byteLength / BYTES_PER_UNIT;
    if (usedBytes > 0 && usedBytes + tables.byteLength > tableLimit.bytes) {
      usedBytes = 0;
      round++;
    }
    const address = TABLES + usedBytes;
    if (!this.#window.growTo(address + tables.byteLength)) return false;
    this.#window.words.set(tables, address / 4);
    usedBytes += tables.byteLength;
    this.#address = address;
    this.#round = round;
    return true;
  }
}
