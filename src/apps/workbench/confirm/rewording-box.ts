import { withJudged, withRemark } from "../../../authoring/review/confirming/marking.ts";
import type { Span } from "../../../english/words/words.ts";
import { byId, field, fill } from "../dom.ts";

interface Listeners {
  onEdit(): void;
  /** The words are ready to be read. */
  onRead(): void;
}

const words = (): HTMLTextAreaElement => byId("words");

/** Where a rule is put in other words, by typing or by marking some of them. */
export class RewordingBox {
  private readonly listeners: Listeners;

  constructor(listeners: Listeners) {
    this.listeners = listeners;
    words().addEventListener("input", () => listeners.onEdit());
    words().addEventListener("keydown", (event) => {
      const isEnter = event.key === "Enter" && !event.shiftKey && !event.isComposing;
      // With Alt, `key` is another character on some keyboards.
      const id = event.altKey ? { KeyR: "mark-remark", KeyJ: "mark-judged" }[event.code] : isEnter && "read-words";
      if (!id) return;
      event.preventDefault();
      byId(id).click();
    });
    byId("read-words").addEventListener("click", () => listeners.onRead());
    byId("mark-remark").addEventListener("click", () => this.mark(withRemark));
    byId("mark-judged").addEventListener("click", () =>
      this.mark((text, span) => withJudged(text, span, field("approver").value.trim() || "department")),
    );
  }

  get isOpen(): boolean {
    return !byId("rewording").hidden;
  }

  get text(): string {
    return words().value;
  }

  open(text: string): void {
    byId("rewording").hidden = false;
    fill("marking-hint");
    words().value = text;
    words().focus();
  }

  close(): void {
    byId("rewording").hidden = true;
  }

  select({ start, end }: Span): void {
    words().focus();
    words().setSelectionRange(start, end);
  }

  private mark(change: (text: string, span: Span) => string): void {
    const { value, selectionStart: start, selectionEnd: end } = words();
    fill("marking-hint", start === end && "Select some words first.");
    if (start === end) return;
    this.open(change(value, { start, end }));
    this.listeners.onRead();
  }
}
