import { runInThisContext } from "node:vm";
import { compileTemplates } from "../../src/tera/compile.ts";
import { builtinFilters } from "../../src/tera/filters/index.ts";
import { builtinFunctions } from "../../src/tera/functions.ts";
import { renderTemplate } from "../../src/tera/scope.ts";
import { Templates } from "../../src/tera/templates.ts";

/** Renders `source` as `main.html`, beside any other templates. */
export function tera(source, context = {}, others = {}) {
  const { code, errors } = compileTemplates(
    new Map(Object.entries({ ...others, "main.html": source })),
  );
  if (errors[0]) throw errors[0];
  const environment = {
    templates: new Templates(runInThisContext(code)),
    filters: builtinFilters,
    functions: builtinFunctions({ now: () => 86_400_000, random: () => 0.5 }),
    safeFunctions: new Set<string>(),
  };
  return renderTemplate(environment, "main.html", context);
}
