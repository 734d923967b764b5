// A Rollup plugin that lets any bundler drop a class that is not used.
//
// Declaring a class can run code: to read its parent, a computed key or a static field. webpack keeps every such
// class, and all that its methods use. Made inside a call that is marked as pure, it goes like any other value.
import type { AstNode, Plugin } from "rollup";

interface ClassNode extends AstNode {
  id: { name: string } | null;
  superClass: unknown;
  body: { body: { type: string; static?: boolean; computed?: boolean }[] };
}

/** The parts of a top-level statement that matter here. */
interface Statement extends AstNode {
  declarations?: { init: AstNode | null }[];
}

function runsCode(node: AstNode | null): node is ClassNode {
  if (node?.type !== "ClassDeclaration" && node?.type !== "ClassExpression") return false;
  const { superClass, body } = node as ClassNode;
  return superClass !== null ||
    body.body.some((member) =>
      member.computed || member.type === "StaticBlock" ||
      (member.static && member.type !== "MethodDefinition")
    );
}

export const droppableClasses: Plugin = {
  name: "droppable-classes",
  renderChunk(code: string): string {
    // Rollup writes a class that it must rename as `let Name$1 = class Name {…}`.
    const classes = (this.parse(code).body as Statement[])
      .flatMap((statement): (AstNode | null)[] =>
        statement.declarations?.map(({ init }) => init) ?? [statement]
      )
      .filter(runsCode);
    for (const { type, id, start, end } of classes.toReversed()) {
      const call = `/* @__PURE__ */ (() => ${code.slice(start, end)})()`;
      const replacement = type === "ClassDeclaration" ? `const ${id!.name} = ${call};` : call;
      code = code.slice(0, start) + replacement + code.slice(end);
    }
    return code;
  },
};
