// Turns a tree into instructions.
import { lookbehindSteps } from "../syntax/lookbehind_steps.ts";
import type { Branches, Condition, Group, Lookaround, Node, Repeat, Scan, Tree } from "../syntax/tree.ts";
import { Emitter } from "./emitter.ts";
import { factor, isWordList } from "./factor.ts";
import { captureRange, maxPasses, mayBeEmpty, newlineBranches, soleSet } from "./node_facts.ts";
import {
  ATOMIC_POSITION,
  type Instruction,
  KEEP_REGISTER,
  markRegister,
  NO_OPERANDS,
  SCAN_POSITION,
  UNBOUNDED,
} from "./program.ts";
import { WordTrie } from "./word_trie.ts";

/** Each level of factoring copies what is left of the branches, so it must stop somewhere. */
const MAX_FACTORED_DEPTH = 12;
const MIN_FACTORED_BRANCHES = 4;
/** Among a repeat's registers, the one for where its pass began. */
const PASS_START = 3;

/** What (*ACCEPT) ends: the pattern, a routine or an assertion. */
interface AcceptScope {
  openGroups: Group[];
  jumps: Instruction[];
  /** Makes an accepted routine or non-atomic assertion atomic, as it is in PCRE2. */
  seal?: () => void;
}

export class Compiler {
  readonly out: Emitter;
  trie: WordTrie | undefined;
  readonly #tree: Tree;
  readonly #calls: Instruction[] = [];
  /** The root of each list in the trie, so that the copies of a repeated one share it. */
  #wordLists: Map<Branches, number> | undefined;
  #scope: AcceptScope = { openGroups: [], jumps: [] };
  #routine = -1;
  /** How many alternations, repeats and the like enclose the node being compiled. */
  #choiceDepth = 0;
  #factoredDepth = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.out = new Emitter(markRegister(tree) + (tree.hasKeep ? 2 : 1));
    if (tree.hasKeep) this.out.emit("save", markRegister(tree) + 1).needsUndo = false;
    this.#accepting(() => this.#alternation(tree.branches));
    if (tree.hasKeep && tree.called.size > 0 && !tree.settings.dialect.allowsEarlyKeep) {
      this.out.emit("checkKeep");
    }
    this.out.emit("match");
    if (this.#calls.length > 0) this.#routines();
  }

