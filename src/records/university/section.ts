import { nameKey } from "../../base/words.ts";

/** What two names of one section share: no case, spacing or leading zeros, which a spreadsheet drops. */
export const sectionKey = (section: string): string => nameKey(section).replace(/^0+(?=.)/, "");
