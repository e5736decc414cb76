import js from "@eslint/js";
import globals from "globals";

const MARKUP = "Text from a file must stay text: use textContent, or the helpers in dom.js.";

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["tools/editor/page/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: MARKUP,
        })),
      ],
    },
  },
  {
    files: ["tests/editor/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
