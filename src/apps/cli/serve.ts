import { once } from "node:events";
import { type Evidence, type EvidenceFiles, readEvidence } from "../../authoring/review/evidence.ts";
import { refuse } from "../../base/problem.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { realRootOf } from "../../engine/rules/scan.ts";
import { startServer } from "../server/server.ts";
import { Exit, inFolder, printProblems, withRoot } from "./output.ts";

interface ServeOptions extends EvidenceFiles {
  rules: string;
  host: string;
  port: number;
  edit?: boolean;
}

async function evidenceFor(options: ServeOptions, rulebook: Rulebook): Promise<Evidence> {
  const given = (["transcript", "roster", "scores", "approvals"] as const).find((name) => options[name] !== undefined);
  if (given === undefined) return {};
  if (!options.edit)
    refuse(`--${given} is for the review queue, which needs --edit`, `add --edit, or leave out --${given}`);
  return readEvidence(options, rulebook);
}

export async function serve(options: ServeOptions): Promise<Exit> {
  const { rules: root, host, port, edit = false } = options;
  // This refusal names the folder itself, and not a file in it.
  realRootOf(root);
  const folder = new OpenFolder(root);
  const rulebook = await inFolder(root, () => folder.refresh());
  const say = (text: string): unknown => process.stderr.write(`${text}\n`);
  const server = await startServer(
    {
      host,
      port,
      token: process.env.PREREQ_TOKEN || undefined,
      isEditing: edit,
      evidence: await evidenceFor(options, rulebook),
      onFolderChange(problems) {
        if (problems) printProblems(withRoot(root, problems));
        say(problems ? "The rules stay as they were until this is mended." : "The rules have been read again.");
      },
      // A message could quote a transcript, so only the kind of error and its place are logged.
      onBug: (error) =>
        printProblems([
          {
            message: `this is a bug in prereq: ${(error as Error).name}`,
            hint: /^ +at .*/m.exec((error as Error).stack ?? "")?.[0].trim(),
          },
        ]),
    },
    folder,
  );
  say(`Listening on ${server.url}`);
  if (edit) say(`Answers and rules that are saved there are written to ${root}.`);
  await Promise.race([once(process, "SIGTERM"), once(process, "SIGINT")]);
  await server.close();
  return Exit.Yes;
}
