import type { Command } from "commander";

export function addComments(_program: Command): void {}
