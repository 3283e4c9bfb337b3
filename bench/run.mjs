// npm run bench -- [student] [audit] [exchange] [server] [--students N | --campus FOLDER] [--rounds N] [--alone]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchAudit } from "./audit.mjs";
import { makeCampus } from "./campus.mjs";
import { benchExchange } from "./exchange.mjs";
import { benchServer } from "./server.mjs";
import { benchStudent } from "./student.mjs";

const BENCHMARKS = { student: benchStudent, audit: benchAudit, exchange: benchExchange, server: benchServer };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    students: { type: "string", default: "50000" },
    campus: { type: "string" },
    rounds: { type: "string", default: "3" },
    alone: { type: "boolean" },
  },
});

const scratch = mkdtempSync(join(tmpdir(), "prereq-bench-"));
try {
  const campus = values.campus ? resolve(values.campus) : join(scratch, "campus");
  if (!values.campus) makeCampus(campus, Number(values.students));
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
    await BENCHMARKS[name]({ campus, scratch, rounds: Number(values.rounds), alone: values.alone });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
