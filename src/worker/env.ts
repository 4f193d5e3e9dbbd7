import type { Context } from "hono";
import type { Visit } from "./visit.ts";

export interface Bindings {
  CONTENT: KVNamespace;
  ASSETS: Fetcher;
}

export interface AppEnv {
  Bindings: Bindings;
  Variables: { visit: Visit };
}

export type AppContext = Context<AppEnv>;
