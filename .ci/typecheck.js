// `tsc --checkJs`, without its reports on the files of .prettierignore: tsc cannot leave out a file that another imports.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const unchecked = readFileSync(".prettierignore", "utf8").split("\n");
const tsc = spawnSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "--checkJs", "--pretty", "false"],
  {
    encoding: "utf8",
    maxBuffer: Infinity,
  },
);
const reports = tsc.stdout.split(/^(?=\S)/m).filter((report) => !unchecked.includes(report.split("(")[0]));
const errors = reports.join("") + tsc.stderr;
process.stdout.write(errors);
process.exitCode = errors || tsc.status === null ? 1 : 0;
