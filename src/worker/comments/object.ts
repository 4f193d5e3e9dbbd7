import { DurableObject } from "cloudflare:workers";

export class Comments extends DurableObject {}
