import { once } from "node:events";
import { type Evidence, type EvidenceFiles, readEvidence } from "../../authoring/review/evidence.ts";
import { refuse } from "../../base/problem.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { readFolderVersion } from "../server/folder-version.ts";
import { startServer } from "../server/server.ts";
import { openRulebook } from "./inputs.ts";
import { Exit, inFolder, printProblems, withRoot } from "./output.ts";

interface ServeOptions extends EvidenceFiles {
  rules: string;
  host: string;
  port: number;
  edit?: boolean;
}

async function evidenceFor(options: ServeOptions, root: string): Promise<Evidence> {
  const given = (["transcript", "roster", "scores", "approvals"] as const).find((name) => options[name] !== undefined);
  if (given === undefined) return {};
  if (!options.edit)
    refuse(`--${given} is for the review queue, which needs --edit`, `add --edit, or leave out --${given}`);
  return readEvidence(options, await openRulebook(root));
}

export async function serve(options: ServeOptions): Promise<Exit> {
  const { rules, host, port, edit = false } = options;
  const { root } = scanFolder(rules);
  const say = (text: string): unknown => process.stderr.write(`${text}\n`);
  const server = await startServer(
    {
      root,
      host,
      port,
      token: process.env.PREREQ_TOKEN || undefined,
      isEditing: edit,
      evidence: await evidenceFor(options, root),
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
    await inFolder(root, () => readFolderVersion(root)),
  );
  say(`Listening on ${server.url}`);
  if (edit) say(`Answers and rules that are saved there are written to ${root}.`);
  await Promise.race([once(process, "SIGTERM"), once(process, "SIGINT")]);
  await server.close();
  return Exit.Yes;
}
