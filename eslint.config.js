import { readFileSync } from "node:fs";

import js from "@eslint/js";
import globals from "globals";

const unchecked = readFileSync(new URL(".prettierignore", import.meta.url), "utf8").match(/^[^#\n].*/gm);

export default [
  { ignores: [".venv*/", ".pyodide/", ...unchecked] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Bokeh: "readonly", FileReaderSync: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-sequences": ["error", { allowInParentheses: false }],
      "one-var": ["error", "never"],
      "prefer-const": "error",
    },
  },
  { files: [".ci/*.js"], languageOptions: { globals: globals.node } },
];
