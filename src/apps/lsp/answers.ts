// The editor's questions about a place in a file, and their answers in the protocol's terms.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  type Hover,
  type HoverParams,
  type Location,
  MarkupKind,
  type Range,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { suggestionsAfter } from "../../authoring/editing/completion/suggest.ts";
import type { Suggestion } from "../../authoring/editing/completion/suggestion.ts";
import { fixesIn } from "../../authoring/editing/fixes.ts";
import { type HoverBlock, hoverAt } from "../../authoring/editing/hover.ts";
import { definitionsAt, referencesAt } from "../../authoring/editing/navigation.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { locationOf, type OpenFile, rangeIn } from "./open-file.ts";

/** A file as it was when the question came, and the rulebook that has that text. */
export interface Asked extends OpenFile {
  rulebook: Rulebook;
  /** With `\n` line ends, so that its offsets are those of authoring/editing. */
  text: TextDocument;
}

const ITEM_KINDS: Record<Suggestion["kind"], CompletionItemKind> = {
  course: CompletionItemKind.Constant,
  value: CompletionItemKind.EnumMember,
  phrase: CompletionItemKind.Reference,
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
};

export function completion({ rulebook, path, text }: Asked, { position, context }: CompletionParams): CompletionList {
  const end = text.offsetAt(position);
  const before = text.getText().slice(0, end);
  // Editors call it invoked at the first letter of every word, so only a request outside a word is surely a person's.
  const isInvoked = (context?.triggerKind ?? CompletionTriggerKind.Invoked) === CompletionTriggerKind.Invoked;
  const isAsked = isInvoked && !(context && /[\p{L}\d]$/u.test(before.slice(-2)));
  const items = suggestionsAfter(rulebook, path, before, isAsked).map(
    ({ kind, label, detail, help, start }, index) => ({
      label,
      kind: ITEM_KINDS[kind],
      detail,
      documentation: help,
      textEdit: { range: rangeIn(text, { start, end }), newText: label },
      // They are matched and in order already, and an editor's own matching would drop some.
      filterText: before.slice(start) || label,
      sortText: `${index}`.padStart(4, "0"),
    }),
  );
  return { isIncomplete: true, items };
}

function markdownOf({ kind, text }: HoverBlock): string {
  const escaped = text.replace(/[\\`*_[\]<>&~|#$]|^\s*[+-]|(?<=^\s*\d+)[.)]/gm, "\\$&").replaceAll("\n", "  \n");
  if (kind === "paragraph") return escaped;
  if (kind === "heading") return `**${escaped}**`;
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${kind}\n${text}\n${fence}`;
}

export function hover({ rulebook, path, text }: Asked, { position }: HoverParams, kind: MarkupKind): Hover | null {
  const help = hoverAt(rulebook, path, text.offsetAt(position));
  if (!help) return null;
  const blocks = help.blocks.map((block) => (kind === MarkupKind.Markdown ? markdownOf(block) : block.text));
  return { contents: { kind, value: blocks.join("\n\n") }, range: help.span && rangeIn(text, help.span) };
}

export function definition(
  { rulebook, folder, path, text }: Asked,
  { position }: TextDocumentPositionParams,
): Location[] {
  return definitionsAt(rulebook, path, text.offsetAt(position)).map((place) => locationOf(folder, place));
}

export async function references(
  { rulebook, folder, path, text }: Asked,
  { position, context }: ReferenceParams,
): Promise<Location[]> {
  const places = await referencesAt(rulebook, path, text.offsetAt(position), context.includeDeclaration);
  return places.map((place) => locationOf(folder, place));
}

export function codeActions(
  { rulebook, path, text, document }: Asked,
  { range, context }: CodeActionParams,
): CodeAction[] {
  if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
  const lineEnd = document.getText().includes("\r\n") ? "\r\n" : "\n";
  const overlap = (a: Range, b: Range): boolean =>
    text.offsetAt(a.start) <= text.offsetAt(b.end) && text.offsetAt(b.start) <= text.offsetAt(a.end);
  return fixesIn(rulebook, path).flatMap((fix) => {
    const edit = { range: rangeIn(text, fix), newText: fix.text.replaceAll("\n", lineEnd) };
    if (!overlap(range, edit.range)) return [];
    return {
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: context.diagnostics.filter((each) => each.code === fix.check && overlap(each.range, edit.range)),
      edit: { changes: { [document.uri]: [edit] } },
    };
  });
}
