// The command line: every command's name, options and help. A command reads its options, calls the code that decides, and
// prints; it decides nothing itself. Each has a file of its own, which is loaded only when it runs.
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../base/package.ts";
import { STATUSES } from "../../engine/decision/decision.ts";
import { USUAL_FOLDER } from "../../engine/rules/enclosing.ts";
import { printable } from "../../registration/render/terminal.ts";
import { rulesFolderOf } from "./enclosing-rules.ts";
import type { Exit } from "./output.ts";

/** Runs a command, and makes its result the exit status. */
function run<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => Promise<Exit>>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    const command = await load();
    process.exitCode = await command(...args);
  };
}

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

function positiveNumber(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

function statuses(text: string, earlier: string[] = []): string[] {
  const named = text.split(",");
  if (named.every((name) => STATUSES.some((status) => status === name))) return [...earlier, ...named];
  throw new InvalidArgumentError(`Choose from ${STATUSES.join(", ")}.`);
}

const reportFormat = (): Option =>
  new Option("--format <format>", "the output's form (default: text, or github in GitHub Actions)").choices([
    "text",
    "json",
    "github",
  ]);

/** For a command that may be given a path, and so finds the rules folder for itself. */
const withRulesOption = (command: Command): Command =>
  command.option("--rules <dir>", "the rules folder", USUAL_FOLDER);

const withRules = (command: Command): Command =>
  withRulesOption(command).hook("preAction", () => void command.setOptionValue("rules", rulesFolderOf(command)));

const withSupplements = (command: Command): Command =>
  command
    .option("--scores <file>", "a table of exam scores: student, exam, score")
    .option("--approvals <file>", "a table of approvals: student, course, by");

function withStudent(command: Command, isRequired = true): Command {
  command
    .addOption(
      new Option("--transcript <file>", "JSON, CSV, TSV or xlsx; - for standard input").makeOptionMandatory(isRequired),
    )
    .option("--student <id>", "which student, where the file has several")
    .option("--term <term>", 'the term to register for, such as "Fall 2026"')
    .option("--with <course...>", "other courses taken in that term");
  return withRules(withSupplements(command));
}

const withSection = (command: Command): Command =>
  command
    .option("--section <section>", "the section to register for")
    .option("--crn <crn>", "that section's CRN or class number")
    .option("--part <part>", "the part of the term in which it runs");

export function program(): Command {
  const prereq = new Command("prereq")
    .description("Tells whether a student may take a course, and why.")
    .version(version())
    .exitOverride()
    .showHelpAfterError("(add --help to see the options)")
    .configureOutput({ outputError: (text, write) => write(text.split("\n").map(printable).join("\n")) })
    .addHelpText("afterAll", "\nExit status: 0 yes, 1 no, 2 trouble.");

  prereq.commandsGroup("For advisers:");

  withSection(withStudent(prereq.command("check").description("decide whether one student may take these courses")))
    .argument("<course...>", 'course codes, in quotes if they have spaces: "MATH-UA 252"')
    .option("--json", "print one decision per line")
    .option("--trace", "also show each value that a script names or logs, by line")
    .action(run(async () => (await import("./check.ts")).check));

  withStudent(prereq.command("eligible").description("list the courses that a student may take"))
    .option("--department <name...>", "only these folders or subjects")
    .option("--level <level...>", "only these levels: 300, or 300+ for that and above")
    .option("--offered", "leave out of the JSON too the courses that do not run in the term")
    .option("--all", "list every course, however many")
    .option("--near", "also those that one more course would open")
    .option("--json", "print the lists as JSON")
    .action(run(async () => (await import("./eligible.ts")).eligible));

  withStudent(prereq.command("path").description("plan the shortest way to some courses, term by term"))
    .argument("<course...>", "the courses to reach")
    .option("--max-credits <n>", "the most credits in one term", positiveNumber)
    .option("--json", "print the plan as JSON")
    .action(run(async () => (await import("./path.ts")).path));

  withStudent(
    prereq.command("graph").description("draw prerequisites, marked by a student's status if one is given"),
    false,
  )
    .argument("[course]", "the course whose chain to draw")
    .option("--department <name>", "draw a folder or a subject instead")
    .option(
      "--depth <n>",
      "how many steps to follow (default: all, or for a tree what fits two screens)",
      wholeNumber(1, 1000),
    )
    .option("--opens", "draw what the course leads to, and not what it needs")
    .addOption(
      new Option("--format <format>", "the drawing's form").choices(["tree", "dot", "mermaid", "svg"]).default("tree"),
    )
    .action(run(async () => (await import("./graph.ts")).graph));

  prereq.commandsGroup("For the registrar's office:");

  prereq
    .command("import")
    .description("turn a catalog, or another system's table, into a folder of plain-language rules")
    .argument("<file>", "a catalog (course, prerequisites), Banner's SCRRTST, or a Curricular Analytics file")
    .requiredOption("--out <dir>", "the rules folder to write")
    .option("--json", "print what was imported and what needs review")
    .option("--all", "list every finding, however many")
    .action(run(async () => (await import("./import.ts")).importCatalog));

  withRules(
    withSupplements(
      prereq.command("review").description("answer questions that mend many rules, or have departments confirm them"),
    ),
  )
    .option("--transcript <file>", "students' records, to find the names that rules spell differently")
    .option("--roster <file>", "registrations, to put the most wanted courses first")
    .option(
      "--answer <id=text>",
      "answer a question; repeat it for several",
      (each: string, earlier: string[] = []) => [...earlier, each],
    )
    .addOption(
      new Option("--sheet <file>", "write the rules for departments to confirm, as .xlsx or .csv").conflicts([
        "apply",
        "answer",
      ]),
    )
    .option("--department <name...>", "with --sheet: only these folders or subjects")
    .addOption(new Option("--apply <file>", "save the answers of a sheet that has been filled in").conflicts("answer"))
    .option("--by <name>", "with --apply: who gave the answers")
    .addOption(new Option("--undo <id>", "take back a saved answer").conflicts(["answer", "sheet", "apply"]))
    .option("--all", "list every question, saved answer and leftover rule, and ask nothing")
    .option("--json", "print the state after any answers")
    .action(run(async () => (await import("./review.ts")).review));

  withRules(withSupplements(prereq.command("audit").description("decide every registration of a term")))
    .requiredOption("--transcript <file>", "every student's record")
    .requiredOption("--roster <file>", "the registrations: student, course")
    .requiredOption("--term <term>", "the term of the registrations")
    .addOption(
      new Option("--format <format>", "the output's form (default: by the ending of --out, or csv)").choices([
        "csv",
        "jsonl",
        "html",
      ]),
    )
    .option("--out <file>", "write this file, whole or not at all")
    .option("--status <status...>", `list only these: ${STATUSES.join(", ")}`, statuses)
    .option("--cascade", "a refused registration is no seat for the student's other rows")
    .option("--since <file>", "list only the rows that are new or changed since this earlier audit")
    .option("--department <name...>", "audit only these folders or subjects")
    .option("--jobs <n>", "how many threads (default: one per core, where that helps)", wholeNumber(1, 256))
    .option("--all", "list every finding, however many")
    .action(run(async () => (await import("./audit.ts")).audit));

  withRules(prereq.command("export").description("write the rules for another system, each proved to mean the same"))
    .addOption(
      new Option("--format <format>", "the table to write")
        .choices(["banner", "curricular-analytics", "catalog"])
        .makeOptionMandatory(),
    )
    .option("--term <term>", "write the rules that hold in this term")
    .option("--out <file>", "write this file, whole or not at all")
    .action(run(async () => (await import("./export.ts")).exportRules));

  prereq.commandsGroup("For those who write rules:");

  withRulesOption(prereq.command("init").description("start a rules folder, or add editor support to one"))
    .argument("[dir]", "the folder (default: that of --rules)")
    .action(run(async () => (await import("./init.ts")).init));

  withRulesOption(prereq.command("lint").description("find mistakes in rules before students do"))
    .argument("[path]", "a rules folder, or a part of one")
    .option("--term <term>", "also find the exceptions that have expired by this term")
    .option("--base <revision>", "report only what is new since a git revision, and courses that have lost their rules")
    .addOption(reportFormat())
    .option("--json", "the same as --format json")
    .option("--all", "list every finding, however many")
    .action(run(async () => (await import("./lint.ts")).lint));

  withRulesOption(prereq.command("test").description("run the cases beside rules, exceptions and policies"))
    .argument("[path]", "a rules folder, or a part of one")
    .option("--coverage", "name the rules and conditions that are not tested")
    .option("--watch", "run again whenever a file changes")
    .addOption(reportFormat())
    .option("--json", "the same as --format json")
    .action(run(async () => (await import("./test.ts")).test));

  withRulesOption(withSupplements(prereq.command("diff")))
    .description("compare two rules folders, and see who gains or loses a seat")
    .argument("[old]", "the rules folder as it was")
    .argument("[new]", "the rules folder as it would be")
    .option("--base <revision>", "compare one rules folder with itself at a git revision")
    .option("--meaning", "compare what the rules mean, with a student who shows each difference")
    .option("--out <file>", "with --meaning: write a report for the departments, as HTML")
    .option("--all", "with --meaning: list every course, however many")
    .option("--transcript <file>", "every student's record")
    .option("--roster <file>", "the registrations: student, course")
    .option("--term <term>", "the term of the registrations, and the only one whose meanings are compared")
    .option("--json", "print the changes as JSON")
    .action(run(async () => (await import("./diff.ts")).diff));

  withSection(withStudent(prereq.command("eval").description("print what an expression gives for a student, as JSON")))
    .argument("<expression>", `as in a script: 'attempts("MATH *")'`)
    .option("--course <course>", "see what this course's rule sees: its shared files and the registration")
    .action(run(async () => (await import("./eval.ts")).evaluate));

  withRulesOption(prereq.command("compile").description("print the script that a plain-language rule becomes"))
    .argument("<file>", "a .prereq file")
    .action(run(async () => (await import("./compile.ts")).compile));

  prereq.commandsGroup("For other programs:");

  withSupplements(withRules(prereq.command("serve").description("serve the HTTP API and the workbench page")))
    .option("--port <n>", "the port; 0 picks a free one", wholeNumber(0, 65535), 8080)
    .option("--host <host>", "the address; any but loopback needs a bearer token in PREREQ_TOKEN", "127.0.0.1")
    .option("--edit", "let the workbench answer the review's questions and save rules; on loopback alone")
    .option("--transcript <file>", "with --edit: ask about the names that these records lack")
    .option("--roster <file>", "with --edit: put first the questions that touch the most registrations")
    .action(run(async () => (await import("./serve.ts")).serve));

  prereq
    .command("lsp")
    .description("serve an editor as its language server")
    // Editors add these by themselves.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => (await import("../lsp/server.ts")).serveEditor());

  prereq.commandsGroup("Help:").helpCommand("help [command]", "show a command's options");

  return prereq;
}
