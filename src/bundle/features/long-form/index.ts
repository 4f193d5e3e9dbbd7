import type { Feature } from "../../context.ts";
import { figureService } from "./figures.ts";
import { readingModeOf } from "./front-matter.ts";
import { mathService } from "./math.ts";
import { longFormPages } from "./pages.ts";
import { pdfService } from "./pdf.ts";
import { referenceService } from "./references.ts";
import { slowWork } from "./services.ts";
import { readLongFormSettings } from "./settings.ts";

/** The services are always there: each is asked only by an extension that is switched on. */
const longForm: Feature = (build) => {
  const settings = readLongFormSettings(build.reader);
  const slowly = slowWork(build);
  build.services
    .set("math", mathService(slowly))
    .set("references", referenceService(build, settings, slowly))
    .set("figure", figureService(build, settings, slowly))
    .set("pdf", pdfService(build))
    .set("reading-mode", (_, document) => (document ? readingModeOf(document, settings) : null));
  return settings.enabled ? longFormPages(build, settings) : {};
};

export const LONG_FORM_FEATURES: Feature[] = [longForm];
