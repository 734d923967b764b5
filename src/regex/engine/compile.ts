// Tree to program.
import { RegexError } from "../regex_error.ts";
import {
  type Branches,
  type Condition,
  type Group,
  type Lookaround,
  MAX_PROGRAM_SIZE,
  type Node,
  type Repeat,
  type Tree,
} from "../syntax/tree.ts";
import { literalSet } from "../unicode/case_folding.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { factor } from "./factor.ts";
import { findFirsts } from "./firsts.ts";
import { captureRange, mayBeEmpty } from "./measure.ts";
import { Instruction, KEEP_REGISTER, type Op, type Program, UNBOUNDED } from "./program.ts";
import { findStartRules } from "./start_rules.ts";

/** Factoring adds a level for each character that branches share, so it must stop somewhere. */
const MAX_FACTORED_DEPTH = 8;

const LINEAR_OPS: ReadonlySet<Op> = /* @__PURE__ */ new Set<Op>(
  [
    "char",
    "run",
    "grapheme",
    "assert",
    "jump",
    "split",
    "save",
    "enterPass",
    "leaveIfEmpty",
    "fail",
    "match",
  ],
);

/** What (*ACCEPT) ends: the pattern, a routine or an assertion. */
interface AcceptScope {
  openGroups: Group[];
  jumps: Instruction[];
  /** Makes an accepted routine or non-atomic assertion atomic, as it is in PCRE2. */
  seal?: () => void;
}

/** What the copies of a repeated node share. */
interface NodeFacts {
  /** The first of its own registers: two for a mark, and one for where a loop's pass began. */
  register: number;
  captures?: [number, number];
  mayBeEmpty?: boolean;
}

class Compiler {
  readonly code: Instruction[] = [];
  registerCount: number;
  readonly #tree: Tree;
  readonly #calls: Instruction[] = [];
  #facts: Map<Node, NodeFacts> | undefined;
  #scope: AcceptScope = { openGroups: [], jumps: [] };
  #routine = -1;
  /** How many alternations, repeats and the like enclose the node being compiled. */
  #choiceDepth = 0;
  #factoredDepth = 0;
  #size = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.registerCount = 2 * tree.captureCount + 2;
    this.#accepting(() => this.#alternation(tree.branches));
    this.#emit("match");
    if (this.#calls.length > 0) this.#routines();
  }

