// Imports point one way. Each list is in order, and a folder may import only from those before it.
const ORDER = {
  src: ["base", "records", "english", "engine", "analysis", "registration", "authoring", "apps"],
  "src/records": ["input", "university", "transcript"],
  "src/engine": ["record", "functions", "prepass", "rules", "sandbox", "decision"],
  "src/registration": ["advice", "render", "audit", "graph"],
  "src/authoring": ["revision", "testing", "lint", "diff", "import", "export", "review", "editing", "init"],
  "src/apps": ["library", "server", "workbench", "lsp", "cli"],
};

const oneWay = Object.entries(ORDER).flatMap(([parent, folders]) =>
  folders.slice(0, -1).map((folder, index) => ({
    name: `${folder}-imports-only-earlier-folders`,
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${folders.slice(index + 1).join("|")})/` },
  })),
);

const placed = Object.entries(ORDER).map(([parent, folders]) => ({
  name: `folder-has-a-place-in-${parent.split("/").at(-1)}`,
  from: {},
  to: { path: `^${parent}/(?!(${folders.join("|")})/)` },
}));

const sandbox = [
  {
    name: "host-imports-only-the-protocol",
    from: { path: "^src/" },
    to: { path: "^prelude/", pathNot: "^prelude/protocol.ts$" },
  },
  { name: "prelude-imports-only-itself", from: { path: "^prelude/" }, to: { pathNot: "^prelude/" } },
  { name: "one-file-imports-quickjs", from: { pathNot: "^src/engine/sandbox/engine.ts$" }, to: { path: "quickjs" } },
];

module.exports = {
  forbidden: [...oneWay, ...placed, ...sandbox].map((rule) => ({ ...rule, severity: "error" })),
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