  /** Each group that is called gets a copy of its own, so what a verb in it does is known now. */
  #routines(): void {
    const entries = new Map<number, { target: number; register: number }>();
    for (const call of this.#calls) {
      const [group] = call.operands.groups;
      if (!entries.has(group)) {
        entries.set(group, { target: this.out.here, register: this.out.registerCount });
        this.out.registerCount += this.#tree.settings.dialect.maxIdleCalls > 0 ? 2 : 1;
        this.#routine = group;
        this.#accepting(
          () => this.#alternation((this.#tree.groups[group] ?? this.#tree).branches),
          () => this.out.emit("return").settled = true,
        );
        this.out.emit("return").settled = group === 0 && this.#tree.settings.dialect.recursesAtomically;
      }
      Object.assign(call, entries.get(group));
    }
  }

  #accepting(body: () => void, seal?: () => void): void {
    const outer = this.#scope;
    const scope: AcceptScope = { openGroups: [], jumps: [], seal };
    this.#scope = scope;
    body();
    for (const jump of scope.jumps) jump.target = this.out.here;
    this.#scope = outer;
  }

  #sequence(nodes: Node[]): void {
    for (let i = 0; i < nodes.length; i++) this.#node(nodes[i]);
  }

  #alternation(branches: Branches, isAssertion = false): void {
    const mayFactor = branches.length >= MIN_FACTORED_BRANCHES &&
      this.#tree.verbs.size === 0;
    if (mayFactor && this.#words(branches)) return;
    if (!mayFactor || this.#factoredDepth >= MAX_FACTORED_DEPTH) return this.#branches(branches, isAssertion);
    this.#factoredDepth++;
    this.#branches(factor(branches), isAssertion);
    this.#factoredDepth--;
  }

  /** Emits the branches as one look-up in the trie, if they are a long list of words. */
  #words(branches: Branches): boolean {
    let root = this.#wordLists?.get(branches);
    if (root === undefined) {
      if (!isWordList(branches)) return false;
      root = (this.trie ??= new WordTrie()).addList(branches.map((word) => word.map(({ set }) => set)));
      (this.#wordLists ??= new Map()).set(branches, root);
    }
    this.out.emit("words").min = root;
    return true;
  }

  #branches(branches: Branches, isAssertion: boolean): void {
    const { out } = this;
    const catchesThen = this.#tree.verbs.has("then") && (branches.length > 1 || isAssertion);
    const exits: Instruction[] = [];
    if (branches.length > 1) this.#choiceDepth++;
    for (let i = 0; i < branches.length; i++) {
      const isLast = i === branches.length - 1;
      const choice = catchesThen ? this.#thenTarget() : isLast ? undefined : out.choice("split");
      this.#sequence(branches[i]);
      // No (*THEN) gets out of an assertion.
      if (choice) choice.max = isAssertion ? UNBOUNDED : out.here;
      if (isLast) break;
      exits.push(out.emit("jump"));
      choice!.other = out.here;
    }
    if (branches.length > 1) this.#choiceDepth--;
    for (const exit of exits) exit.target = out.here;
  }

  #thenTarget(): Instruction {
    const branch = this.out.choice("branch");
    branch.operands = { ...NO_OPERANDS, routine: this.#routine };
    return branch;
  }

  #node(node: Node): void {
    const { out } = this;
    switch (node.type) {
      case "char":
        return out.char(node.set);
      case "group":
        return this.#group(node);
      case "repeat":
        return this.#repeat(node);
      case "look":
        return this.#lookaround(node);
      case "conditional":
        return this.#conditional(node.condition, node.branches);
      case "newline":
        return this.#alternation(newlineBranches(node.set));
      case "scan":
        return this.#scan(node);
      case "verb":
        return this.#verb(node);
      case "assert":
        Object.assign(out.emit("assert"), { assertion: node.assertion, set: node.word });
        break;
      case "back":
        out.emit("back").min = node.count;
        break;
      case "lookbehindEnd":
        out.emit("isAt", out.registersOf(node.look) + ATOMIC_POSITION);
        break;
      case "grapheme":
        out.emit("grapheme");
        break;
      case "keep":
        out.emit("save", KEEP_REGISTER);
        break;
      case "backref":
        out.emit("backref").operands = { groups: node.reference.groups, isSameLetter: node.isSameLetter };
        break;
      case "call":
        this.#calls.push(
          Object.assign(out.emit("call"), {
            operands: { groups: node.reference.groups, returned: node.returned },
          }),
        );
    }
  }

  #verb({ verb, name, mark }: Node & { type: "verb" }): void {
    const { out } = this;
    const { verbs } = this.#tree;
    if (mark >= 0) out.emit("setMark", markRegister(this.#tree)).min = mark;
    if (verb === "fail") out.emit("fail");
    else if (verb === "accept") this.#accept();
    // Only a (*SKIP:name) looks for a mark on the stack.
    else if (verb !== "mark" || verbs.has("skip")) {
      out.emit("verb").operands = { ...NO_OPERANDS, verb, name, routine: this.#routine };
    }
  }

  #accept(): void {
    for (const group of this.#scope.openGroups) this.#close(group);
    this.#scope.seal?.();
    this.#scope.jumps.push(this.out.emit("jump"));
  }

  #group(group: Group): void {
    if (group.capture > 0) return this.#capture(group);
    if (group.kind === "plain") return this.#alternation(group.branches);
    if (group.kind === "atomic") return this.#atomic(group, () => this.#alternation(group.branches));
    const register = this.out.registersOf(group);
    this.out.emit("save", register);
    this.#alternation(group.branches);
    this.out.emit("scriptRun", register);
  }

  /** A group that the pattern reads must keep its old capture until the new one is whole. */
  #isRead(group: Group): boolean {
    return this.#tree.referenced.has(group.capture);
  }

  #capture(group: Group): void {
    const { called, verbs } = this.#tree;
    const isRead = this.#isRead(group);
    const needsUndo = this.#choiceDepth > 0 || called.size > 0 || verbs.size > 0;
    this.out.emit("save", isRead ? this.out.registersOf(group) : 2 * group.capture).needsUndo = needsUndo;
    this.#scope.openGroups.push(group);
    this.#alternation(group.branches);
    this.#scope.openGroups.pop();
    this.#close(group).needsUndo = needsUndo || isRead;
  }

  #close(group: Group): Instruction {
    if (!this.#isRead(group)) return this.out.emit("save", 2 * group.capture + 1);
    const close = this.out.emit("close", 2 * group.capture);
    close.other = this.out.registersOf(group);
    return close;
  }

  /** A cut also drops the undo records above it, so this first saves the groups that the node can set. */
  #openAtomic(node: Node): Instruction {
    const atomic = this.out.emit("atomic", this.out.registersOf(node));
    const [lowest, highest] = captureRange(node);
    atomic.min = 2 * lowest;
    atomic.max = 2 * highest + 1;
    // Only a non-atomic assertion or a call can be gone back into after a later pass has opened anew.
    atomic.needsUndo = (node.type === "look" && !node.atomic) || node.type === "scan" ||
      this.#tree.called.size > 0;
    return atomic;
  }

  #atomic(node: Node, body: () => void): void {
    const { register } = this.#openAtomic(node);
    body();
    this.out.emit("cut", register);
  }

  #lookBody(look: Lookaround | Scan): void {
    this.#choiceDepth++;
    this.#accepting(
      () =>
        this.#alternation(look.type === "look" && look.behind ? lookbehindSteps(look) : look.branches, true),
      () => this.out.emit("cut", this.out.registersOf(look)),
    );
    this.#choiceDepth--;
  }

  /** Goes on here if the body matches, and otherwise to the `other` of the choice that it returns. */
  #lookTest(look: Lookaround, register: number): Instruction {
    const choice = this.out.choice(this.#tree.verbs.size > 0 ? "barrier" : "split");
    this.#lookBody(look);
    this.out.emit("cut", register);
    return choice;
  }

  #lookaround(look: Lookaround): void {
    const atomic = this.#openAtomic(look);
    if (look.negative) {
      const choice = this.#lookTest(look, atomic.register);
      this.out.emit("fail");
      choice.other = this.out.here;
    } else {
      this.#lookBody(look);
      if (look.atomic) this.out.emit("cut", atomic.register);
      this.out.emit("rewind", atomic.register + ATOMIC_POSITION);
      // In PCRE2, a later (*THEN) stops at a positive assertion even once that has matched.
      if (look.atomic && this.#tree.verbs.has("then")) this.#thenTarget().max = UNBOUNDED;
    }
    // Only a positive lookahead says anything about the next character.
    if (look.behind || look.negative) atomic.target = this.out.here;
  }

  /** It is not atomic unless an (*ACCEPT) ends it, whose cut must leave the frame of the "scan". */
  #scan(scan: Scan): void {
    const register = this.out.registersOf(scan) + SCAN_POSITION;
    this.out.emit("scan", register).operands = { groups: scan.groups };
    this.#openAtomic(scan);
    this.#lookBody(scan);
    this.out.emit("endScan", register);
  }

  #conditional(condition: Condition, [yes, no = []]: Branches): void {
    if (condition.type === "true") return this.#sequence(yes);
    if (condition.type === "false" || condition.type === "define") return this.#sequence(no);
    let test: Instruction;
    if (condition.type === "look") {
      const { register } = this.#openAtomic(condition);
      test = this.#lookTest(condition, register);
      this.out.emit("rewind", register + ATOMIC_POSITION);
      if (condition.negative) [yes, no] = [no, yes];
    } else {
      test = this.out.choice(condition.type === "captured" ? "ifCaptured" : "ifInCall");
      if ("reference" in condition) test.operands = { groups: condition.reference.groups };
    }
    this.#choiceDepth++;
    this.#sequence(yes);
    const exit = this.out.emit("jump");
    test.other = this.out.here;
    this.#sequence(no);
    exit.target = this.out.here;
    this.#choiceDepth--;
  }

  #repeat(repeat: Repeat): void {
    const set = soleSet(repeat.body);
    if (repeat.max === 0) return;
    if (set) {
      const run = this.out.emit("run");
      run.set = set;
      // Beside an `Infinity` the host keeps counts as floats, and would then box those of every instruction.
      run.min = repeat.min | 0;
      run.max = Math.min(repeat.max, UNBOUNDED) | 0;
      run.greed = repeat.min === repeat.max ? "possessive" : repeat.greed;
      run.settled = run.greed === "possessive";
      return;
    }
    this.#choiceDepth++;
    if (repeat.greed === "possessive") this.#atomic(repeat, () => this.#copies(repeat));
    else this.#copies(repeat);
    this.#choiceDepth--;
  }

  /** Writes a repeat out as PCRE2 does, since that decides when an empty pass ends it. */
  #copies(repeat: Repeat): void {
    const { body, min } = repeat;
    const max = maxPasses(repeat);
    const loops = max === Infinity;
    const choices: Instruction[] = [];
    // An optional reference to an unset group is passed over, so it never makes a match partial.
    const guard = body.type === "backref" && min === 0 ? this.out.choice("ifCaptured") : undefined;
    for (let i = 0; i < (loops ? Math.max(min, 1) : max); i++) {
      if (i >= min) choices.push(this.out.choice("split"));
      if (loops && i >= min - 1) choices.push(this.#loop(repeat));
      else this.#node(body);
    }
    if (guard && body.type === "backref") {
      guard.operands = { groups: body.reference.groups };
      guard.other = this.out.here;
    }
    for (const choice of choices) {
      choice.other = this.out.here;
      if (repeat.greed === "lazy") [choice.target, choice.other] = [choice.other, choice.target];
    }
  }

  /** One or more passes. Returns the choice of going round again. */
  #loop(repeat: Repeat): Instruction {
    const top = this.out.here;
    const passStart = mayBeEmpty(repeat.body) ? this.out.registersOf(repeat) + PASS_START : undefined;
    if (passStart) this.out.emit("enterPass", passStart);
    this.#node(repeat.body);
    if (passStart) {
      const leave = this.out.emit("leaveIfEmpty", passStart);
      leave.target = this.out.here + 1;
    }
    const again = this.out.emit("split");
    again.target = top;
    return again;
  }
}