  /** Each group that is called gets a copy of its own, so what a verb in it does is known now. */
  #routines(): void {
    const entries = new Map<number, { target: number; register: number }>();
    for (const call of this.#calls) {
      const [group] = call.groups;
      if (!entries.has(group)) {
        entries.set(group, { target: this.code.length, register: this.registerCount++ });
        this.#routine = group;
        this.#accepting(
          () => this.#alternation((this.#tree.groups[group] ?? this.#tree).branches),
          () => this.#emit("return").settled = true,
        );
        // PCRE2 10.42 never goes back into a call of the whole pattern, whatever its manual says.
        this.#emit("return").settled = group === 0;
      }
      Object.assign(call, entries.get(group));
    }
  }

  #emit(op: Op, register = 0): Instruction {
    const instruction = new Instruction(op);
    instruction.register = register;
    instruction.routine = this.#routine;
    this.code.push(instruction);
    return instruction;
  }

  /** Emits a choice whose first way is the next instruction. */
  #choice(op: Op): Instruction {
    const choice = this.#emit(op);
    choice.target = this.code.length;
    return choice;
  }

  #factsOf(node: Node): NodeFacts {
    let facts = (this.#facts ??= new Map()).get(node);
    if (!facts) {
      this.#facts.set(node, facts = { register: this.registerCount });
      this.registerCount += 3;
    }
    return facts;
  }

  #grow(): void {
    if (++this.#size <= MAX_PROGRAM_SIZE) return;
    throw new RegexError(
      `Cannot compile the pattern: it has over ${MAX_PROGRAM_SIZE} items once repeated groups are written out`,
      "expression-too-large",
    );
  }

  #accepting(body: () => void, seal?: () => void): void {
    const outer = this.#scope;
    const scope: AcceptScope = this.#scope = { openGroups: [], jumps: [], seal };
    body();
    for (const jump of scope.jumps) jump.target = this.code.length;
    this.#scope = outer;
  }

  #sequence(nodes: Node[]): void {
    for (const node of nodes) this.#node(node);
  }

  #alternation(written: Branches, look?: Lookaround): void {
    const mayFactor = !look?.behind && this.#tree.verbs.size === 0 &&
      this.#factoredDepth < MAX_FACTORED_DEPTH;
    const branches = mayFactor ? factor(written) : written;
    const catchesThen = this.#tree.verbs.has("then") && (branches.length > 1 || look !== undefined);
    const exits: Instruction[] = [];
    if (branches !== written) this.#factoredDepth++;
    if (branches.length > 1) this.#choiceDepth++;
    for (let i = 0; i < branches.length; i++) {
      const isLast = i === branches.length - 1;
      const choice = catchesThen ? this.#choice("branch") : isLast ? undefined : this.#choice("split");
      if (look?.behind) this.#emit("back").min = look.widths[i];
      this.#sequence(branches[i]);
      // No (*THEN) gets out of an assertion.
      if (choice) choice.max = look ? UNBOUNDED : this.code.length;
      if (isLast) break;
      this.#grow();
      exits.push(this.#emit("jump"));
      choice!.other = this.code.length;
    }
    if (branches.length > 1) this.#choiceDepth--;
    if (branches !== written) this.#factoredDepth--;
    for (const exit of exits) exit.target = this.code.length;
  }

  #node(node: Node): void {
    this.#grow();
    switch (node.type) {
      case "char":
        return void (this.#emit("char").set = node.set);
      case "assert":
        return void (this.#emit("assert").assertion = node.assertion);
      case "group":
        return this.#group(node);
      case "repeat":
        return this.#repeat(node);
      case "look":
        return this.#lookaround(node);
      case "conditional":
        return this.#conditional(node.condition, node.branches);
      case "newline":
        return this.#newline(node.set);
      case "grapheme":
        return void this.#emit("grapheme");
      case "keep":
        return void this.#emit("save", KEEP_REGISTER);
      case "backref":
        return void Object.assign(this.#emit("backref"), {
          groups: node.reference.groups,
          caseless: node.caseless,
        });
      case "call":
        return void this.#calls.push(Object.assign(this.#emit("call"), { groups: node.reference.groups }));
      case "verb":
        if (node.verb === "fail") this.#emit("fail");
        else if (node.verb === "accept") this.#accept();
        else Object.assign(this.#emit("verb"), { verb: node.verb, name: node.name });
    }
  }

  #accept(): void {
    for (const group of this.#scope.openGroups) {
      this.#grow();
      this.#close(group);
    }
    this.#scope.seal?.();
    this.#scope.jumps.push(this.#emit("jump"));
  }

  /** `\R` as two ways that exclude each other, which is atomic with no need of a cut. */
  #newline(set: CharSet): void {
    const char = (set: CharSet): Node => ({ type: "char", set });
    this.#alternation([
      [char(literalSet(0x0d, false)), char(literalSet(0x0a, false))],
      [{ type: "assert", assertion: "notCrlf" }, char(set)],
    ]);
  }

  #group(group: Group): void {
    if (group.capture > 0) return this.#capture(group);
    if (group.kind === "plain") return this.#alternation(group.branches);
    if (group.kind === "atomic") return this.#atomic(group, () => this.#alternation(group.branches));
    const { register } = this.#factsOf(group);
    this.#emit("save", register);
    this.#alternation(group.branches);
    this.#emit("scriptRun", register);
  }

  /** A group that the pattern reads must keep its old capture until the new one is whole. */
  #isRead(group: Group): boolean {
    return this.#tree.referenced.has(group.capture);
  }

  #capture(group: Group): void {
    const { hasCalls, verbs } = this.#tree;
    const isRead = this.#isRead(group);
    const needsUndo = this.#choiceDepth > 0 || hasCalls || verbs.size > 0;
    this.#emit("save", isRead ? this.#factsOf(group).register : 2 * group.capture).needsUndo = needsUndo;
    this.#scope.openGroups.push(group);
    this.#alternation(group.branches);
    this.#scope.openGroups.pop();
    this.#close(group).needsUndo = needsUndo || isRead;
  }

  #close(group: Group): Instruction {
    if (!this.#isRead(group)) return this.#emit("save", 2 * group.capture + 1);
    const close = this.#emit("close", 2 * group.capture);
    close.other = this.#factsOf(group).register;
    return close;
  }

  /** A cut also drops the undo records above its mark, so the mark first saves registers `min` to `max`. */
  #mark(node: Node): Instruction {
    const facts = this.#factsOf(node);
    // Only a non-atomic assertion can be gone back into after a later pass has marked anew.
    const needsUndo = node.type === "look" && !node.atomic;
    const [lowest, highest] = facts.captures ??= captureRange(node);
    return Object.assign(this.#emit("mark", facts.register), {
      min: 2 * lowest,
      max: 2 * highest + 1,
      needsUndo,
    });
  }

  #atomic(node: Node, body: () => void): void {
    const { register } = this.#mark(node);
    body();
    this.#emit("cut", register);
  }

  #lookBody(look: Lookaround): void {
    this.#choiceDepth++;
    this.#accepting(
      () => this.#alternation(look.branches, look),
      () => this.#emit("cut", this.#factsOf(look).register),
    );
    this.#choiceDepth--;
  }

  /** Goes on here if the body matches, and otherwise to the `other` of the choice that it returns. */
  #lookTest(look: Lookaround, register: number): Instruction {
    const choice = this.#choice(this.#tree.verbs.size > 0 ? "barrier" : "split");
    this.#lookBody(look);
    this.#emit("cut", register);
    return choice;
  }

  #lookaround(look: Lookaround): void {
    const mark = this.#mark(look);
    if (look.negative) {
      const choice = this.#lookTest(look, mark.register);
      this.#emit("fail");
      choice.other = this.code.length;
    } else {
      this.#lookBody(look);
      if (look.atomic) this.#emit("cut", mark.register);
      this.#emit("rewind", mark.register + 1);
      // In PCRE2, a later (*THEN) stops at a positive assertion even once that has matched.
      if (look.atomic && this.#tree.verbs.has("then")) this.#choice("branch").max = UNBOUNDED;
    }
    // Only a positive lookahead says anything about the next character.
    if (look.behind || look.negative) mark.target = this.code.length;
  }

  #conditional(condition: Condition, [yes, no = []]: Branches): void {
    if (condition.type === "true") return this.#sequence(yes);
    if (condition.type === "false" || condition.type === "define") return this.#sequence(no);
    let test: Instruction;
    if (condition.type === "look") {
      const { register } = this.#mark(condition);
      test = this.#lookTest(condition, register);
      this.#emit("rewind", register + 1);
      if (condition.negative) [yes, no] = [no, yes];
    } else {
      test = this.#choice(condition.type === "captured" ? "ifCaptured" : "ifInCall");
      if ("reference" in condition) test.groups = condition.reference.groups;
    }
    this.#choiceDepth++;
    this.#sequence(yes);
    const exit = this.#emit("jump");
    test.other = this.code.length;
    this.#sequence(no);
    exit.target = this.code.length;
    this.#choiceDepth--;
  }

  #repeat(repeat: Repeat): void {
    const set = this.#soleSet(repeat.body);
    if (repeat.max === 0) return;
    if (set) {
      const run = this.#emit("run");
      run.set = set;
      run.min = repeat.min;
      run.max = repeat.max === Infinity ? UNBOUNDED : repeat.max;
      run.greed = repeat.min === repeat.max ? "possessive" : repeat.greed;
      run.settled = run.greed === "possessive";
      return;
    }
    this.#choiceDepth++;
    if (repeat.greed === "possessive") this.#atomic(repeat, () => this.#copies(repeat));
    else this.#copies(repeat);
    this.#choiceDepth--;
  }

  /** The set, if a node always matches one character of it and does nothing else. */
  #soleSet(node: Node): CharSet | undefined {
    if (node.type === "char") return node.set;
    const isWrapper = node.type === "group" && node.kind === "plain" && node.capture === 0 &&
      node.branches.length === 1 && node.branches[0].length === 1;
    return isWrapper ? this.#soleSet(node.branches[0][0]) : undefined;
  }

  /** Writes a repeat out as PCRE2 does, since that decides when an empty pass ends it. */
  #copies(repeat: Repeat): void {
    const { body, min } = repeat;
    const max = body.type === "look" && repeat.max === Infinity ? min + 1 : repeat.max;
    const loops = max === Infinity;
    const choices: Instruction[] = [];
    // An optional reference to an unset group is passed over, so it never makes a match partial.
    const guard = body.type === "backref" && min === 0 ? this.#choice("ifCaptured") : undefined;
    for (let i = 0; i < (loops ? Math.max(min, 1) : max); i++) {
      if (i >= min) choices.push(this.#choice("split"));
      if (loops && i >= min - 1) choices.push(this.#loop(repeat));
      else this.#node(body);
    }
    if (guard && body.type === "backref") {
      Object.assign(guard, { groups: body.reference.groups, other: this.code.length });
    }
    for (const choice of choices) {
      choice.other = this.code.length;
      if (repeat.greed === "lazy") [choice.target, choice.other] = [choice.other, choice.target];
    }
  }

  /** One or more passes. Returns the choice of going round again. */
  #loop(repeat: Repeat): Instruction {
    const facts = this.#factsOf(repeat);
    const top = this.code.length;
    facts.mayBeEmpty ??= mayBeEmpty(repeat.body);
    if (facts.mayBeEmpty) this.#emit("enterPass", facts.register + 2);
    this.#node(repeat.body);
    if (facts.mayBeEmpty) this.#emit("leaveIfEmpty", facts.register + 2).target = this.code.length + 1;
    const again = this.#emit("split");
    again.target = top;
    return again;
  }
}

export function compile(tree: Tree, firstline: boolean): Program {
  const { code, registerCount } = new Compiler(tree);
  const firsts = findFirsts(code, tree);
  const linear = code.every(({ op }) => LINEAR_OPS.has(op)) && !tree.verbs.has("accept");
  return { tree, code, registerCount, linear, firsts, starts: findStartRules(tree, code, firsts, firstline) };
}
