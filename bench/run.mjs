// npm run bench -- [student] [audit] [growth] [exchange] [server] [saves] [editor]
//                  [--students N | --campus FOLDER] [--rules FOLDER] [--rounds N] [--peers N]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchAudit, benchGrowth } from "./audit.mjs";
import { makeCampus } from "./campus.mjs";
import { benchEditor } from "./editor.mjs";
import { benchExchange } from "./exchange.mjs";
import { benchSaves } from "./saves.mjs";
import { benchServer } from "./server.mjs";
import { benchStudent } from "./student.mjs";

const BENCHMARKS = {
  student: benchStudent,
  audit: benchAudit,
  growth: benchGrowth,
  exchange: benchExchange,
  server: benchServer,
  saves: benchSaves,
  editor: benchEditor,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    students: { type: "string", default: "50000" },
    campus: { type: "string" },
    rounds: { type: "string", default: "3" },
    rules: { type: "string" },
    peers: { type: "string", default: "4" },
  },
});

const scratch = mkdtempSync(join(tmpdir(), "prereq-bench-"));
process.env.XDG_CACHE_HOME = join(scratch, "cache");
try {
  const campus = values.campus ? resolve(values.campus) : join(scratch, "campus");
  if (!values.campus) makeCampus(campus, Number(values.students));
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
    await BENCHMARKS[name]({
      campus,
      scratch,
      isOwn: !!values.campus,
      rules: values.rules && resolve(values.rules),
      students: Number(values.students),
      rounds: Number(values.rounds),
      peers: Number(values.peers),
    });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
