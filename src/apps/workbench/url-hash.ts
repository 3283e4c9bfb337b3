// What the page shows is in the URL's hash, so that links, Back and a reload all work.

const partOf = (name: string): string => new URLSearchParams(location.hash.slice(1)).get(name) ?? "";

export const chosenCode = (): string => partOf("course");

export const chosenQuestion = (): string => partOf("review");

export const linkTo = (target: { course: string } | { review: string }): string => `#${new URLSearchParams(target)}`;
