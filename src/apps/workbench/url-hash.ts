// What the page shows is in the URL's hash, so that links, Back and a reload all work.

const partOf = (name: string): string => new URLSearchParams(location.hash.slice(1)).get(name) ?? "";

export const chosenCode = (): string => partOf("course");

export const chosenQuestion = (): string => partOf("review");

interface RuleLink {
  confirm: string;
  department: string;
  state: string;
}

export const isConfirming = (): boolean => new URLSearchParams(location.hash.slice(1)).has("confirm");

export const chosenRule = (): RuleLink => ({
  confirm: partOf("confirm"),
  department: partOf("department"),
  state: partOf("state"),
});

export const linkTo = (target: { course: string } | { review: string } | RuleLink): string =>
  `#${new URLSearchParams({ ...target })}`;
