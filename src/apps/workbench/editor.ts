import { autocompletion } from "@codemirror/autocomplete";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import type { Problem } from "../../base/problem.ts";
import { completionsFor } from "./completion.ts";
import { byId } from "./dom.ts";
import type { OpenRule } from "./open-rule.ts";

const NONCE = EditorView.cspNonce.of(
  document.querySelector<HTMLMetaElement>('meta[name="style-nonce"]')?.content ?? "",
);

export class Editor {
  private readonly view = new EditorView({ parent: byId("editor"), extensions: NONCE });
  private readonly onEdit: (text: string) => void;

  constructor(onEdit: (text: string) => void) {
    this.onEdit = onEdit;
  }

  /** Tab is left to the browser, so that the keyboard can leave the editor. */
  show(openRule: OpenRule): void {
    const { language, text } = openRule.draft;
    const extensions = [
      minimalSetup,
      lineNumbers(),
      bracketMatching(),
      EditorView.lineWrapping,
      NONCE,
      EditorView.contentAttributes.of({ "aria-label": "The rule" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.onEdit(state.doc.toString())),
      autocompletion({ override: [completionsFor(openRule)], icons: false }),
      language === "js" ? javascriptLanguage : [],
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** As an edit, which can be undone. */
  replace(from: number, to: number, insert: string): void {
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
    this.view.focus();
  }

  underline(problems: Problem[]): void {
    const { state } = this.view;
    const diagnostics = problems.flatMap(({ line, column = 1, excerpt, message }): Diagnostic[] => {
      if (line === undefined || line > state.doc.lines) return [];
      const { from, to } = state.doc.line(line);
      const start = Math.min(to, from + column - 1);
      return [{ from: start, to: Math.min(to, start + (excerpt?.length ?? 1)), severity: "error", message }];
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }
}
